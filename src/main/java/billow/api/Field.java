package billow.api;

import billow.grid.FieldData;
import java.util.Objects;

/** A copy of one field, laid out as the NPY export is. */
public final class Field {
    private final FieldData data;

    Field(FieldData data) {
        this.data = data;
    }

    /**
     * Gives the number of values along an axis. A component of the velocity has one more along its own.
     *
     * @param axis 0 for x, 1 for y, 2 for z
     * @return that number; 1 along z in 2D
     */
    public int size(int axis) {
        return data.size().get(Objects.checkIndex(axis, 3));
    }

    /**
     * Gives one value.
     *
     * @param x its column
     * @param y its row, from the floor
     * @param z its layer; 0 in 2D
     * @return the value, in SI units
     */
    public float at(int x, int y, int z) {
        return data.at(Objects.checkIndex(x, size(0)), Objects.checkIndex(y, size(1)), Objects.checkIndex(z, size(2)));
    }

    /** {@return all the values, with x varying fastest; the array is the caller's to keep} */
    public float[] values() {
        return data.values();
    }
}
