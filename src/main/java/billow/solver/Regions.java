package billow.solver;

import billow.device.Buffer;
import billow.device.Element;
import billow.device.Range;

/** The connected regions of a grid; see {@code kernels/regions.cu}. */
public final class Regions {
    /** As in {@code kernels/common/regions.cuh}. */
    public static final int MAX_REGIONS = 16_384;

    private final Space space;
    private final Buffer labels;
    private final Buffer count;

    public Regions(Space space) {
        this.space = space;
        labels = space.arena().allocate(space.grid().field("region labels", Element.INT));
        count = space.arena().allocate("regions", Element.INT, 1);
    }

    /** Of the cells in which a field is not zero. */
    public void find(Buffer openness) {
        space.launch("labelRuns", rows(), space.grid(), openness, labels);
        space.launch("joinRuns", rows(), space.grid(), openness, labels);
        count.clear();
        space.launch("numberRegions", rows(), space.grid(), openness, labels, count);
    }

    public Buffer labels() {
        return labels;
    }

    /** The rows of cells along x. */
    public Range rows() {
        return Range.of(space.grid().size().y(), space.grid().size().z());
    }
}
