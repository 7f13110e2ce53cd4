package billow.solver.gas;

import billow.device.Arena;
import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.Velocity;
import billow.solver.Space;
import java.util.List;
import java.util.stream.Stream;

/** The state of a gas. Temperature is in kelvin above ambient. */
public record GasFields(Velocity velocity, Field density, Field temperature) {
    static GasFields allocate(Space space) {
        Arena arena = space.arena();
        Grid grid = space.grid();
        return new GasFields(
                Velocity.allocate(arena, grid),
                new Field(arena, "density", grid, Grid.CENTRES),
                new Field(arena, "temperature", grid, Grid.CENTRES));
    }

    public List<Field> all() {
        return Stream.concat(velocity.components().stream(), Stream.of(density, temperature))
                .toList();
    }
}
