package billow.scene;

import java.util.List;

/** Evenly spaced colours. */
public record Ramp(List<Colour> colours) {
    public static final int MAX_COLOURS = 32;
}
