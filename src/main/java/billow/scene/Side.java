package billow.scene;

import billow.math.Vec3;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One side of the domain. */
public record Side(
        @Setting(
                help =
                        "A wall that the fluid slides along or sticks to; an opening; a side that joins the opposite one;"
                                + " or one through which fluid is blown.",
                byDefault = "'slip'")
        Type type,

        @Setting(
                help =
                        "Of a wall sliding along itself, of the inflow, or of the air beyond an opening. \"auto\" is zero, but beyond an opening"
                                + " it is the inflow's, or else the mean initial velocity.",
                unit = "m/s",
                unset = "auto",
                min = -1e4,
                max = 1e4,
                only = "type=no-slip,open,inflow")
        @Nullable
        Vec3 velocity,

        @Setting(
                help =
                        "Above ambient: of the inflow, or of a wall, which passes it on by fluid.diffusion. Without one a wall insulates.",
                unit = "K",
                unset = "none",
                only = "type=slip,no-slip,inflow")
        @Nullable
        Double temperature,

        @Setting(help = "Of the smoke in the inflow.", unset = "none", min = 0, only = "type=inflow") @Nullable
        Double density) {

    /** The kinds of side. */
    public enum Type {
        SLIP,
        NO_SLIP,
        OPEN,
        PERIODIC,
        INFLOW
    }

    public boolean isOpen() {
        return type == Type.OPEN;
    }

    /** Whether fluid enters or leaves the domain here. */
    public boolean isCrossed() {
        return type == Type.OPEN || type == Type.INFLOW;
    }

    public Vec3 velocityOrZero() {
        return Objects.requireNonNullElse(velocity, Vec3.ZERO);
    }
}
