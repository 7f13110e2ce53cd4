package billow.solver.liquid;

import static java.util.Objects.requireNonNull;

import billow.device.Arena;
import billow.device.Arguments;
import billow.device.Buffer;
import billow.device.Element;
import billow.device.Range;
import billow.error.RunException;
import billow.error.Wording;
import billow.grid.Field;
import billow.grid.FieldData;
import billow.grid.Grid;
import billow.grid.ParticleView;
import billow.math.Vec3;
import billow.solver.Space;
import billow.solver.Stamps;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The storage of particles, which grows as they come; see {@code kernels/common/particles.cuh}. */
final class Particles {
    private static final int WAY = 6;
    private static final int EXTRA = 9;
    private static final String SAVED = "particles";
    private static final String SAVED_AGE = "steps since sorting";

    final CellCounts cells;
    final int extras;
    private final Space space;
    private final Buffer gone;
    private final Buffer peak;
    private int limit;
    private Storage storage;
    private int count;
    private int stepsSinceSorting;

    private record Storage(int capacity, Buffer planes, Buffer tickets, Buffer list) {}

    /** Each has {@code extras} numbers of its own. There is room for {@code expected} at first. */
    Particles(Space space, int extras, double expected, int limit) {
        this.space = space;
        this.extras = extras;
        this.limit = limit;
        cells = new CellCounts(space);
        gone = space.arena().allocate("particles gone", Element.INT, 1);
        peak = space.arena().allocate("fastest particle", Element.FLOAT, 1);
        storage = allocate(space.arena(), extras, (long) Math.min(expected, limit));
    }

    /** An odd multiple of 16, so that the planes start in different sets of a cache. */
    private static Storage allocate(Arena arena, int extras, long wanted) {
        int capacity = (int) (wanted / 1024 * 1024 + 1024 + 80);
        return new Storage(
                capacity,
                arena.allocate("particles", Element.FLOAT, (long) (EXTRA + extras) * capacity),
                arena.allocate("particles' tickets", Element.INT, capacity),
                arena.allocate("particles by cell", Element.INT, capacity));
    }

    void setLimit(int most) {
        limit = most;
    }

    ParticleView view() {
        return new ParticleView(space.grid(), storage.planes, storage.capacity, count);
    }

    Range all() {
        return view().all();
    }

    Arguments arguments() {
        return view().arguments();
    }

    /** Makes room for more, and returns the number of the first. */
    int add(int more) {
        if ((long) count + more > limit) {
            throw new RunException(Wording.format(
                    "The liquid needs %,d particles, and fluid.max_particles is %,d. Raise that,"
                            + " lower domain.resolution or fluid.particles_per_cell, or add a drain.",
                    (long) count + more, limit));
        }
        reserve(count + more);
        count += more;
        return count - more;
    }

    private void reserve(int wanted) {
        if (wanted > storage.capacity) {
            Storage old = storage;
            storage = allocate(space.arena(), extras, Math.max(wanted, Math.min(limit, wanted * 3L / 2)));
            space.launch("copyPlanes", Range.of(count, EXTRA + extras), old.capacity, old.planes, arguments());
            Stream.of(old.planes, old.tickets, old.list).forEach(Buffer::close);
        }
    }

    /** Each goes its way. {@code nearness} is 0 only far from solids. */
    void move(Buffer nearness) {
        space.launch(
                "moveParticles",
                all(),
                space.grid(),
                storage.capacity,
                space.openness(),
                nearness,
                storage.planes,
                gone);
    }

    /** Out of the solids, which have moved since {@code before} was the openness. */
    void evict(boolean hasSurface, Buffer surface, Buffer before) {
        space.launch(
                "evictParticles",
                all(),
                space.grid(),
                storage.capacity,
                hasSurface,
                surface,
                before,
                space.openness(),
                storage.planes,
                gone);
    }

    void drain(Stamps.Stamp stamp) {
        space.launch(
                "drainParticles",
                all(),
                space.grid(),
                space.cellSize(),
                stamp.shape(),
                stamp.outside(),
                arguments(),
                gone);
    }

    /** Removes those where {@code phi} is not negative. */
    void keepWithin(Field phi) {
        space.launch("keepWithin", all(), space.grid(), phi.buffer(), arguments(), gone);
    }

    /** As {@link Splats} does to a field. */
    void push(Vec3 centre, double radius, Vec3 value, double replaced) {
        space.launch(
                "pushParticles",
                all(),
                space.grid(),
                space.cellSize(),
                storage.capacity,
                centre,
                radius,
                value,
                replaced,
                storage.planes);
    }

    /** Every {@code interval} steps, puts neighbours side by side in memory and drops those that are gone. */
    void tidy(int interval) {
        if (++stepsSinceSorting < interval) {
            return;
        }
        stepsSinceSorting = 0;
        Grid grid = space.grid();
        Range before = all();
        cells.counts.clear();
        space.launch("drawTickets", before, grid, arguments(), cells.counts, storage.tickets);
        count = cells.scan(grid.cells());
        space.launch("listByCell", before, grid, arguments(), cells.starts, storage.tickets, storage.list);
        space.launch(
                "rankInCell", before, grid, arguments(), cells.counts, cells.starts, storage.list, storage.tickets);
        for (int plane = 0; plane < EXTRA + extras; plane += 3) {
            int planes = plane == WAY ? 0 : Math.min(3, EXTRA + extras - plane);
            if (planes > 0) {
                space.launch("shufflePlanes", before, plane, planes, storage.tickets, arguments());
                space.launch("restorePlane", Range.of(count, planes), plane, arguments());
            }
        }
        gone.clear();
    }

    /** Waits for the device. */
    int alive() {
        return count - gone.readInts()[0];
    }

    /** In m/s. Waits for the device. */
    double fastest() {
        space.launch("measureParticles", all(), arguments(), peak.slot(0));
        return Math.sqrt(peak.slot(0).read());
    }

    /** The planes that outlast a step. */
    private int[] keptPlanes() {
        return IntStream.range(0, EXTRA + extras)
                .filter(plane -> plane < WAY || plane >= EXTRA)
                .toArray();
    }

    void save(Map<String, FieldData> state) {
        for (int plane : keptPlanes()) {
            state.put(
                    SAVED + " " + plane,
                    FieldData.row(storage.planes.read(plane * storage.capacity, new float[count])));
        }
        state.put(SAVED_AGE, FieldData.row(new float[] {(float) stepsSinceSorting}));
    }

    void restore(Map<String, FieldData> state) {
        float[] xs = requireNonNull(state.get(SAVED + " 0")).values();
        count = 0;
        reserve(xs.length);
        count = xs.length;
        for (int plane : keptPlanes()) {
            storage.planes.write(
                    plane * storage.capacity,
                    requireNonNull(state.get(SAVED + " " + plane)).values());
        }
        gone.write(0, new int[] {
            (int) IntStream.range(0, count).filter(i -> xs[i] < 0).count()
        });
        stepsSinceSorting = (int) requireNonNull(state.get(SAVED_AGE)).values()[0];
    }
}
