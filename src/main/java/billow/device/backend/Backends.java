package billow.device.backend;

import billow.device.Device;
import billow.device.DeviceInfo;
import billow.device.cpu.CpuDevice;
import billow.device.cpu.CpuVariant;
import billow.device.cuda.CudaDevice;
import billow.device.gl.GlDevice;
import billow.device.gl.OffscreenContext;
import billow.device.source.KernelLibrary;
import billow.error.DeviceException;
import billow.error.InputException;
import billow.error.Wording;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The back ends by name. */
public final class Backends {
    public static final String AUTO = "auto";
    public static final List<String> NAMES = List.of("cuda", "gl", "cpu");

    private Backends() {}

    /**
     * Opens {@code auto}, {@code cuda[:N]}, {@code gl} or {@code cpu[:VARIANT]}. Only {@code auto} ever takes another.
     *
     * @param shared a context that must see the buffers of the gl back end
     * @param passedOver told why {@code auto} did not take a back end
     */
    public static Device open(
            String name, int threads, @Nullable OffscreenContext shared, Consumer<String> passedOver) {
        return name.equalsIgnoreCase(AUTO) ? openBest(threads, shared, passedOver) : openNamed(name, threads, shared);
    }

    public static Device open(String name, int threads) {
        return open(name, threads, null, reason -> {});
    }

    private static Device openNamed(String name, int threads, @Nullable OffscreenContext shared) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (lower.equals("cpu")) {
            return CpuDevice.open(null, threads);
        } else if (lower.equals("gl")) {
            return GlDevice.open(KernelLibrary.bundled(), shared);
        } else if (lower.matches("cuda(:\\d{1,4})?")) {
            return CudaDevice.open(lower.equals("cuda") ? 0 : Integer.parseInt(lower.substring("cuda:".length())));
        }
        for (CpuVariant variant : CpuVariant.values()) {
            if (lower.equals("cpu:" + variant)) {
                return CpuDevice.open(variant, threads);
            }
        }
        List<String> known = Stream.of(
                        Stream.of(AUTO),
                        NAMES.stream(),
                        Stream.of(CpuVariant.values()).map(v -> "cpu:" + v))
                .flatMap(names -> names)
                .toList();
        throw new InputException("There is no back end " + Wording.quote(name) + ". " + Wording.suggest(name, known));
    }

    /** CUDA, else GL on a real GPU, else the CPU, else software GL. */
    private static Device openBest(int threads, @Nullable OffscreenContext shared, Consumer<String> passedOver) {
        boolean softwareGl = false;
        for (String name : NAMES) {
            try {
                Device device = openNamed(name, threads, shared);
                if (device.info().hardware() != DeviceInfo.Hardware.SOFTWARE_GL) {
                    return device;
                }
                softwareGl = true;
                passedOver.accept(
                        name + ": " + device.info().name() + " is a software driver, slower than the cpu back end.");
                device.close();
            } catch (DeviceException e) {
                passedOver.accept(name + ": " + e.getMessage());
            }
        }
        if (softwareGl) {
            return openNamed("gl", threads, shared);
        }
        throw new DeviceException("No back end can run here. 'billow devices' says what each one needs.");
    }

    /** One name for each device: a machine with several cards has a name for each. */
    public static List<String> devices() {
        try {
            int cards = CudaDevice.count();
            return cards < 2
                    ? NAMES
                    : Stream.concat(
                                    IntStream.range(0, cards).mapToObj(card -> "cuda:" + card),
                                    NAMES.stream().skip(1))
                            .toList();
        } catch (DeviceException e) {
            return NAMES;
        }
    }
}
