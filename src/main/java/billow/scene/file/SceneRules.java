package billow.scene.file;

import billow.error.InputException;
import billow.scene.Body;
import billow.scene.Boundary;
import billow.scene.Drain;
import billow.scene.Emitter;
import billow.scene.Formula;
import billow.scene.Key;
import billow.scene.Scene;
import billow.scene.Side;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The rules that involve more than one key. */
final class SceneRules {
    private SceneRules() {}

    static void check(Scene scene, Function<String, Node> at) {
        for (int i = 0; i < scene.emitter().size(); i++) {
            Emitter emitter = scene.emitter().get(i);
            if (!scene.isLiquid() && !emitter.setsAnything()) {
                throw at.apply("emitter." + i)
                        .error("this emitter emits nothing. Give it a density, a temperature, a dye, fuel or a flow.");
            }
            if (emitter.stop() != null && emitter.stop() < emitter.start()) {
                throw at.apply("emitter." + i + ".stop")
                        .error("this emitter stops before it starts. Raise stop, or lower start.");
            }
        }
        checkFluid(scene, at);
        scene.bodies().forEach((key, body) -> checkBody(body, key, at));
        for (int axis = 0; axis < scene.domain().dimensions(); axis++) {
            checkSides(scene.domain().boundary(), axis, at);
        }
        if (scene.domain().dimensions() == 2) {
            Boundary boundary = scene.domain().boundary();
            refuseIn2d(boundary.zMin(), "domain.boundary.z_min", at);
            refuseIn2d(boundary.zMax(), "domain.boundary.z_max", at);
            refuseIn2d(scene.initial().w(), "initial.w", at);
        }
    }

    private static void checkFluid(Scene scene, Function<String, Node> at) {
        String type = Key.spell(scene.fluid().type());
        Set<String> fields =
                switch (scene.fluid().type()) {
                    case GAS -> Set.of("u", "v", "w", "density", "temperature", "flame");
                    case SHALLOW_WATER -> Set.of();
                    default -> Set.of("u", "v", "w", "phi");
                };
        for (String name : scene.initial().files().keySet()) {
            if (!fields.contains(name)) {
                throw at.apply("initial." + name)
                        .error("a fluid of type " + type + " cannot start from '" + name
                                + "'. Remove it, or change fluid.type.");
            }
        }
        if (scene.isLiquid()
                && scene.domain()
                        .sides()
                        .anyMatch(side -> side.type() == Side.Type.PERIODIC || side.type() == Side.Type.INFLOW)) {
            throw at.apply("domain.boundary")
                    .error("a liquid's sides are slip, no-slip or open. For an inflow, use an emitter with a flow.");
        }
        for (int i = 0; i < scene.drain().size(); i++) {
            Drain drain = scene.drain().get(i);
            if (drain.stop() != null && drain.stop() < drain.start()) {
                throw at.apply("drain." + i + ".stop")
                        .error("this drain closes before it opens. Raise stop, or lower start.");
            }
        }
        try {
            Optional.ofNullable(scene.terrain().formula()).ifPresent(Formula::new);
        } catch (InputException e) {
            throw at.apply("terrain.formula").error(e.getMessage());
        }
    }

    private static void checkBody(Body body, String key, Function<String, Node> at) {
        if (body.hasTriangles() && (body.file() == null) == (body.model() == null)) {
            throw at.apply(key + ".shape")
                    .error("a " + Key.spell(body.shape()) + " needs either a file or a model. Give it one of the two.");
        }
        if (body.hasTriangles()
                && body.model() != null
                && (body.model() == Body.BuiltIn.CRACK) != (body.shape() == Body.Shape.MASK)) {
            throw at.apply(key + ".model")
                    .error("the crack is a mask, and the other models are meshes. Change the shape.");
        }
        for (int i = 1; i < body.keyframe().size(); i++) {
            if (body.keyframe().get(i).time() <= body.keyframe().get(i - 1).time()) {
                throw at.apply(key + ".keyframe." + i)
                        .error(
                                "this keyframe is not later than the one before it. Put them in the order of their times.");
            }
        }
    }

    private static void checkSides(Boundary boundary, int axis, Function<String, Node> at) {
        String name = "domain.boundary." + "xyz".charAt(axis);
        if ((boundary.below(axis).type() == Side.Type.PERIODIC)
                != (boundary.above(axis).type() == Side.Type.PERIODIC)) {
            throw at.apply(name + (boundary.below(axis).type() == Side.Type.PERIODIC ? "_min" : "_max"))
                    .error("a periodic side joins the opposite one. Make both " + name + "_min and _max periodic.");
        }
        for (Side side : List.of(boundary.below(axis), boundary.above(axis))) {
            Node place = at.apply(name + (side.equals(boundary.below(axis)) ? "_min" : "_max"));
            if (side.type() == Side.Type.INFLOW && side.velocity() == null) {
                throw place.error("an inflow needs a velocity, as in { type = \"inflow\", velocity = [1, 0, 0] }.");
            } else if (side.type() == Side.Type.NO_SLIP && side.velocityOrZero().get(axis) != 0) {
                throw place.error("a wall can only slide along itself. Set its velocity's " + "xyz".charAt(axis)
                        + " to 0, or make it an inflow.");
            }
        }
    }

    private static void refuseIn2d(@Nullable Object value, String path, Function<String, Node> at) {
        if (value != null) {
            throw at.apply(path)
                    .error("a 2D scene has no '" + path + "'. Remove it, or give domain.size three numbers.");
        }
    }
}
