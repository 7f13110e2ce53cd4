package billow.solver.gas;

import billow.grid.Field;
import billow.grid.Velocity;
import billow.scene.Scene;
import billow.solver.Space;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The state of a gas. Each list is empty unless the scene uses what it stands for.
 *
 * @param temperature in kelvin above ambient
 * @param dye linear red, green and blue, each times the density
 * @param texture the texture coordinates along x and y less the cell's position, in metres
 */
record GasFields(
        Velocity velocity,
        Field density,
        Field temperature,
        List<Field> dye,
        List<Field> flame,
        List<Field> vapour,
        List<Field> texture) {
    static GasFields allocate(Space space, Scene scene) {
        BiFunction<Boolean, String, List<Field>> fields = (used, names) ->
                used ? Stream.of(names.split(" ", -1)).map(space::field).toList() : List.of();
        return new GasFields(
                space.velocity(),
                space.field("density"),
                space.field("temperature"),
                fields.apply(scene.hasDye(), "dye_r dye_g dye_b"),
                fields.apply(scene.hasFire(), "flame"),
                fields.apply(scene.cloud().enabled(), "vapour"),
                fields.apply(scene.texture().isOn(), "texture_x texture_y"));
    }

    /** Density, and the dye that goes with it. */
    List<Field> smoke() {
        return Stream.concat(Stream.of(density), dye.stream()).toList();
    }

    List<Field> scalars() {
        return Stream.of(List.of(density, temperature), dye, flame, vapour, texture)
                .flatMap(List::stream)
                .toList();
    }

    List<Field> all() {
        return Stream.concat(velocity.components().stream(), scalars().stream()).toList();
    }
}
