package billow.device.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import billow.device.source.KernelLibrary;
import billow.device.source.Unit;
import billow.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PtxTest {
    @ParameterizedTest
    @ValueSource(strings = {"sm_75", "sm_86", "sm_89", "sm_120"})
    void theShippedPtxAssemblesWithNoSpills(String architecture, @TempDir Path folder) throws IOException {
        for (Unit unit : KernelLibrary.bundled().units()) {
            String module = unit.name();
            byte[] ptx = KernelLibrary.resource("ptx/" + module + ".ptx")
                    .orElseGet(() -> Machine.lacks("the build had no nvcc"));
            assertThat(new String(ptx, UTF_8)).contains(".version 8.0\n");
            String report = Machine.succeed(
                    "ptxas",
                    "-v",
                    "-arch=" + architecture,
                    Files.write(folder.resolve(module + ".ptx"), ptx).toString(),
                    "-o",
                    folder.resolve("out.cubin").toString());
            assertThat(report.lines().filter(line -> line.contains("spill")))
                    .as(module)
                    .hasSameSizeAs(unit.kernels())
                    .allMatch(line -> line.contains(" 0 bytes spill stores, 0 bytes spill loads"));
        }
    }
}
