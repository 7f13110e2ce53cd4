package billow.scene;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code [debug]} table. */
public record Debug(
        @Setting(help = "Shows a slice through this quantity in place of the fluid.", byDefault = "'none'")
        Quantity field,

        @Setting(help = "The axis that the slice lies across. In 2D it is always z.", byDefault = "'z'")
        Axis axis,

        @Setting(
                help = "How far along that axis the slice lies, as a share of the domain.",
                byDefault = "0.5",
                min = 0,
                max = 1)
        double position,

        @Setting(
                help = "The value at the end of the colour scale. \"auto\" is the largest in the frame.",
                unset = "auto",
                min = 1e-12,
                max = 1e12)
        @Nullable
        Double range,

        @Setting(help = "Draws the velocity within the slice as arrows.", byDefault = "false")
        boolean arrows,

        @Setting(help = "Draws the solid cells as cubes.", byDefault = "false")
        boolean solids) {

    /** What a slice can show. */
    public enum Quantity {
        NONE(""),
        DENSITY(""),
        TEMPERATURE("K"),
        FLAME(""),
        VAPOUR("g/kg"),
        PHI("m"),
        SPEED("m/s"),
        U("m/s"),
        V("m/s"),
        W("m/s"),
        PRESSURE("m/s"),
        VORTICITY("1/s"),
        DIVERGENCE("1/s");

        private final String unit;

        Quantity(String unit) {
            this.unit = unit;
        }

        public boolean isSigned(int dimensions) {
            return this == VORTICITY
                    ? dimensions == 2
                    : Set.of(PHI, U, V, W, PRESSURE, DIVERGENCE).contains(this);
        }

        public String unit() {
            return unit;
        }
    }

    public boolean isOn() {
        return field != Quantity.NONE || arrows || solids;
    }
}
