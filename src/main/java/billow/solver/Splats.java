package billow.solver;

import billow.device.Range;
import billow.grid.Field;
import billow.grid.Velocity;
import billow.math.Bounds;
import billow.math.Vec3;
import billow.scene.Force;
import java.util.List;

/** Gaussian splats (Harris 2004): the scene's winds, and strokes. */
public record Splats(Space space) {
    /** In radii. Beyond this the Gaussian is under 0.02%. */
    private static final double REACH = 3;

    public void blow(List<Force> forces, Velocity velocity, double dt) {
        for (Force force : forces) {
            if (force.enabled()) {
                velocity.components()
                        .forEach(component -> splat(
                                component,
                                force.position(),
                                force.radius(),
                                force.acceleration().get(component.axis()) * dt,
                                0));
            }
        }
    }

    /** In m/s². */
    public static double strongest(List<Force> forces) {
        return forces.stream()
                .filter(Force::enabled)
                .mapToDouble(force -> force.acceleration().length())
                .max()
                .orElse(0);
    }

    public void push(Stroke stroke, Velocity velocity) {
        velocity.components()
                .forEach(component -> paint(stroke, component, stroke.velocity().get(component.axis())));
    }

    /** Draws a field towards a value. */
    public void paint(Stroke stroke, Field field, double value) {
        splat(field, stroke.position(), stroke.radius(), value, 1);
    }

    private void splat(Field field, Vec3 centre, double radius, double value, double replaced) {
        Range range = space.near(Bounds.around(centre, Vec3.all(REACH * radius)), field.axis());
        space.launch(
                "splat",
                range,
                space.grid(),
                space.cellSize(),
                field.axis(),
                centre,
                radius,
                value,
                replaced,
                space.openness(),
                field.buffer());
    }
}
