package billow.scene;

/** One side of the domain. */
public record Side(
        @Setting(help = "A wall that the fluid slides along, or an opening to still, clear air.", byDefault = "'slip'")
        Type type) {

    /** The kinds of side. */
    public enum Type {
        SLIP,
        OPEN
    }

    public boolean isOpen() {
        return type == Type.OPEN;
    }
}
