package billow.render;

import static java.util.Objects.requireNonNull;

import billow.device.Buffer;
import billow.grid.Field;
import billow.grid.Grid;
import billow.grid.ParticleView;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a picture shows.
 *
 * @param fields by name; among them are always u, v, w and openness
 */
public record Subject(
        Grid grid, Map<String, Field> fields, @Nullable ParticleView particles, double time) {
    Buffer buffer(String name) {
        return requireNonNull(fields.get(name), name).buffer();
    }
}
