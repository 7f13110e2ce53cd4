package billow.grid;

import billow.device.BufferSpec;
import billow.device.Element;
import billow.device.Range;
import billow.math.Int3;

/** Where a grid's values lie in a field. It mirrors {@code kernels/common/grid.cuh}, which explains the layout. */
public record Grid(Int3 size, int strideY, int strideZ, int origin) {
    /** In place of an axis: the values lie at the cell centres, not on faces. */
    public static final int CENTRES = -1;

    /** Rows start on a multiple of this many values: an AVX2 vector, and a GPU's memory sector. */
    private static final int ROW_ALIGNMENT = 8;

    /** Layers before and after the cells. Restriction reads two past the end of an odd size. */
    private static final int MARGIN = 2;

    public static Grid of(Int3 size, int dimensions) {
        return startingAt(0, size, dimensions);
    }

    /** A grid that shares its fields with others, and takes the values from {@code start} on. */
    public static Grid startingAt(int start, Int3 size, int dimensions) {
        int strideY = (size.x() + 2 + ROW_ALIGNMENT - 1) / ROW_ALIGNMENT * ROW_ALIGNMENT;
        int strideZ = dimensions == 2 ? 0 : strideY * (size.y() + 2);
        return new Grid(size, strideY, strideZ, start + MARGIN * (strideY + strideZ) + ROW_ALIGNMENT);
    }

    public int dimensions() {
        return strideZ == 0 ? 2 : 3;
    }

    /** The length of a field that holds this grid. */
    public long length() {
        return origin
                + (long) (size.z() + MARGIN) * strideZ
                + (strideZ == 0 ? (long) (size.y() + MARGIN) * strideY : 2L * strideY);
    }

    public int index(int x, int y, int z) {
        return origin + x + y * strideY + z * strideZ;
    }

    /** The number of values along each axis, for the faces across {@code axis} or for {@link #CENTRES}. */
    public Int3 count(int axis) {
        return size.plus(Int3.unit(axis));
    }

    public Range cells() {
        return Range.of(size);
    }

    public Range cellsAndBorder() {
        Int3 border = Int3.of(axis -> axis < dimensions() ? 1 : 0);
        return new Range(Int3.ZERO.minus(border), size.plus(border).plus(border), 1);
    }

    public BufferSpec field(String name) {
        return new BufferSpec(name, Element.FLOAT, length(), size.product());
    }
}
