package billow.scene;

/** An {@code [[obstacle]]} table. */
public record Obstacle(
        @Setting(help = "", inline = true) Body body,

        @Setting(
                help = "Whether fluid slides along it or sticks to it. \"auto\" sticks if the fluid has viscosity.",
                byDefault = "'auto'")
        Surface surface,

        @Setting(help = "The colour of its surface.", byDefault = "'#b8623c'")
        Colour color) {

    /** The conditions at a solid's surface. */
    public enum Surface {
        AUTO,
        SLIP,
        NO_SLIP
    }

    public boolean grips(Fluid fluid) {
        return surface == Surface.NO_SLIP || (surface == Surface.AUTO && fluid.viscosity() > 0);
    }
}
