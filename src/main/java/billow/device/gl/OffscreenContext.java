package billow.device.gl;

import billow.device.Host;
import billow.error.DeviceException;
import com.jogamp.opengl.GL;
import com.jogamp.opengl.GL3;
import com.jogamp.opengl.GLCapabilities;
import com.jogamp.opengl.GLContext;
import com.jogamp.opengl.GLDrawable;
import com.jogamp.opengl.GLDrawableFactory;
import com.jogamp.opengl.GLProfile;
import org.jspecify.annotations.Nullable;

/** An OpenGL context with no window. It belongs to the thread that uses it. */
public final class OffscreenContext implements AutoCloseable {
    private final GLDrawable drawable;
    private final GLContext context;

    private OffscreenContext(GLDrawable drawable, GLContext context) {
        this.drawable = drawable;
        this.context = context;
    }

    /**
     * Makes it current.
     *
     * @param shared a context whose buffers and textures it sees too; that one must not be current on another thread
     * @param version the least that will do, such as 43 for 4.3
     */
    public static OffscreenContext open(@Nullable OffscreenContext shared, int version) {
        if (!Host.hasDisplay()) {
            throw new DeviceException("OpenGL needs a display, and DISPLAY is not set."
                    + " Run in a desktop session or under xvfb-run, or use --backend cpu.");
        }
        try {
            GLCapabilities capabilities = capabilities();
            GLDrawable drawable = GLDrawableFactory.getFactory(capabilities.getGLProfile())
                    .createDummyDrawable(null, true, capabilities, null);
            drawable.setRealized(true);
            OffscreenContext result =
                    new OffscreenContext(drawable, drawable.createContext(shared == null ? null : shared.context));
            result.require(version);
            return result;
        } catch (DeviceException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new DeviceException(
                    "OpenGL did not start (" + e.getMessage() + "). Check that the display can be"
                            + " reached and has a driver (Debian: libgl1 and libgl1-mesa-dri), or use --backend cpu.",
                    e);
        }
    }

    public static GLCapabilities capabilities() {
        return new GLCapabilities(GLProfile.getMaxProgrammableCore(true));
    }

    private void require(int version) {
        boolean usable = context.makeCurrent() != GLContext.CONTEXT_NOT_CURRENT;
        if (!usable
                || 10 * context.getGLVersionNumber().getMajor()
                                + context.getGLVersionNumber().getMinor()
                        < version) {
            String found = usable ? context.getGL().glGetString(GL.GL_VERSION) : "no context to give";
            close();
            throw new DeviceException("This needs OpenGL " + version / 10 + "." + version % 10 + ", and the driver has "
                    + found + ". Update the graphics driver (macOS stops at 4.1), or use --backend cpu.");
        }
    }

    /** Several contexts may be open on one thread, so each call makes sure of its own. */
    public GL3 gl() {
        if (!context.isCurrent()) {
            GLContext other = GLContext.getCurrent();
            if (other != null) {
                other.release();
            }
            context.makeCurrent();
        }
        return context.getGL().getGL3();
    }

    public GLContext context() {
        return context;
    }

    /** Lets other threads use it or share with it. */
    public void release() {
        if (context.isCurrent()) {
            context.release();
        }
    }

    @Override
    public void close() {
        release();
        context.destroy();
        drawable.setRealized(false);
    }
}
