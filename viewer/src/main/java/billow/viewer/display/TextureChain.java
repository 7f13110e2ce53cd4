package billow.viewer.display;

import billow.scene.Pixels;
import com.jogamp.opengl.GL;
import com.jogamp.opengl.GL3;
import java.nio.IntBuffer;
import org.jspecify.annotations.Nullable;

/** Three textures that pass pictures from the engine's thread to the window's, so that neither waits for the other. */
final class TextureChain {
    /** A texture and the size that it has been given. */
    static final class Link {
        int texture;
        Pixels size = new Pixels(0, 0);
    }

    private Link filling = new Link();
    private Link waiting = new Link();
    private Link showing = new Link();
    private boolean fresh;

    synchronized Link toFill() {
        return filling;
    }

    synchronized void publish() {
        Link filled = filling;
        filling = waiting;
        waiting = filled;
        fresh = true;
    }

    /** Moves on to the newest picture, and tells whether there was one. */
    synchronized boolean advance() {
        if (!fresh) {
            return false;
        }
        Link newest = waiting;
        waiting = showing;
        showing = newest;
        fresh = false;
        return true;
    }

    synchronized Link toShow() {
        return showing;
    }

    /** Binds a link's texture, after making it if need be, and fills it from {@code pixels} or the bound unpack buffer. */
    static void fill(GL3 gl, Link link, Pixels size, int format, @Nullable IntBuffer pixels) {
        if (link.texture == 0) {
            int[] id = new int[1];
            gl.glGenTextures(1, id, 0);
            link.texture = id[0];
        }
        gl.glBindTexture(GL.GL_TEXTURE_2D, link.texture);
        if (!size.equals(link.size)) {
            gl.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_MIN_FILTER, GL.GL_LINEAR);
            gl.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_WRAP_S, GL.GL_CLAMP_TO_EDGE);
            gl.glTexParameteri(GL.GL_TEXTURE_2D, GL.GL_TEXTURE_WRAP_T, GL.GL_CLAMP_TO_EDGE);
        }
        int width = size.width();
        int height = size.height();
        if (pixels != null) {
            gl.glTexImage2D(GL.GL_TEXTURE_2D, 0, GL.GL_RGBA8, width, height, 0, format, GL.GL_UNSIGNED_BYTE, pixels);
        } else if (size.equals(link.size)) {
            gl.glTexSubImage2D(GL.GL_TEXTURE_2D, 0, 0, 0, width, height, format, GL.GL_UNSIGNED_BYTE, 0L);
        } else {
            gl.glTexImage2D(GL.GL_TEXTURE_2D, 0, GL.GL_RGBA8, width, height, 0, format, GL.GL_UNSIGNED_BYTE, 0L);
        }
        link.size = size;
    }
}
