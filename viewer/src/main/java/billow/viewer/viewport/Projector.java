package billow.viewer.viewport;

import billow.math.Bounds;
import billow.math.Vec3;
import billow.render.Eye;
import billow.scene.Pixels;
import billow.scene.Scene;
import java.awt.Component;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.Optional;

/** Goes between the world and the points of a viewport, whose size is in Swing's units. */
record Projector(Eye eye, Pixels size) {
    static Projector of(Scene scene, Component viewport) {
        Pixels size = new Pixels(Math.max(1, viewport.getWidth()), Math.max(1, viewport.getHeight()));
        return new Projector(Eye.of(scene, size.aspect()), size);
    }

    Point2D onScreen(Vec3 point) {
        Vec3 shown = eye.project(point, size);
        return new Point2D.Double(shown.x(), shown.y());
    }

    double depthOf(Vec3 point) {
        return point.minus(eye.position()).dot(eye.forward());
    }

    /** The point under the mouse that is as far in front of the camera as {@code level}. */
    Vec3 under(Point2D mouse, Vec3 level) {
        return eye.position().plus(eye.through(mouse.getX(), mouse.getY(), size).times(depthOf(level)));
    }

    /** The length of one unit of the screen, at a point. */
    double metresPerUnit(Vec3 point) {
        return 2 * eye.tanHalfFov() * depthOf(point) / size.height();
    }

    /** The part of a line that is in front of the camera. */
    Optional<Line2D> line(Vec3 from, Vec3 to) {
        double near = 1e-3 * eye.distance();
        double a = depthOf(from);
        double b = depthOf(to);
        if (Math.max(a, b) <= near) {
            return Optional.empty();
        }
        Vec3 cut = from.plus(to.minus(from).times((near - a) / (b - a)));
        return Optional.of(new Line2D.Double(onScreen(a < near ? cut : from), onScreen(b < near ? cut : to)));
    }

    /** How far along the mouse's ray a box begins; infinite if the ray misses it. */
    double distanceTo(Bounds box, Point2D mouse) {
        Vec3 direction = eye.through(mouse.getX(), mouse.getY(), size);
        Vec3 a = Vec3.of(axis -> (box.min().get(axis) - eye.position().get(axis)) / direction.get(axis));
        Vec3 b = Vec3.of(axis -> (box.max().get(axis) - eye.position().get(axis)) / direction.get(axis));
        double enter = Math.max(0, a.min(b).largest());
        return enter <= -a.max(b).times(-1).largest() ? enter : Double.POSITIVE_INFINITY;
    }
}
