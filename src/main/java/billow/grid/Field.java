package billow.grid;

import billow.device.Arena;
import billow.device.Buffer;
import billow.device.Element;
import billow.math.Half;
import billow.math.Int3;

/** A named quantity on a grid. Its buffer changes, since a pass writes a new one and then takes it in exchange. */
public final class Field {
    private final String name;
    private final Grid grid;
    private final int axis;
    private Buffer buffer;

    /** {@code axis} is that of the faces that the values lie on, or {@link Grid#CENTRES}. */
    public Field(Arena arena, String name, Grid grid, int axis) {
        this(arena, name, grid, axis, Element.FLOAT);
    }

    public Field(Arena arena, String name, Grid grid, int axis, Element element) {
        this.name = name;
        this.grid = grid;
        this.axis = axis;
        this.buffer = arena.allocate(grid.field(name, element));
    }

    public String name() {
        return name;
    }

    public Grid grid() {
        return grid;
    }

    public int axis() {
        return axis;
    }

    public Buffer buffer() {
        return buffer;
    }

    /** Takes {@code newer} as its buffer, and returns the old one. */
    public Buffer exchange(Buffer newer) {
        Buffer old = buffer;
        buffer = newer;
        return old;
    }

    public FieldData read() {
        float[] padded = isHalf() ? Half.unpack(buffer.readInts()) : buffer.readFloats();
        Int3 size = grid.count(axis);
        float[] values = new float[(int) size.product()];
        forEachRow(size, (onDevice, onHost) -> System.arraycopy(padded, onDevice, values, onHost, size.x()));
        return new FieldData(size, grid.dimensions(), values);
    }

    public void write(FieldData data) {
        Int3 size = grid.count(axis);
        if (!data.size().equals(size)) {
            throw new IllegalArgumentException("'" + name + "' has " + size + " values, not " + data.size());
        }
        float[] padded = new float[buffer.length()];
        forEachRow(size, (onDevice, onHost) -> System.arraycopy(data.values(), onHost, padded, onDevice, size.x()));
        if (isHalf()) {
            buffer.write(0, Half.pack(padded));
        } else {
            buffer.write(0, padded);
        }
    }

    private boolean isHalf() {
        return buffer.spec().element() == Element.HALF;
    }

    private interface RowCopy {
        void copy(int onDevice, int onHost);
    }

    private void forEachRow(Int3 size, RowCopy row) {
        for (int z = 0; z < size.z(); z++) {
            for (int y = 0; y < size.y(); y++) {
                row.copy(grid.index(0, y, z), size.x() * (y + size.y() * z));
            }
        }
    }
}
