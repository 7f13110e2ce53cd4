package billow.device.cuda;

import static jcuda.driver.JCudaDriver.cuModuleGetFunction;
import static jcuda.driver.JCudaDriver.cuModuleLoadDataJIT;

import billow.device.source.KernelLibrary;
import billow.device.source.Signature;
import billow.error.DeviceException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.CUjit_option;
import jcuda.driver.CUmodule;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import jcuda.driver.JITOptions;

/** The PTX modules, each compiled by the driver when its first kernel is launched. */
final class Modules implements AutoCloseable {
    private static final int LOG_BYTES = 2048;

    private final Map<String, CUmodule> modules = new HashMap<>();
    private final Map<String, CUfunction> functions = new HashMap<>();

    static byte[] ptx(String module) {
        return KernelLibrary.resource("ptx/" + module + ".ptx")
                .orElseThrow(() -> new DeviceException(
                        "This jar was built without nvcc, so it has no CUDA kernels. Install the CUDA toolkit and build"
                                + " Billow again (delete target/billow.jar), or use a jar that was built with it."));
    }

    CUfunction function(Signature kernel) {
        return functions.computeIfAbsent(kernel.entry(), name -> {
            CUfunction function = new CUfunction();
            Driver.check(cuModuleGetFunction(function, modules.computeIfAbsent(kernel.unit(), Modules::load), name));
            return function;
        });
    }

    private static CUmodule load(String name) {
        byte[] text = ptx(name);
        byte[] terminated = Arrays.copyOf(text, text.length + 1);
        JITOptions options = new JITOptions();
        options.putInt(CUjit_option.CU_JIT_ERROR_LOG_BUFFER_SIZE_BYTES, LOG_BYTES);
        options.putBytes(CUjit_option.CU_JIT_ERROR_LOG_BUFFER, new byte[LOG_BYTES]);
        CUmodule module = new CUmodule();
        // A direct buffer, since JCuda would hold up Java's garbage collector on an array while the driver compiles.
        ByteBuffer image =
                ByteBuffer.allocateDirect(terminated.length).put(terminated).rewind();
        int result = cuModuleLoadDataJIT(module, Pointer.to(image), options);
        if (result != CUresult.CUDA_SUCCESS) {
            throw Driver.failure(result, name + ".ptx " + options.getString(CUjit_option.CU_JIT_ERROR_LOG_BUFFER));
        }
        return module;
    }

    @Override
    public void close() {
        modules.values().forEach(JCudaDriver::cuModuleUnload);
    }
}
