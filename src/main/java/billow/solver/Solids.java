package billow.solver;

import static java.util.Objects.requireNonNull;

import billow.device.Buffer;
import billow.device.Element;
import billow.device.Range;
import billow.geometry.Prop;
import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.math.Bounds;
import billow.scene.Scene;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The obstacles on the grid. Those that stand still are voxelised once. */
public final class Solids {
    private record Solid(Prop prop, boolean grips) {}

    private final Space space;
    private final Voxeliser voxeliser;
    private List<Solid> solids = List.of();
    /** The openness with the still solids alone, if there are others. */
    private @Nullable Buffer still;
    /** As in {@code kernels/solids.cu}. */
    private @Nullable Buffer surface;

    private Optional<Bounds> stillBounds = Optional.empty();
    private Optional<Bounds> bounds = Optional.empty();

    public Solids(Space space, Voxeliser voxeliser) {
        this.space = space;
        this.voxeliser = voxeliser;
    }

    /** Places a scene's obstacles afresh. */
    public void set(Scene scene, double time) {
        solids = scene.enabledObstacles().stream()
                .map(obstacle -> new Solid(voxeliser.prepare(obstacle.body()), obstacle.grips(scene.fluid())))
                .toList();
        if (surface == null && (move() || solids.stream().anyMatch(Solid::grips))) {
            surface = space.arena().allocate(space.grid().field("solid surface", Element.VEC4));
        }
        if (still == null && move()) {
            still = space.arena().allocate(space.grid().field("still openness"));
        }
        Sides.mark(space, space.openness());
        stillBounds = mark(false, time);
        if (still != null) {
            space.copy(space.openness(), still);
        }
        bounds = union(stillBounds, mark(true, time));
        findNearness();
    }

    public boolean move() {
        return solids.stream().anyMatch(solid -> solid.prop.moves());
    }

    /** Of the fastest point of any solid as a rigid body, in m/s. */
    public double speedAt(double time) {
        return solids.stream()
                .filter(solid -> solid.prop.moves())
                .mapToDouble(solid -> solid.prop.speedAt(time))
                .max()
                .orElse(0);
    }

    /** Moves the solids, and gives the cells that they uncover values from those around. */
    public void moveTo(double time, List<Field> contents) {
        Optional<Bounds> before = bounds;
        space.copy(requireNonNull(still), space.openness());
        bounds = union(stillBounds, mark(true, time));
        Range changed = cells(union(before, bounds));
        contents.forEach(field -> space.launch(
                "refillUncovered", changed, space.grid(), space.openness(), space.nearness(), field.buffer()));
        findNearness();
    }

    private Optional<Bounds> mark(boolean moving, double time) {
        Optional<Bounds> marked = Optional.empty();
        for (Solid solid : solids) {
            if (solid.prop.moves() == moving) {
                marked = union(
                        marked, Optional.of(voxeliser.mark(solid.prop, time, space.openness(), surface, solid.grips)));
            }
        }
        return marked;
    }

    private void findNearness() {
        Grid grid = space.grid();
        Buffer spare = space.scratch().borrow();
        space.launch("spreadNearness", grid.cells(), grid, 0, space.openness(), space.nearness());
        space.launch("spreadNearness", grid.cells(), grid, 1, space.nearness(), spare);
        space.launch("spreadNearness", grid.cells(), grid, 2, spare, space.nearness());
        space.scratch().giveBack(spare);
    }

    /** Readies a velocity for sampling beside the obstacles. */
    public void slip(Velocity velocity) {
        space.launch(
                "slipAlongSolids",
                cells(bounds),
                space.grid(),
                surface != null,
                space.openness(),
                surface(),
                velocity.arguments());
    }

    /** Gives the faces of solids their velocity. Those of still ones must be zero already. */
    public void impose(Velocity velocity) {
        if (move()) {
            space.launch(
                    "imposeSolids", cells(bounds), space.grid(), space.openness(), surface(), velocity.arguments());
        }
    }

    public boolean hasSurface() {
        return surface != null;
    }

    public Buffer surface() {
        return surface == null ? voxeliser.noSurface() : surface;
    }

    private Range cells(Optional<Bounds> box) {
        return box.map(some -> space.near(some.grown(space.cellSize()), Grid.CENTRES))
                .orElse(Range.of(0));
    }

    private static Optional<Bounds> union(Optional<Bounds> a, Optional<Bounds> b) {
        return Stream.concat(a.stream(), b.stream()).reduce(Bounds::union);
    }
}
