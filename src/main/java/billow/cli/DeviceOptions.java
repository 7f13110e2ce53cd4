package billow.cli;

import billow.device.Device;
import billow.device.backend.Backends;
import java.io.PrintWriter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code --backend} and {@code --threads}. */
final class DeviceOptions {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description =
                    "auto (the default), cuda, cuda:N for another card, gl or cpu. auto takes CUDA, else GL on a real GPU, else the CPU.")
    private String backend = Backends.AUTO;

    @Mixin
    private ThreadsOption threads = new ThreadsOption();

    String backend() {
        return backend;
    }

    int threads() {
        return threads.count();
    }

    Device open(PrintWriter remarks) {
        return open(backend, threads, remarks);
    }

    /** Says which device it took, and why it took no faster one. */
    static Device open(String backend, ThreadsOption threads, PrintWriter remarks) {
        Device device = Backends.open(backend, threads.count(), null, reason -> remarks.println("Not using " + reason));
        remarks.println("Using " + device.info());
        return device;
    }
}
