package billow.viewer.display;

import billow.device.Device;
import billow.device.cuda.CudaDevice;
import billow.device.cuda.SharedPixelBuffer;
import billow.device.gl.GlBuffer;
import billow.device.gl.GlDevice;
import billow.device.gl.OffscreenContext;
import billow.io.Picture;
import billow.render.Renderer;
import billow.scene.Pixels;
import com.jogamp.opengl.GL;
import com.jogamp.opengl.GL3;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Turns a picture into a texture by the shortest way that its device allows. It lives on the engine's thread. */
final class Uploader implements AutoCloseable {
    private static final int UNPACK = GL3.GL_PIXEL_UNPACK_BUFFER;

    private final OffscreenContext context;
    private final TextureChain chain;
    private final int[] pixelBuffer = new int[1];
    private long capacity;
    /** The card that sharing has been tried with for the present pixel buffer, and the result. */
    private @Nullable Device tried;

    private @Nullable SharedPixelBuffer shared;

    Uploader(OffscreenContext root, TextureChain chain) {
        this.chain = chain;
        context = OffscreenContext.open(root, GlDisplay.VERSION);
        context.gl().glGenBuffers(1, pixelBuffer, 0);
    }

    /** Returns the way that it took. */
    String upload(Device device, Renderer renderer) {
        Pixels size = renderer.size();
        if (device instanceof GlDevice) {
            GlBuffer picture = (GlBuffer) renderer.develop();
            // Another context sees a buffer's content only once the commands that wrote it are done.
            device.finish();
            publish(picture.id(), size);
            return "the picture stays on the card";
        }
        if (device instanceof CudaDevice card) {
            reserve(size);
            if (!device.equals(tried)) {
                tried = device;
                shared = SharedPixelBuffer.register(card, pixelBuffer[0]).orElse(null);
            }
            if (shared != null) {
                shared.fill(renderer::develop);
                publish(pixelBuffer[0], size);
                return "CUDA writes straight into a pixel buffer";
            }
        }
        return upload(renderer.peek()) + (device instanceof CudaDevice ? " (OpenGL is on another GPU)" : "");
    }

    String upload(Picture picture) {
        reserve(picture.size());
        GL3 gl = context.gl();
        gl.glBindBuffer(UNPACK, pixelBuffer[0]);
        gl.glMapBufferRange(
                        UNPACK, 0, 4L * picture.size().count(), GL.GL_MAP_WRITE_BIT | GL.GL_MAP_INVALIDATE_BUFFER_BIT)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asIntBuffer()
                .put(picture.pixels());
        gl.glUnmapBuffer(UNPACK);
        publish(pixelBuffer[0], picture.size());
        return "uploaded through a pixel buffer";
    }

    /** Also makes the context current. */
    private void reserve(Pixels size) {
        GL3 gl = context.gl();
        if (4L * size.count() > capacity) {
            unshare();
            capacity = 4L * size.count();
            gl.glBindBuffer(UNPACK, pixelBuffer[0]);
            gl.glBufferData(UNPACK, capacity, null, GL3.GL_STREAM_DRAW);
            gl.glBindBuffer(UNPACK, 0);
        }
    }

    private void publish(int buffer, Pixels size) {
        GL3 gl = context.gl();
        gl.glBindBuffer(UNPACK, buffer);
        TextureChain.fill(gl, chain.toFill(), size, GL.GL_RGBA, null);
        gl.glBindBuffer(UNPACK, 0);
        gl.glFinish();
        chain.publish();
    }

    void unshare() {
        if (shared != null) {
            context.gl();
            shared.close();
        }
        shared = null;
        tried = null;
    }

    @Override
    public void close() {
        unshare();
        context.gl().glDeleteBuffers(1, pixelBuffer, 0);
        context.close();
    }
}
