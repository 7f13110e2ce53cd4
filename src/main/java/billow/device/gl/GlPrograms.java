package billow.device.gl;

import static java.nio.charset.StandardCharsets.UTF_8;

import billow.error.DeviceException;
import com.jogamp.opengl.GL;
import com.jogamp.opengl.GL3;
import java.util.Map;

/** Compiles and links shaders. */
public final class GlPrograms {
    private GlPrograms() {}

    /** {@code stages} holds each stage's source under its GL shader type. */
    public static int link(GL3 gl, String name, Map<Integer, String> stages) {
        int program = gl.glCreateProgram();
        StringBuilder log = new StringBuilder();
        byte[] text = new byte[4096];
        int[] result = new int[1];
        stages.forEach((type, source) -> {
            int shader = gl.glCreateShader(type);
            gl.glShaderSource(shader, 1, new String[] {source}, null);
            gl.glCompileShader(shader);
            gl.glGetShaderInfoLog(shader, text.length, result, 0, text, 0);
            log.append(new String(text, 0, result[0], UTF_8));
            gl.glAttachShader(program, shader);
            gl.glDeleteShader(shader);
        });
        gl.glLinkProgram(program);
        gl.glGetProgramiv(program, GL3.GL_LINK_STATUS, result, 0);
        if (result[0] == GL.GL_TRUE) {
            return program;
        }
        gl.glGetProgramInfoLog(program, text.length, result, 0, text, 0);
        log.append(new String(text, 0, result[0], UTF_8));
        gl.glDeleteProgram(program);
        throw new DeviceException("The OpenGL driver could not compile '" + name + "': "
                + log.toString().strip() + "\nUpdate the graphics driver, or use --backend cpu.");
    }
}
