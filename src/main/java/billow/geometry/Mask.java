package billow.geometry;

import billow.math.Bounds;
import billow.math.Vec3;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The bright pixels of an image, the top row first. */
public record Mask(int width, int height, BitSet bright) {
    /** Larger images are sampled down to this. */
    public static final int MAX_SIDE = 512;

    /** A fissure that forks as it runs from left to right. */
    public static Mask crack() {
        Mask mask = new Mask(MAX_SIDE, MAX_SIDE * 5 / 8, new BitSet());
        mask.fissure(new Random(12), new Vec3(50, 175, 0), -0.1, 420, 15);
        return mask;
    }

    private void fissure(Random random, Vec3 start, double heading, int length, double widest) {
        Vec3 at = start;
        double bend = 0;
        for (int step = 0; step < length; step++) {
            bend = step % 17 == 0 ? (step % 34 == 0 ? 1 : -1) * random.nextDouble() * 0.85 : bend;
            at = at.plus(new Vec3(Math.cos(heading + bend), Math.sin(heading + bend), 0));
            double share = (double) step / length;
            double radius = 0.6 + widest * (length > 300 ? Math.sqrt(Math.sin(Math.PI * share)) : 1 - share);
            for (int y = Math.max(0, (int) (at.y() - radius)); y < Math.min(height, at.y() + radius); y++) {
                double half = Math.sqrt(Math.max(0, radius * radius - Math.pow(y - at.y(), 2)));
                bright.set(
                        y * width + (int) Math.max(0, at.x() - half), y * width + (int) Math.min(width, at.x() + half));
            }
            if (length > 300 && step % 75 == 60 && share < 0.85) {
                fissure(random, at, heading + (step % 150 == 60 ? 0.95 : -0.85), 80 + random.nextInt(50), 0.7 * radius);
            }
        }
    }

    private record Wall(Bounds box, boolean far) {}

    /**
     * A box for each run of pixels, so that a mask is a mesh like any other. The walls between rows are caps, which are
     * never drawn. Their bare parts are drawn, and each has a reversed cap that takes it out of the winding again. Empty
     * if no pixel is wanted.
     */
    public Optional<Mesh> extrude(Vec3 size, boolean invert, boolean upright) {
        int across = upright ? 1 : 2;
        ModelBuilder builder = new ModelBuilder();
        List<Wall> whole = new ArrayList<>();
        List<Wall> bare = new ArrayList<>();
        for (int y = 0; y < height; y++) {
            for (boolean far : List.of(false, true)) {
                for (Bounds box : runs(row(y, invert), y, size, upright)) {
                    builder.face(box, 0, far, true);
                    builder.face(box, 3 - across, far, true);
                    whole.add(new Wall(box, far));
                }
                BitSet uncovered = row(y, invert);
                uncovered.andNot(row(far == upright ? y - 1 : y + 1, invert));
                runs(uncovered, y, size, upright).forEach(box -> bare.add(new Wall(box, far)));
            }
        }
        bare.forEach(wall -> builder.face(wall.box, across, wall.far, true));
        int drawn = builder.triangleCount();
        bare.forEach(wall -> builder.face(wall.box, across, wall.far, false));
        whole.forEach(wall -> builder.face(wall.box, across, wall.far, true));
        return drawn == 0 ? Optional.empty() : Optional.of(Mesh.centred(builder.build(), 0, drawn));
    }

    private BitSet row(int y, boolean invert) {
        if (y < 0 || y >= height) {
            return new BitSet();
        }
        BitSet row = bright.get(y * width, (y + 1) * width);
        row.flip(0, invert ? width : 0);
        return row;
    }

    private List<Bounds> runs(BitSet row, int y, Vec3 size, boolean upright) {
        return IntStream.iterate(row.nextSetBit(0), from -> from >= 0, from -> row.nextSetBit(row.nextClearBit(from)))
                .mapToObj(from -> Bounds.of(Stream.of(
                        corner(size, upright, from, y, -0.5),
                        corner(size, upright, row.nextClearBit(from), y + 1, 0.5))))
                .toList();
    }

    private Vec3 corner(Vec3 size, boolean upright, int x, int y, double side) {
        double across = ((double) x / width - 0.5) * size.x();
        double down = (double) y / height - 0.5;
        return upright
                ? new Vec3(across, -down * size.y(), side * size.x())
                : new Vec3(across, side * size.y(), down * size.z());
    }
}
