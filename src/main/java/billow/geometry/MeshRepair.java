package billow.geometry;

import static java.util.Objects.requireNonNull;

import billow.math.Bounds;
import billow.math.Vec3;
import billow.scene.Body;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the meshes that people really have safe to fill. Each connected shell is wound one way and its holes are
 * capped, which makes its winding number exact along any ray. It is then turned to face outwards, unless it is a cavity.
 */
public final class MeshRepair {
    /** A box that lacks its lid has holes of 20% of its area, and a hemisphere of 50%. */
    private static final double MAX_HOLE_SHARE = 0.3;

    /** Cavities are looked for only up to this many triangle tests. */
    private static final long MAX_CAVITY_WORK = 20_000_000;

    /** A shell, wound as most of its area was in the file. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Shell(int[] surface, int[] caps, double volume, Bounds bounds) {}

    private final Model model;
    private final float[] rest;
    private final Body.Shells policy;
    /** The vertices around each hole. Its cap's apex, their mean, is a new vertex. */
    private final List<int[]> rims = new ArrayList<>();

    private final List<Vec3> apexes = new ArrayList<>();

    private MeshRepair(Model model, Body.Shells policy) {
        this.model = model;
        this.rest = model.poses().get(0);
        this.policy = policy;
    }

    /** Empty if no triangle is left. */
    public static Optional<Mesh> repair(Model model, Body.Shells policy) {
        return Optional.of(model)
                .filter(given -> given.triangles().length > 0)
                .map(Welding::weld)
                .filter(welded -> welded.triangles().length > 0)
                .map(welded -> new MeshRepair(welded, policy).run());
    }

    private Mesh run() {
        List<int[]> sheets = new ArrayList<>();
        List<Shell> shells = new ArrayList<>();
        for (int[] surface : consistentShells()) {
            close(surface).ifPresentOrElse(shells::add, () -> sheets.add(surface));
        }
        List<Shell> outwards = shells.stream()
                .map(shell -> shell.volume < 0 == isCavity(shell, shells)
                        ? shell
                        : new Shell(flipped(shell.surface), flipped(shell.caps), -shell.volume, shell.bounds))
                .toList();
        int[] sheetCorners = sheets.stream().flatMapToInt(IntStream::of).toArray();
        int[] shellCorners = outwards.stream()
                .flatMapToInt(shell -> IntStream.of(shell.surface))
                .toArray();
        int[] all = Stream.of(
                        IntStream.of(sheetCorners),
                        IntStream.of(shellCorners),
                        outwards.stream().flatMapToInt(shell -> IntStream.of(shell.caps)))
                .flatMapToInt(part -> part)
                .toArray();
        return Mesh.centred(
                new Model(model.poses().stream().map(this::withApexes).toList(), model.duration(), all),
                sheetCorners.length / 3,
                (sheetCorners.length + shellCorners.length) / 3);
    }

    /** Spreads one winding across every edge that just two triangles share. */
    private List<int[]> consistentShells() {
        int[] triangles = model.triangles();
        int[] twins = Adjacency.twins(triangles);
        byte[] winding = new byte[triangles.length / 3];
        List<int[]> shells = new ArrayList<>();
        for (int seed = 0; seed < winding.length; seed++) {
            if (winding[seed] != 0) {
                continue;
            }
            winding[seed] = 1;
            List<Integer> members = new ArrayList<>(List.of(seed));
            double agreement = 0;
            for (int i = 0; i < members.size(); i++) {
                int triangle = members.get(i);
                agreement += winding[triangle]
                        * Adjacency.areaOf(rest, triangles, triangle).length();
                for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
                    int twin = twins[edge];
                    if (twin != Adjacency.NONE && winding[twin / 3] == 0) {
                        winding[twin / 3] =
                                (byte) (triangles[twin] == triangles[edge] ? -winding[triangle] : winding[triangle]);
                        members.add(twin / 3);
                    }
                }
            }
            int majority = agreement < 0 ? -1 : 1;
            shells.add(members.stream()
                    .flatMapToInt(t -> IntStream.of(0, winding[t] == majority ? 1 : 2, winding[t] == majority ? 2 : 1)
                            .map(i -> triangles[3 * t + i]))
                    .toArray());
        }
        return shells;
    }

    /** Empty for a sheet. */
    private Optional<Shell> close(int[] surface) {
        int rimsBefore = rims.size();
        int[] caps = capsOf(surface);
        double volume = 0;
        Vec3 origin = point(surface[0]);
        for (int[] corners : List.of(surface, caps)) {
            for (int i = 0; i < corners.length; i += 3) {
                volume += point(corners[i]).minus(origin).dot(area(corners, i)) / 6;
            }
        }
        double holes = totalArea(caps);
        if (caps.length > 0
                && (policy == Body.Shells.SHEET
                        || (policy == Body.Shells.AUTO && holes > MAX_HOLE_SHARE * totalArea(surface)))) {
            rims.subList(rimsBefore, rims.size()).clear();
            apexes.subList(rimsBefore, apexes.size()).clear();
            return Optional.empty();
        }
        return Optional.of(
                new Shell(surface, caps, volume, Bounds.of(IntStream.of(surface).mapToObj(this::point))));
    }

    /** Edges that no opposite edge cancels always form loops. A fan over each closes the surface, whatever its topology. */
    private int[] capsOf(int[] surface) {
        Map<List<Integer>, Integer> excess = new LinkedHashMap<>();
        int[] twins = Adjacency.twins(surface);
        for (int edge = 0; edge < surface.length; edge++) {
            int a = surface[edge];
            int b = surface[Adjacency.next(edge)];
            if (twins[edge] == Adjacency.NONE || surface[twins[edge]] == a) {
                excess.merge(List.of(Math.min(a, b), Math.max(a, b)), a < b ? 1 : -1, Integer::sum);
            }
        }
        excess.values().removeIf(count -> count == 0);
        int[] vertices = excess.keySet().stream()
                .flatMap(List::stream)
                .mapToInt(v -> v)
                .distinct()
                .sorted()
                .toArray();
        int[] parents = IntStream.range(0, vertices.length).toArray();
        IntUnaryOperator hole = vertex -> Adjacency.find(parents, Arrays.binarySearch(vertices, vertex));
        excess.keySet().forEach(edge -> parents[hole.applyAsInt(edge.get(0))] = hole.applyAsInt(edge.get(1)));

        Map<Integer, Integer> apexOfHole = new HashMap<>();
        IntStream.of(vertices)
                .boxed()
                .collect(Collectors.groupingBy(hole::applyAsInt, TreeMap::new, Collectors.toList()))
                .forEach((number, rim) -> {
                    apexOfHole.put(number, model.vertexCount() + rims.size());
                    rims.add(rim.stream().mapToInt(v -> v).toArray());
                    apexes.add(mean(rest, rims.get(rims.size() - 1)));
                });
        IntStream.Builder caps = IntStream.builder();
        excess.forEach((edge, count) -> IntStream.range(0, Math.abs(count))
                .forEach(copy -> caps.add(edge.get(count > 0 ? 1 : 0))
                        .add(edge.get(count > 0 ? 0 : 1))
                        .add(requireNonNull(apexOfHole.get(hole.applyAsInt(edge.get(0)))))));
        return caps.build().toArray();
    }

    /** A closed shell that lies within a larger one and is wound the other way, as the inner wall of a hollow thing is. */
    private boolean isCavity(Shell shell, List<Shell> all) {
        if (shell.caps.length > 0 || (long) all.size() * model.triangles().length > 3 * MAX_CAVITY_WORK) {
            return false;
        }
        Vec3 probe = point(shell.surface[0]);
        List<Shell> around = all.stream()
                .filter(other -> Math.abs(other.volume) > Math.abs(shell.volume)
                        && other.bounds.union(shell.bounds).equals(other.bounds)
                        && encloses(other, probe))
                .sorted(Comparator.comparingDouble(other -> -Math.abs(other.volume)))
                .toList();
        return !around.isEmpty() && around.get(0).volume * shell.volume < 0;
    }

    /** By the solid angle that the shell spans (Van Oosterom and Strackee 1983). */
    private boolean encloses(Shell shell, Vec3 probe) {
        double angle = 0;
        for (int[] corners : List.of(shell.surface, shell.caps)) {
            for (int i = 0; i < corners.length; i += 3) {
                Vec3 a = point(corners[i]).minus(probe).normalized();
                Vec3 b = point(corners[i + 1]).minus(probe).normalized();
                Vec3 c = point(corners[i + 2]).minus(probe).normalized();
                angle += 2 * Math.atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
            }
        }
        return Math.abs(angle) > 3 * Math.PI;
    }

    private Vec3 point(int vertex) {
        return vertex < model.vertexCount() ? Model.vertex(rest, vertex) : apexes.get(vertex - model.vertexCount());
    }

    private Vec3 area(int[] corners, int first) {
        Vec3 origin = point(corners[first]);
        return point(corners[first + 1])
                .minus(origin)
                .cross(point(corners[first + 2]).minus(origin));
    }

    private double totalArea(int[] corners) {
        return IntStream.range(0, corners.length / 3)
                .mapToDouble(triangle -> area(corners, 3 * triangle).length())
                .sum();
    }

    private static int[] flipped(int[] corners) {
        return IntStream.range(0, corners.length)
                .map(i -> corners[i - i % 3 + (3 - i % 3) % 3])
                .toArray();
    }

    private static Vec3 mean(float[] pose, int[] vertices) {
        return IntStream.of(vertices)
                .mapToObj(vertex -> Model.vertex(pose, vertex))
                .reduce(Vec3.ZERO, Vec3::plus)
                .times(1.0 / vertices.length);
    }

    private float[] withApexes(float[] pose) {
        float[] longer = Arrays.copyOf(pose, pose.length + 3 * rims.size());
        IntStream.range(0, rims.size())
                .forEach(i -> Model.put(longer, model.vertexCount() + i, mean(pose, rims.get(i))));
        return longer;
    }
}
