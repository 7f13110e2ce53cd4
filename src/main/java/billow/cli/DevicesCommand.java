package billow.cli;

import billow.device.Device;
import billow.device.DeviceInfo;
import billow.device.SelfTest;
import billow.device.backend.Backends;
import billow.error.DeviceException;
import billow.error.Wording;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "devices",
        description = "Test each back end and show its device, or why it is unavailable and what to do.",
        footer = "  billow devices")
final class DevicesCommand extends Subcommand {
    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    @Override
    public Integer call() {
        for (String backend : Backends.devices()) {
            out().println(Wording.format("%-8s%s", backend, describe(backend)));
        }
        return 0;
    }

    private String describe(String backend) {
        try (Device device = Backends.open(backend, threads.count())) {
            DeviceInfo info = device.info();
            List<String> failures = SelfTest.failures(device);
            return Wording.format(
                    "%s (%s), %s; %s",
                    info.name(),
                    info.detail(),
                    Wording.bytes(info.memoryBytes()),
                    failures.isEmpty()
                            ? "self-test passed"
                            : "SELF-TEST FAILED (" + String.join(", ", failures) + "). Update the driver.");
        } catch (DeviceException e) {
            return "unavailable: " + e.getMessage();
        }
    }
}
