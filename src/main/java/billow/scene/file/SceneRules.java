package billow.scene.file;

import billow.scene.Boundary;
import billow.scene.Emitter;
import billow.scene.Scene;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rules that involve more than one key. */
final class SceneRules {
    private SceneRules() {}

    static void check(Scene scene, Function<String, Node> at) {
        for (int i = 0; i < scene.emitter().size(); i++) {
            Emitter emitter = scene.emitter().get(i);
            if (!emitter.setsAnything()) {
                throw at.apply("emitter." + i)
                        .error("this emitter emits nothing. Give it a density, a temperature or a flow.");
            }
            if (emitter.stop() != null && emitter.stop() < emitter.start()) {
                throw at.apply("emitter." + i + ".stop")
                        .error("this emitter stops before it starts. Raise stop, or lower start.");
            }
        }
        if (scene.domain().dimensions() == 2) {
            Boundary boundary = scene.domain().boundary();
            refuseIn2d(boundary.zMin(), "domain.boundary.z_min", at);
            refuseIn2d(boundary.zMax(), "domain.boundary.z_max", at);
            refuseIn2d(scene.initial().w(), "initial.w", at);
        }
    }

    private static void refuseIn2d(@Nullable Object value, String path, Function<String, Node> at) {
        if (value != null) {
            throw at.apply(path)
                    .error("a 2D scene has no '" + path + "'. Remove it, or give domain.size three numbers.");
        }
    }
}
