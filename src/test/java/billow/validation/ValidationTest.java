package billow.validation;

import static org.assertj.core.api.Assertions.assertThat;

import billow.device.Device;
import billow.testing.Devices;
import billow.testing.OnEveryBackend;
import java.util.ArrayList;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The small versions of the validation cases, held to the same targets as the full ones. */
class ValidationTest {
    static Set<String> cases() {
        return Validation.CASES.keySet();
    }

    private static void check(Device device, String name) {
        Trial trial = new Trial(device, true, null, new ArrayList<>());
        Validation.CASES.get(name).accept(trial);
        assertThat(trial.findings()).isNotEmpty().allMatch(Trial.Finding::met);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void meetsItsTarget(String name) {
        check(Devices.get("cpu"), name);
    }

    @OnEveryBackend({"cpu:checked", "gl", "cuda"})
    void theQuickestDoSoOnTheOtherBackendsToo(Device device) {
        Stream.of("reflection", "cloud", "slab").forEach(name -> check(device, name));
    }
}
