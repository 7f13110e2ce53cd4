package billow.render;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Device;
import billow.device.Element;
import billow.grid.Field;
import billow.grid.Grid;
import billow.scene.Debug;
import billow.scene.Domain;
import billow.scene.Key;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A quantity at the cell centres, with the colours that it is shown in. */
final class QuantityMap {
    /** The constants of {@code kernels/inspection.cu} for quantities that are not stored. */
    private static final Map<Debug.Quantity, Integer> DERIVED =
            Map.of(Debug.Quantity.SPEED, 1, Debug.Quantity.VORTICITY, 2, Debug.Quantity.DIVERGENCE, 3);

    final Buffer values;
    final Buffer ramp;
    private final Device device;
    private final Buffer totals;
    private double fastest;

    QuantityMap(Arena arena, Domain domain) {
        device = arena.device();
        values = arena.allocate(Grid.of(domain).field("shown quantity"));
        ramp = arena.allocate("colour map", Element.VEC4, ColourMap.COLOURS);
        totals = arena.allocate("shown range", Element.FLOAT, 3);
    }

    /** A field that this fluid does not have is shown as zero. With no {@code range}, the scale ends at the largest value. */
    Legend update(Debug.Quantity quantity, @Nullable Double range, Subject subject, double cellSize) {
        Grid grid = subject.grid();
        Field stored = subject.fields().get(Key.spell(quantity));
        Buffer u = subject.buffer("u");
        device.launch(
                "deriveQuantity",
                grid.cells(),
                grid,
                cellSize,
                DERIVED.getOrDefault(quantity, 0),
                stored == null ? Grid.CENTRES : stored.axis(),
                stored == null ? u : stored.buffer(),
                u,
                subject.buffer("v"),
                subject.buffer("w"),
                values,
                totals.slot(0),
                totals.slot(1),
                totals.slot(2));
        float[] extremes = totals.readFloats();
        fastest = Math.max(extremes[2], 1e-9);
        if (stored == null && !DERIVED.containsKey(quantity)) {
            values.clear();
            Arrays.fill(extremes, 0);
        }
        double high = range != null ? range : Math.max(1e-9, Math.max(extremes[0], extremes[1]));
        boolean signed = quantity.isSigned(grid.dimensions()) || extremes[1] > 1e-3 * high;
        ColourMap map = signed ? ColourMap.DIVERGING : ColourMap.SEQUENTIAL;
        ColourMap.upload(ramp, share -> map.at(share).linear());
        return new Legend(
                Key.spell(quantity) + (quantity.unit().isEmpty() ? "" : ", " + quantity.unit()),
                map,
                signed ? -high : 0,
                high);
    }

    /** The largest speed, in m/s. */
    double fastest() {
        return fastest;
    }
}
