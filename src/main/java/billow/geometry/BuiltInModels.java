package billow.geometry;

import billow.math.Vec3;
import java.util.stream.IntStream;

/** The meshes of the built-in scenes, each about a metre across. */
public final class BuiltInModels {
    private static final int WINGBEAT_POSES = 48;
    private static final double SHOULDER = 0.04;
    private static final double WRIST = 0.24;

    private BuiltInModels() {}

    /** Flying along +z. Each wing is skinned to two bones, and beats once a second. */
    public static Model bird() {
        ModelBuilder builder = new ModelBuilder();
        builder.tube(20, 36, (angle, t) -> {
            double girth = Math.sqrt(ends(t))
                    * (0.012 + 0.052 * bump(t, 0.48, 0.24) + 0.03 * bump(t, 0.82, 0.07))
                    * (t > 0.9 ? 1 - 7 * (t - 0.9) : 1);
            return new Vec3(
                    girth * Math.cos(angle), girth * Math.sin(angle) + 0.03 * bump(t, 0.85, 0.18), 0.5 * t - 0.25);
        });
        builder.tube(
                16,
                10,
                (angle, t) -> new Vec3(
                        (0.1 - 0.085 * t) * Math.sqrt(Math.sqrt(ends(t))) * Math.cos(angle),
                        0.007 * ends(t) * Math.sin(angle),
                        0.2 * t - 0.33));
        for (int side : new int[] {-1, 1}) {
            builder.tube(20, 56, (angle, t) -> {
                double chord = 0.105 * Math.sqrt(1 - Math.pow(t, 3.2)) * Math.min(1, 40 * t);
                double along = Math.cos(angle);
                double feathers = along < 0 ? 1 - 0.16 * Math.pow(Math.abs(Math.sin(22 * t)), 3) : 1;
                double camber = 0.16 * (1 - along * along) + 0.085 * Math.sin(angle) * (1 + 0.6 * along);
                return new Vec3(
                        side * 0.52 * t,
                        0.015 + chord * camber,
                        0.01 + 0.09 * t - 0.2 * t * t + chord * along * feathers);
            });
        }
        Model rest = builder.build();
        return new Model(
                IntStream.rangeClosed(0, WINGBEAT_POSES)
                        .mapToObj(pose -> rest.map(vertex ->
                                        skinned(vertex, 2 * Math.PI * (pose % WINGBEAT_POSES) / WINGBEAT_POSES))
                                .poses()
                                .get(0))
                        .toList(),
                1,
                rest.triangles());
    }

    /** Linear blend skinning. The hand lags behind the arm, and the wing twists into its stroke. */
    private static Vec3 skinned(Vec3 vertex, double phase) {
        Vec3 right = vertex.with(0, Math.abs(vertex.x()));
        Vec3 arm = new Vec3(12 * Math.cos(phase), 0, 10 + 34 * Math.sin(phase));
        Vec3 onArm = turned(right, SHOULDER, arm);
        Vec3 onHand = turned(turned(right, WRIST, new Vec3(0, 0, -10 + 26 * Math.sin(phase - 1.2))), SHOULDER, arm);
        double armWeight =
                vertex.z() < -0.14 && right.x() < 0.11 ? 0 : Math.max(0, Math.min(1, (right.x() - SHOULDER) / 0.07));
        double handWeight = Math.max(0, Math.min(1, (right.x() - WRIST) / 0.14 + 0.5));
        Vec3 posed = right.times(1 - armWeight)
                .plus(onArm.times(armWeight - handWeight))
                .plus(onHand.times(handWeight));
        return new Vec3(Math.copySign(1, vertex.x()) * posed.x(), posed.y() - 0.015 * Math.sin(phase), posed.z());
    }

    private static Vec3 turned(Vec3 point, double jointX, Vec3 degrees) {
        Vec3 joint = new Vec3(jointX, 0, 0);
        return point.minus(joint).rotated(degrees).plus(joint);
    }

    /** Three blades about the x axis. A positive spin about x blows towards +x. */
    public static Model propeller() {
        ModelBuilder builder = new ModelBuilder().tube(24, 24, (angle, t) -> {
            double girth = 0.085 * Math.sqrt(ends(t)) * (1.25 - 0.5 * t);
            return new Vec3(
                    0.15 - 0.15 * Math.cos(Math.PI * t) - 0.13, girth * Math.cos(angle), girth * Math.sin(angle));
        });
        for (int blade = 0; blade < 3; blade++) {
            Vec3 around = new Vec3(120 * blade, 0, 0);
            builder.tube(24, 28, (angle, t) -> {
                double radius = 0.5 * Math.sin(Math.PI / 2 * t);
                double chord = Math.sqrt(ends(2 * radius)) * (0.04 + 0.22 * radius);
                Vec3 section =
                        new Vec3(chord * (0.5 - 0.8 * radius) * 0.5 * Math.sin(angle), radius, chord * Math.cos(angle));
                return section.rotated(new Vec3(0, -Math.toDegrees(Math.atan2(0.2, radius)), 0))
                        .plus(new Vec3(0, 0, -0.25 * radius * radius))
                        .rotated(around);
            });
        }
        return builder.build();
    }

    /** Open at the top, and of no thickness. */
    public static Model bowl() {
        return new ModelBuilder()
                .tube(48, 20, (angle, t) -> {
                    double radius = 0.5 * Math.sin(Math.PI / 2 * t);
                    return new Vec3(
                            radius * Math.cos(angle),
                            0.22 - 0.44 * Math.cos(Math.PI / 2 * t),
                            radius * Math.sin(angle));
                })
                .build();
    }

    /** 0 at both ends, and 1 in the middle. */
    private static double ends(double t) {
        return Math.max(0, 4 * t * (1 - t));
    }

    private static double bump(double t, double middle, double width) {
        return Math.exp(-Math.pow((t - middle) / width, 2));
    }
}
