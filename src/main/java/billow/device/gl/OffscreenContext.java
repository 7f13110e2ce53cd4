package billow.device.gl;

import billow.device.Host;
import billow.error.DeviceException;
import com.jogamp.opengl.GL;
import com.jogamp.opengl.GL4;
import com.jogamp.opengl.GLCapabilities;
import com.jogamp.opengl.GLContext;
import com.jogamp.opengl.GLDrawable;
import com.jogamp.opengl.GLDrawableFactory;
import com.jogamp.opengl.GLProfile;

/** An OpenGL 4.3 context with no window, current on the thread that opened it until it is closed. */
final class OffscreenContext implements AutoCloseable {
    private static final String CURE = " Update the graphics driver (macOS stops at 4.1), or use --backend cpu.";

    private final GLDrawable drawable;
    private final GLContext context;

    private OffscreenContext(GLDrawable drawable, GLContext context) {
        this.drawable = drawable;
        this.context = context;
    }

    static OffscreenContext open() {
        if (!Host.hasDisplay()) {
            throw new DeviceException("OpenGL needs a display, and DISPLAY is not set."
                    + " Run in a desktop session or under xvfb-run, or use --backend cpu.");
        }
        try {
            GLProfile profile = GLProfile.getMaxProgrammableCore(true);
            GLDrawableFactory factory = GLDrawableFactory.getFactory(profile);
            GLDrawable drawable = factory.createDummyDrawable(null, true, new GLCapabilities(profile), null);
            drawable.setRealized(true);
            OffscreenContext result = new OffscreenContext(drawable, drawable.createContext(null));
            result.requireCompute();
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

    private void requireCompute() {
        if (context.makeCurrent() == GLContext.CONTEXT_NOT_CURRENT) {
            close();
            throw new DeviceException("The OpenGL context could not be used." + CURE);
        }
        if (context.getGLVersionNumber().compareTo(GLContext.Version4_3) < 0) {
            String version = context.getGL().glGetString(GL.GL_VERSION);
            close();
            throw new DeviceException("Compute shaders need OpenGL 4.3, and the driver has " + version + "." + CURE);
        }
    }

    /** Two devices may be open on one thread, so each call makes sure of its own context. */
    GL4 gl() {
        if (!context.isCurrent()) {
            context.makeCurrent();
        }
        return context.getGL().getGL4();
    }

    @Override
    public void close() {
        if (context.isCurrent()) {
            context.release();
        }
        context.destroy();
        drawable.setRealized(false);
    }
}
