package billow.geometry;

import billow.math.Bounds;
import billow.math.Vec3;
import java.util.BitSet;
import java.util.Optional;
import java.util.Random;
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

    /** A box for each run of pixels, so that a mask is a mesh like any other. Empty if no pixel is wanted. */
    public Optional<Mesh> extrude(Vec3 size, boolean invert, boolean upright) {
        ModelBuilder builder = new ModelBuilder();
        for (int y = 0; y < height; y++) {
            BitSet row = bright.get(y * width, (y + 1) * width);
            if (invert) {
                row.flip(0, width);
            }
            for (int from = row.nextSetBit(0); from >= 0; from = row.nextSetBit(row.nextClearBit(from))) {
                builder.box(Bounds.of(Stream.of(
                        corner(size, upright, from, y, -0.5),
                        corner(size, upright, row.nextClearBit(from), y + 1, 0.5))));
            }
        }
        Model model = builder.build();
        return model.triangles().length == 0
                ? Optional.empty()
                : Optional.of(Mesh.centred(model, 0, model.triangles().length / 3));
    }

    private Vec3 corner(Vec3 size, boolean upright, int x, int y, double side) {
        double across = ((double) x / width - 0.5) * size.x();
        double down = (double) y / height - 0.5;
        return upright
                ? new Vec3(across, -down * size.y(), side * size.x())
                : new Vec3(across, side * size.y(), down * size.z());
    }
}
