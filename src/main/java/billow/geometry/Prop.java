package billow.geometry;

import billow.math.Int3;
import billow.math.Vec3;
import billow.scene.Body;
import billow.scene.Key;
import billow.scene.Keyframe;
import billow.scene.Rotation;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A body with its triangles, if it has any, which can be placed at any moment. */
public record Prop(Body body, int dimensions, @Nullable Mesh mesh) {

    private static final double INSTANT = 1e-5;

    public boolean moves() {
        return body.moves() || deforms();
    }

    public boolean deforms() {
        return mesh != null && mesh.deforms() && body.animationSpeed() > 0;
    }

    @SuppressWarnings("EnumOrdinal")
    public Shape shapeAt(double time) {
        double radius = body.radius();
        Vec3 extent = (switch (body.shape()) {
                    case SPHERE -> Vec3.all(radius);
                    case BOX -> body.size().times(0.5);
                    case CYLINDER -> new Vec3(radius, body.height() / 2, radius);
                    case CAPSULE -> new Vec3(radius, Math.max(radius, body.height() / 2), radius);
                    case TORUS -> new Vec3(radius + body.tubeRadius(), body.tubeRadius(), radius + body.tubeRadius());
                    case MESH, MASK -> mesh == null ? Vec3.all(radius) : mesh.reach();
                })
                .times(body.scale());
        double bound = body.shape() == Body.Shape.SPHERE ? extent.x() : extent.length();
        // A rectangle is the section of a box so deep that its front and back are never the nearest faces.
        boolean rectangle = dimensions == 2 && body.shape() == Body.Shape.BOX;
        Vec3 centre =
                pivotAt(time).plus(turn(mesh == null ? Vec3.ZERO : mesh.centre().times(body.scale()), time));
        return new Shape(
                Math.min(body.shape().ordinal(), Shape.MESH),
                centre,
                turn(new Vec3(1, 0, 0), time),
                turn(Vec3.UP, time),
                turn(new Vec3(0, 0, 1), time),
                rectangle ? extent.with(2, bound) : extent,
                body.scale(),
                bound);
    }

    /** Over the instant before {@code time}, which is the motion that brought it there. */
    public Motion motionAt(double time) {
        double before = Math.max(0, time - INSTANT);
        double after = before + INSTANT;
        Vec3 spin = IntStream.range(0, 3)
                .mapToObj(axis -> Int3.unit(axis).toVec3())
                .map(unit -> turn(unit, before).cross(turn(unit, after)))
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(0.5 / INSTANT);
        boolean jumped = body.repeat() && keyTime(after) < keyTime(before);
        return jumped
                ? motionAt(before)
                : new Motion(pivotAt(after).minus(pivotAt(before)).times(1 / INSTANT), spin, pivotAt(time));
    }

    /** The speed of its fastest point as a rigid body, in m/s. */
    public double speedAt(double time) {
        Motion motion = motionAt(time);
        Shape shape = shapeAt(time);
        return motion.velocity().length()
                + motion.spin().length()
                        * (shape.bound() + shape.centre().minus(motion.pivot()).length());
    }

    /** The moment of the mesh's own animation. */
    public double animationTime(double time) {
        return time * body.animationSpeed();
    }

    private Vec3 pivotAt(double time) {
        return body.position().plus(body.velocity().times(time)).plus(keyed(Keyframe::offset, time));
    }

    private Vec3 turn(Vec3 vector, double time) {
        Vec3 turned = vector.rotated(
                body.rotation().degrees().plus(keyed(key -> key.turn().degrees(), time)));
        Vec3 spin = body.spin().degrees();
        if (spin.length() == 0) {
            return turned;
        }
        Vec3 axis = spin.normalized();
        double angle = Math.toRadians(spin.length() * time);
        return turned.times(Math.cos(angle))
                .plus(axis.cross(turned).times(Math.sin(angle)))
                .plus(axis.times(axis.dot(turned) * (1 - Math.cos(angle))));
    }

    private double keyTime(double time) {
        double end = body.keyframe().isEmpty()
                ? 0
                : body.keyframe().get(body.keyframe().size() - 1).time();
        return body.repeat() && end > 0 ? time % end : time;
    }

    private Vec3 keyed(Function<Keyframe, Vec3> channel, double time) {
        double now = keyTime(time);
        Keyframe last = null;
        for (Keyframe key : body.keyframe()) {
            if (key.time() > now) {
                if (last == null) {
                    return channel.apply(key);
                }
                double share = (now - last.time()) / (key.time() - last.time());
                double eased = body.easing() == Body.Easing.SMOOTH ? share * share * (3 - 2 * share) : share;
                return channel.apply(last)
                        .times(1 - eased)
                        .plus(channel.apply(key).times(eased));
            }
            last = key;
        }
        return last == null ? Vec3.ZERO : channel.apply(last);
    }

    /** The body with one motion alone: evenly from where it is at {@code time} to a pose, where it stays. */
    public Body steered(double time, double seconds, Vec3 position, Vec3 degrees) {
        Vec3 x = turn(new Vec3(1, 0, 0), time);
        Vec3 y = turn(Vec3.UP, time);
        Vec3 angles = body.spin().degrees().equals(Vec3.ZERO)
                ? body.rotation().degrees().plus(keyed(key -> key.turn().degrees(), time))
                : new Vec3(
                                Math.atan2(y.z(), x.cross(y).z()),
                                Math.atan2(-x.z(), Math.hypot(x.x(), x.y())),
                                Math.atan2(x.y(), x.x()))
                        .times(180 / Math.PI);
        // The shorter way round.
        Vec3 from = Vec3.of(axis -> degrees.get(axis) + Math.IEEEremainder(angles.get(axis) - degrees.get(axis), 360));
        Rotation none = new Rotation(Vec3.ZERO);
        Map<String, Object> changes = Map.of(
                "position",
                Vec3.ZERO,
                "velocity",
                Vec3.ZERO,
                "rotation",
                none,
                "spin",
                none,
                "repeat",
                false,
                "easing",
                Body.Easing.LINEAR,
                "keyframe",
                List.of(
                        new Keyframe(time, pivotAt(time), new Rotation(from)),
                        new Keyframe(time + seconds, position, new Rotation(degrees))));
        Body steered = body;
        for (Map.Entry<String, Object> change : changes.entrySet()) {
            steered = Key.with(steered, change.getKey(), change.getValue());
        }
        return steered;
    }
}
