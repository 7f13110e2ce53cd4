package billow.grid;

import billow.device.Buffer;
import billow.device.BufferSpec;
import billow.device.Device;
import billow.device.Element;
import billow.device.Launch;
import billow.device.Range;
import billow.math.Int3;
import billow.scene.Domain;
import billow.scene.Side;

/** Where a grid's values lie in a field. It mirrors {@code kernels/common/grid.cuh}, which explains the layout. */
public record Grid(Int3 size, Int3 wraps, int strideY, int strideZ, int origin) {
    /** In place of an axis: the values lie at the cell centres, not on faces. */
    public static final int CENTRES = -1;

    /** Rows start on a multiple of this many values: an AVX2 vector, and a GPU's memory sector. */
    private static final int ROW_ALIGNMENT = 8;

    /** Layers before and after the cells. Restriction reads two past the end of an odd size. */
    private static final int MARGIN = 2;

    public static Grid of(Domain domain) {
        Int3 wraps = Int3.of(axis ->
                axis < domain.dimensions() && domain.boundary().below(axis).type() == Side.Type.PERIODIC ? 1 : 0);
        return startingAt(0, domain.cells(), wraps, domain.dimensions());
    }

    /** Of half the size. It may share its fields with other grids, and takes the values from {@code start} on. */
    public Grid coarser(int start) {
        return startingAt(start, size.blocksOf(2), wraps, dimensions());
    }

    private static Grid startingAt(int start, Int3 size, Int3 wraps, int dimensions) {
        int strideY = (size.x() + 2 + ROW_ALIGNMENT - 1) / ROW_ALIGNMENT * ROW_ALIGNMENT;
        int strideZ = dimensions == 2 ? 0 : strideY * (size.y() + 2);
        return new Grid(size, wraps, strideY, strideZ, start + MARGIN * (strideY + strideZ) + ROW_ALIGNMENT);
    }

    public int dimensions() {
        return strideZ == 0 ? 2 : 3;
    }

    private boolean isPeriodic() {
        return wraps.largest() > 0;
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
        return field(name, Element.FLOAT);
    }

    public BufferSpec field(String name, Element element) {
        return new BufferSpec(name, element, length(), size.product());
    }

    /** Launches a kernel, and fills in the border of each field of this grid that it wrote. */
    public void launch(Device device, String kernel, Range range, Object... arguments) {
        Launch launch = device.launch(kernel, range, arguments);
        for (int i = 0; i < launch.buffers().size() && isPeriodic() && range.elements() > 0; i++) {
            BufferSpec spec = launch.buffers().get(i).spec();
            if (launch.signature().fields().get(i).isWritten()
                    && spec.element().isReal()
                    && spec.payload() == size.product()
                    && spec.length() >= length()) {
                wrap(device, launch.buffers().get(i));
            }
        }
    }

    /** Fills in a field's border along the periodic axes. */
    public void wrap(Device device, Buffer field) {
        if (isPeriodic()) {
            int edge = size.largest() + 2;
            device.launch(
                    "wrapBorder",
                    new Range(Int3.ZERO, new Int3(edge, dimensions() == 2 ? 1 : edge, dimensions()), 1.0 / edge),
                    this,
                    field);
        }
    }
}
