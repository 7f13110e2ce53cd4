package billow.solver.liquid;

import billow.device.Buffer;
import billow.device.Element;
import billow.error.InputException;
import billow.error.Wording;
import billow.grid.Field;
import billow.grid.FieldData;
import billow.io.Images;
import billow.math.Bounds;
import billow.math.Int3;
import billow.math.Vec3;
import billow.scene.Boundary;
import billow.scene.Domain;
import billow.scene.Extent;
import billow.scene.Formula;
import billow.scene.Scene;
import billow.scene.Side;
import billow.scene.Terrain;
import billow.solver.Sides;
import billow.solver.Solids;
import billow.solver.Space;
import billow.solver.Stamps;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Objects;

/** Shallow water's view of the domain from above: a 2D grid whose y is the domain's z. */
final class Plan {
    private static final Side WALL = new Side(Side.Type.SLIP, null, null, null);
    private static final int MAX_IMAGE_SIDE = 4096;

    final Space space;
    final Field bed;
    /** The velocity of the walls. */
    final Buffer surface;
    /** The top of the shape that was last laid. */
    final Buffer tops;

    private final Space whole;
    private final Buffer outside;

    Plan(Space whole, Scene scene) {
        this.whole = whole;
        Domain domain = scene.domain();
        Int3 cells = domain.cells();
        Boundary sides = domain.boundary();
        boolean deep = domain.dimensions() == 3;
        space = new Space(
                whole.arena(),
                new Domain(
                        new Extent(new Vec3(cells.x(), cells.z(), 0).times(domain.cellSize())),
                        Math.max(cells.x(), cells.z()),
                        new Boundary(
                                WALL,
                                sides.below(0),
                                sides.above(0),
                                deep ? sides.below(2) : null,
                                deep ? sides.above(2) : null,
                                null,
                                null)),
                2);
        bed = space.field("bed");
        surface = space.arena().allocate(space.grid().field("walls' velocity", Element.VEC4));
        tops = space.arena().allocate(space.grid().field("tops"));
        outside = space.arena().allocate(space.grid().field("outside"));
        Sides.mark(space, space.openness());
        bed.write(heights(scene.terrain(), domain));
    }

    private FieldData heights(Terrain terrain, Domain domain) {
        Int3 size = space.grid().size();
        Formula formula = new Formula(Objects.requireNonNullElse(terrain.formula(), "0"));
        Path file = terrain.image();
        BufferedImage image = file == null ? null : Images.read(file, MAX_IMAGE_SIDE);
        float[] values = new float[(int) size.product()];
        for (int i = 0; i < values.length; i++) {
            double x = i % size.x() + 0.5;
            double z = Math.floorDiv(i, size.x()) + 0.5;
            double height = formula.at(x * domain.cellSize(), domain.dimensions() == 2 ? 0 : z * domain.cellSize());
            if (!Double.isFinite(height)) {
                throw new InputException(
                        "terrain.formula has no value at x = " + Wording.number(x * domain.cellSize(), 3) + ", z = "
                                + Wording.number(z * domain.cellSize(), 3) + ". Guard it with max or abs.");
            }
            height += image == null ? 0 : terrain.height() * Images.brightnessAt(image, x / size.x(), z / size.y());
            values[i] = (float) Math.max(0, Math.min(domain.bounds().max().y(), height));
        }
        return new FieldData(size, 2, values);
    }

    static Vec3 flatten(Vec3 vector) {
        return new Vec3(vector.x(), vector.z(), 0);
    }

    /** The columns under a shape. */
    Stamps.Stamp lay(Stamps.Stamp stamp) {
        space.launch(
                "findTops",
                space.grid().cells(),
                space.grid(),
                whole.grid(),
                whole.cellSize(),
                stamp.shape(),
                stamp.outside(),
                tops,
                outside);
        return Stamps.ofCells(
                outside,
                new Bounds(flatten(stamp.bounds().min()), flatten(stamp.bounds().max())));
    }

    /** Takes its walls from the solids at a height. */
    void slice(Solids solids, double height) {
        int layer = (int) Math.max(0, Math.min(whole.grid().size().y() - 1, height / whole.cellSize() - 0.5));
        space.launch(
                "sliceSolids",
                space.grid().cells(),
                space.grid(),
                whole.grid(),
                layer,
                solids.hasSurface(),
                whole.openness(),
                solids.surface(),
                space.openness(),
                surface);
    }
}
