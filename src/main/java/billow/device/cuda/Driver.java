package billow.device.cuda;

import static jcuda.driver.CUresult.CUDA_ERROR_COMPAT_NOT_SUPPORTED_ON_DEVICE;
import static jcuda.driver.CUresult.CUDA_ERROR_DEVICE_UNAVAILABLE;
import static jcuda.driver.CUresult.CUDA_ERROR_INVALID_DEVICE;
import static jcuda.driver.CUresult.CUDA_ERROR_INVALID_PTX;
import static jcuda.driver.CUresult.CUDA_ERROR_JIT_COMPILATION_DISABLED;
import static jcuda.driver.CUresult.CUDA_ERROR_JIT_COMPILER_NOT_FOUND;
import static jcuda.driver.CUresult.CUDA_ERROR_LAUNCH_TIMEOUT;
import static jcuda.driver.CUresult.CUDA_ERROR_NO_BINARY_FOR_GPU;
import static jcuda.driver.CUresult.CUDA_ERROR_NO_DEVICE;
import static jcuda.driver.CUresult.CUDA_ERROR_OUT_OF_MEMORY;
import static jcuda.driver.CUresult.CUDA_ERROR_STUB_LIBRARY;
import static jcuda.driver.CUresult.CUDA_ERROR_SYSTEM_DRIVER_MISMATCH;
import static jcuda.driver.CUresult.CUDA_ERROR_UNSUPPORTED_PTX_VERSION;
import static jcuda.driver.CUresult.CUDA_SUCCESS;

import billow.error.DeviceException;
import billow.error.Wording;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.Stream;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import org.jspecify.annotations.Nullable;

/** Starts the NVIDIA driver, and puts its error codes into words. */
final class Driver {
    /** CUDA 12.0, which came with the r525 driver. */
    private static final int OLDEST_VERSION = 12_000;

    private static final String INSTALL =
            "Install the NVIDIA driver, r525 or later (no toolkit is needed), or use --backend cpu.";
    private static final String TEMPORARY_FOLDER = "java.io.tmpdir";

    private static @Nullable Boolean bound;

    private Driver() {}

    /** Returns the driver's CUDA version, such as "12.4". */
    static String start() {
        if (!bind()) {
            throw new DeviceException("No NVIDIA driver was found (CUDA needs x86-64 Linux or Windows). " + INSTALL);
        }
        // An old driver lacks functions, and a call to one of those would end the process. This one is in them all.
        int[] version = new int[1];
        check(JCudaDriver.cuDriverGetVersion(version));
        String text = version[0] / 1000 + "." + version[0] % 1000 / 10;
        if (version[0] < OLDEST_VERSION) {
            throw new DeviceException(
                    "The NVIDIA driver is too old: it has CUDA " + text + ", and Billow needs 12.0. " + INSTALL);
        }
        check(JCudaDriver.cuInit(0));
        return text;
    }

    /** JCuda unpacks its library under a fixed name and loads whatever it finds there, so it gets a folder of its own. */
    private static synchronized boolean bind() {
        if (bound != null) {
            return bound;
        }
        String shared = System.getProperty(TEMPORARY_FOLDER);
        try {
            File folder = Files.createTempDirectory("billow-jcuda").toFile();
            folder.deleteOnExit();
            try {
                System.setProperty(TEMPORARY_FOLDER, folder.toString());
                JCudaDriver.setExceptionsEnabled(false);
                bound = true;
            } catch (LinkageError e) {
                bound = false;
            } finally {
                System.setProperty(TEMPORARY_FOLDER, shared);
                Stream.ofNullable(folder.listFiles()).flatMap(Stream::of).forEach(File::deleteOnExit);
            }
            return bound;
        } catch (IOException e) {
            throw new DeviceException(
                    "The CUDA binding cannot be unpacked into " + shared + " (" + Wording.reason(e)
                            + "). Give java -Djava.io.tmpdir=DIR with a folder that can be written.",
                    e);
        }
    }

    static void check(int result) {
        if (result != CUDA_SUCCESS) {
            throw failure(result, "");
        }
    }

    /** {@code detail} is empty, or what the driver logged. */
    static DeviceException failure(int result, String detail) {
        return new DeviceException(explain(result) + " [" + CUresult.stringFor(result)
                + (detail.isBlank() ? "" : ": " + detail.strip()) + "]");
    }

    private static String explain(int result) {
        return switch (result) {
            case CUDA_ERROR_NO_DEVICE ->
                "The NVIDIA driver sees no card. Check nvidia-smi and CUDA_VISIBLE_DEVICES, or use --backend cpu.";
            case CUDA_ERROR_STUB_LIBRARY -> "The CUDA library that was found is the toolkit's stub. " + INSTALL;
            case CUDA_ERROR_SYSTEM_DRIVER_MISMATCH, CUDA_ERROR_COMPAT_NOT_SUPPORTED_ON_DEVICE ->
                "The NVIDIA library and kernel module differ in version, as after an update. Restart the machine.";
            case CUDA_ERROR_OUT_OF_MEMORY ->
                "The card ran out of memory. Lower domain.resolution, or close other programs that use the card.";
            case CUDA_ERROR_INVALID_PTX,
                    CUDA_ERROR_UNSUPPORTED_PTX_VERSION,
                    CUDA_ERROR_JIT_COMPILER_NOT_FOUND,
                    CUDA_ERROR_JIT_COMPILATION_DISABLED,
                    CUDA_ERROR_NO_BINARY_FOR_GPU ->
                "The driver could not compile Billow's kernels for this card, which must be a GTX 900 or newer."
                        + " Update the NVIDIA driver, and leave CUDA_DISABLE_PTX_JIT unset, or use --backend gl.";
            case CUDA_ERROR_LAUNCH_TIMEOUT ->
                "The desktop's watchdog stopped a kernel that ran too long. Start Billow again with a lower"
                        + " domain.resolution or render.size, or on a card that drives no display.";
            case CUDA_ERROR_INVALID_DEVICE, CUDA_ERROR_DEVICE_UNAVAILABLE ->
                "The card is busy or closed to computing. Check its compute mode in nvidia-smi, or pick another with --backend cuda:N.";
            default ->
                "CUDA failed. Start Billow again; if it recurs, report it with the output of --debug, and use --backend gl.";
        };
    }
}
