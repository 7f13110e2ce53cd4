package billow.scene;

/** An axis by name. */
public enum Axis {
    X,
    Y,
    Z;

    @SuppressWarnings("EnumOrdinal")
    public int number() {
        return ordinal();
    }
}
