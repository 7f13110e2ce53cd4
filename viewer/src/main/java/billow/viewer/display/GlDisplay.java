package billow.viewer.display;

import billow.device.Device;
import billow.device.gl.GlPrograms;
import billow.device.gl.OffscreenContext;
import billow.io.Picture;
import billow.render.Renderer;
import billow.scene.Pixels;
import com.jogamp.opengl.GL;
import com.jogamp.opengl.GL3;
import com.jogamp.opengl.GLAutoDrawable;
import com.jogamp.opengl.GLCapabilities;
import com.jogamp.opengl.GLEventListener;
import com.jogamp.opengl.awt.GLCanvas;
import java.awt.Component;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.nio.IntBuffer;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A GLCanvas, since a GLJPanel would read every frame back. The overlay is therefore a texture too. */
final class GlDisplay implements Display, GLEventListener {
    /** macOS stops at 4.1. */
    static final int VERSION = 33;

    private static final String VERTEX = """
            #version 330 core
            out vec2 place;
            void main() {
                place = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
                gl_Position = vec4(2.0 * place.x - 1.0, 1.0 - 2.0 * place.y, 0.0, 1.0);
            }
            """;

    private static final String FRAGMENT = """
            #version 330 core
            uniform sampler2D picture, overlay;
            in vec2 place;
            out vec4 colour;
            void main() {
                vec4 over = texelFetch(overlay, ivec2(place * vec2(textureSize(overlay, 0))), 0);
                colour = vec4(over.rgb + (1.0 - over.a) * texture(picture, place).rgb, 1.0);
            }
            """;

    /** Never current for long: the contexts of the window, the uploader and the gl back end all share with it. */
    private final OffscreenContext root = OffscreenContext.open(null, VERSION);

    private final GLCanvas canvas;
    private final TextureChain chain = new TextureChain();
    private final TextureChain.Link overlay = new TextureChain.Link();
    private @Nullable Uploader uploader;
    private @Nullable Consumer<Graphics2D> newOverlay = graphics -> {};
    private volatile String route = "starting";
    private int program;
    private long picturesDrawn;

    GlDisplay() {
        root.release();
        GLCapabilities capabilities = OffscreenContext.capabilities();
        capabilities.setDepthBits(0);
        canvas = new GLCanvas(capabilities);
        canvas.setSharedContext(root.context());
        canvas.addGLEventListener(this);
    }

    @Override
    public void show(Picture picture) {
        route = uploader().upload(picture);
        canvas.repaint();
    }

    @Override
    public void show(Device device, Renderer renderer) {
        route = uploader().upload(device, renderer);
        canvas.repaint();
    }

    private Uploader uploader() {
        if (uploader == null) {
            uploader = new Uploader(root, chain);
        }
        return uploader;
    }

    @Override
    public void leave(Device device) {
        if (uploader != null) {
            uploader.unshare();
        }
    }

    @Override
    public void finish() {
        if (uploader != null) {
            uploader.close();
        }
        uploader = null;
    }

    @Override
    public void init(GLAutoDrawable drawable) {
        GL3 gl = drawable.getGL().getGL3();
        if (program == 0) {
            program = GlPrograms.link(
                    gl, "display", Map.of(GL3.GL_VERTEX_SHADER, VERTEX, GL3.GL_FRAGMENT_SHADER, FRAGMENT));
        }
        int[] vertices = new int[1];
        gl.glGenVertexArrays(1, vertices, 0);
        gl.glBindVertexArray(vertices[0]);
        gl.glUseProgram(program);
        gl.glUniform1i(gl.glGetUniformLocation(program, "overlay"), 1);
    }

    @Override
    public void display(GLAutoDrawable drawable) {
        GL3 gl = drawable.getGL().getGL3();
        gl.glActiveTexture(GL.GL_TEXTURE1);
        if (newOverlay != null) {
            drawOverlay(gl, newOverlay);
            newOverlay = null;
        }
        gl.glBindTexture(GL.GL_TEXTURE_2D, overlay.texture);
        picturesDrawn += chain.advance() ? 1 : 0;
        gl.glActiveTexture(GL.GL_TEXTURE0);
        gl.glBindTexture(GL.GL_TEXTURE_2D, chain.toShow().texture);
        gl.glViewport(0, 0, canvas.getSurfaceWidth(), canvas.getSurfaceHeight());
        gl.glDrawArrays(GL.GL_TRIANGLES, 0, 3);
        // The engine may fill this texture again as soon as the chain moves on.
        gl.glFinish();
    }

    private void drawOverlay(GL3 gl, Consumer<Graphics2D> painter) {
        Pixels size = pixels();
        BufferedImage image = new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_ARGB_PRE);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(
                (double) size.width() / Math.max(1, canvas.getWidth()),
                (double) size.height() / Math.max(1, canvas.getHeight()));
        painter.accept(graphics);
        graphics.dispose();
        TextureChain.fill(
                gl,
                overlay,
                size,
                GL.GL_BGRA,
                IntBuffer.wrap(((DataBufferInt) image.getRaster().getDataBuffer()).getData()));
    }

    @Override
    public void reshape(GLAutoDrawable drawable, int x, int y, int width, int height) {}

    @Override
    public void dispose(GLAutoDrawable drawable) {}

    @Override
    public Component component() {
        return canvas;
    }

    @Override
    public Pixels pixels() {
        return new Pixels(Math.max(1, canvas.getSurfaceWidth()), Math.max(1, canvas.getSurfaceHeight()));
    }

    @Override
    public OffscreenContext sharedContext() {
        return root;
    }

    @Override
    public String route() {
        return route;
    }

    @Override
    public long picturesDrawn() {
        return picturesDrawn;
    }

    @Override
    public void setOverlay(Consumer<Graphics2D> painter) {
        newOverlay = painter;
        canvas.repaint();
    }

    /** What the contexts share goes with the last of them. */
    @Override
    public void close() {
        canvas.destroy();
        root.close();
    }
}
