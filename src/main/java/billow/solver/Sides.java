package billow.solver;

import billow.device.Buffer;
import billow.device.Range;
import billow.grid.Field;
import billow.grid.Velocity;
import billow.math.Int3;
import billow.math.Vec3;
import billow.scene.Boundary;
import billow.scene.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What the sides of the domain do to the fluid, beyond being walls. */
public final class Sides {
    /** The openness beyond a side, as in {@code kernels/common/grid.cuh}. */
    private static final double WALL = 0;

    private static final double OUTSIDE = 2;

    private record Placed(Side side, Range layer, Vec3 inwards) {}

    private final Space space;
    private final List<Placed> crossed = new ArrayList<>();
    private final Vec3 ambient;

    /** {@code initialWind} is the mean of the initial velocity. */
    public Sides(Space space, Vec3 initialWind) {
        this.space = space;
        Boundary boundary = space.domain().boundary();
        for (int axis = 0; axis < space.grid().dimensions(); axis++) {
            Vec3 unit = Int3.unit(axis).toVec3();
            crossed.add(new Placed(boundary.below(axis), space.layer(axis, 0), unit));
            crossed.add(new Placed(
                    boundary.above(axis), space.layer(axis, space.grid().size().get(axis) - 1), unit.times(-1)));
        }
        crossed.removeIf(placed -> !placed.side.isCrossed());
        // Inflows come last, so that they have their way at an edge that they share with an opening.
        crossed.sort(Comparator.comparing(placed -> !placed.side.isOpen()));
        ambient = crossed.stream()
                .map(Placed::side)
                .filter(side -> !side.isOpen())
                .map(Side::velocityOrZero)
                .findFirst()
                .orElse(initialWind);
    }

    /** Makes every cell fluid, and the border what lies beyond each side. */
    public static void mark(Space space, Buffer openness) {
        Boundary sides = space.domain().boundary();
        space.launch(
                "markSides",
                space.grid().cellsAndBorder(),
                space.grid(),
                Vec3.of(axis -> sides.below(axis).isOpen() ? OUTSIDE : WALL),
                Vec3.of(axis -> sides.above(axis).isOpen() ? OUTSIDE : WALL),
                openness);
    }

    public boolean hasInflow() {
        return crossed.stream().anyMatch(placed -> !placed.side.isOpen());
    }

    public void impose(Velocity velocity, double dt) {
        for (Placed placed : crossed) {
            Vec3 outside =
                    Objects.requireNonNullElse(placed.side.velocity(), placed.side.isOpen() ? ambient : Vec3.ZERO);
            space.launch(
                    "meetOutside",
                    placed.layer,
                    space.grid(),
                    placed.inwards,
                    outside,
                    !placed.side.isOpen(),
                    dt / space.cellSize(),
                    space.openness(),
                    velocity.arguments());
        }
    }

    /** Holds the cells next to each inflow at that side's value, if it has one. */
    public void feed(Field field, Function<Side, @Nullable Double> valueOf) {
        for (Placed placed : crossed) {
            Double value = valueOf.apply(placed.side);
            if (value != null) {
                space.launch("holdLayer", placed.layer, space.grid(), value, space.openness(), field.buffer());
            }
        }
    }
}
