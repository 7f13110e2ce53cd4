package billow.device.gl;

import billow.device.Buffer;
import billow.device.BufferSpec;
import com.jogamp.opengl.GL4;
import java.nio.ByteBuffer;
import java.util.function.Consumer;

/** A shader storage buffer. */
public final class GlBuffer extends Buffer {
    private static final int TARGET = GL4.GL_SHADER_STORAGE_BUFFER;

    private final GlDevice device;
    private final int id;

    GlBuffer(GlDevice device, BufferSpec spec, int id) {
        super(device, spec);
        this.device = device;
        this.id = id;
    }

    /** Its name in OpenGL. */
    public int id() {
        return id;
    }

    @Override
    protected void download(long offset, int bytes, Consumer<ByteBuffer> reader) {
        ByteBuffer staging = device.staging(bytes);
        bound().glGetBufferSubData(TARGET, offset, bytes, staging);
        device.checkErrors();
        reader.accept(staging);
    }

    @Override
    protected void upload(long offset, int bytes, Consumer<ByteBuffer> writer) {
        ByteBuffer staging = device.staging(bytes);
        writer.accept(staging);
        bound().glBufferSubData(TARGET, offset, bytes, staging);
    }

    @Override
    protected void zero() {
        bound().glClearBufferData(TARGET, GL4.GL_R32I, GL4.GL_RED_INTEGER, GL4.GL_INT, null);
    }

    @Override
    protected void free() {
        device.gl().glDeleteBuffers(1, new int[] {id}, 0);
    }

    private GL4 bound() {
        GL4 gl = device.gl();
        gl.glBindBuffer(TARGET, id);
        return gl;
    }
}
