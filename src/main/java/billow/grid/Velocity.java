package billow.grid;

import billow.device.Arena;
import billow.device.Arguments;
import billow.device.Element;
import java.util.List;

/** The three components of a staggered velocity, in m/s. In 2D {@code w} stays zero. */
public record Velocity(Field u, Field v, Field w, int dimensions) {
    public static Velocity allocate(Arena arena, Grid grid, Element element) {
        return new Velocity(
                new Field(arena, "u", grid, 0, element),
                new Field(arena, "v", grid, 1, element),
                new Field(arena, "w", grid, 2, element),
                grid.dimensions());
    }

    /** Two in 2D. */
    public List<Field> components() {
        return List.of(u, v, w).subList(0, dimensions);
    }

    /** The {@code w} of a 2D grid. */
    public List<Field> unused() {
        return List.of(u, v, w).subList(dimensions, 3);
    }

    /** The three fields that kernels take it as. */
    public Arguments arguments() {
        return Arguments.of(u.buffer(), v.buffer(), w.buffer());
    }
}
