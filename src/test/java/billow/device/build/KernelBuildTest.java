package billow.device.build;

import static org.assertj.core.api.Assertions.assertThat;

import billow.device.gl.ComputeShaders;
import billow.device.source.KernelLibrary;
import billow.device.source.Signature;
import billow.device.source.Unit;
import billow.testing.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelBuildTest {
    private static final Path WORK = Path.of("target/kernels");

    @TempDir
    Path folder;

    /** Reads the compiler's own report, which the build keeps beside each object. */
    @Test
    void everyPlainKernelVectorised() throws IOException {
        if (!Files.exists(WORK.resolve("probe_avx2.o.log"))) {
            Machine.lacks("no AVX2 build of the kernels");
        }
        List<String> scalar = new ArrayList<>();
        int loops = 0;
        for (Unit unit : KernelLibrary.bundled().units()) {
            String module = unit.name();
            List<String> lines = Files.readAllLines(WORK.resolve(module + ".cpp"));
            for (String variant : List.of("avx2", "avx512")) {
                String report = Files.readString(WORK.resolve(module + "_" + variant + ".o.log"));
                for (int line = 1; line <= lines.size(); line++) {
                    if (lines.get(line - 1).contains("BILLOW_VECTOR_LOOP")) {
                        loops++;
                        if (!Pattern.compile(module + "\\.cpp:" + line + ":.*(loop vectorized|vectorized loop)")
                                .matcher(report)
                                .find()) {
                            scalar.add(variant + lines.get(line - 1));
                        }
                    }
                }
            }
        }
        assertThat(loops).isGreaterThan(50);
        assertThat(scalar).isEmpty();
    }

    @Test
    void everyShaderIsValidGlsl() throws IOException {
        KernelLibrary library = KernelLibrary.bundled();
        List<String> command = new ArrayList<>(List.of("glslangValidator"));
        command.add(Files.writeString(folder.resolve("finisher.comp"), ComputeShaders.finisher(library))
                .toString());
        for (Signature kernel : library.units().stream()
                .flatMap(unit -> unit.kernels().stream())
                .toList()) {
            command.add(
                    Files.writeString(folder.resolve(kernel.entry() + ".comp"), ComputeShaders.kernel(library, kernel))
                            .toString());
        }
        assertThat(Machine.succeed(command.toArray(String[]::new))).doesNotContain("ERROR", "WARNING");
    }

    @Test
    void missingCompilersAreWarnings() throws IOException {
        Path output = folder.resolve("out");
        List<String> warnings =
                KernelBuild.build(Path.of("kernels"), folder.resolve("work"), output, "no-such-cxx", "no-such-nvcc");
        assertThat(warnings)
                .satisfiesExactly(
                        cpu -> assertThat(cpu).contains("Install g++"),
                        cuda -> assertThat(cuda).contains("Install the CUDA toolkit"));
        assertThat(output.resolve("advection.cu")).exists();
        assertThat(output.resolve("ptx")).doesNotExist();
    }

    @Test
    void onlyWhatChangedIsRebuilt() throws IOException {
        Machine.succeed("c++", "--version");
        Path sources = folder.resolve("kernels");
        Files.createDirectories(sources.resolve("platform"));
        try (Stream<Path> platform = Files.list(Path.of("kernels/platform"))) {
            for (Path file : platform.toList()) {
                Files.copy(file, sources.resolve("platform").resolve(file.getFileName()));
            }
        }
        Files.writeString(
                sources.resolve("a.cu"),
                "#include \"value.cuh\"\nKERNEL void a(int i, WRITES Field f) { store(f, i, VALUE); }\n");
        Files.writeString(sources.resolve("b.cu"), "KERNEL void b(int i, WRITES Field f) { store(f, i, 0.0f); }\n");
        Path work = folder.resolve("work");
        List<List<FileTime>> times = new ArrayList<>();
        for (String value : List.of("1.0f", "2.0f")) {
            Files.writeString(sources.resolve("value.cuh"), "const float VALUE = " + value + ";\n");
            KernelBuild.build(sources, work, folder.resolve("out"), "c++", "no-such-nvcc");
            times.add(List.of(
                    Files.getLastModifiedTime(work.resolve("a_baseline.o")),
                    Files.getLastModifiedTime(work.resolve("b_baseline.o"))));
        }
        assertThat(times.get(1).get(0)).isGreaterThan(times.get(0).get(0));
        assertThat(times.get(1).get(1)).isEqualTo(times.get(0).get(1));
    }
}
