package billow.service;

import static java.util.stream.Collectors.joining;

import billow.error.Wording;
import billow.geometry.Shape;
import billow.math.Bounds;
import billow.math.Vec3;
import billow.scene.Body;
import billow.scene.Domain;
import billow.scene.Emitter;
import billow.scene.Obstacle;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds things in a valid scene that will not do what their author meant. */
public final class SceneAdvice {
    private SceneAdvice() {}

    public static List<String> warnings(SceneFile source) {
        List<String> warnings = new ArrayList<>();
        Scene scene = source.scene();
        inspect(source, "emitter", scene.emitter().stream().map(Emitter::body).toList(), warnings);
        inspect(
                source,
                "obstacle",
                scene.obstacle().stream().map(Obstacle::body).toList(),
                warnings);
        return warnings;
    }

    private static void inspect(SceneFile source, String table, List<Body> bodies, List<String> warnings) {
        Domain domain = source.scene().domain();
        for (int i = 0; i < bodies.size(); i++) {
            Bounds bounds = Shape.of(bodies.get(i), domain.dimensions()).bounds();
            String problem = problem(bounds, domain);
            if (bodies.get(i).enabled() && problem != null) {
                warnings.add(Wording.format(
                        "%s: %s.%d, from %s to %s m, %s",
                        source.places().apply(table + "." + i),
                        table,
                        i,
                        point(bounds.min(), domain),
                        point(bounds.max(), domain),
                        problem));
            }
        }
    }

    private static @Nullable String problem(Bounds bounds, Domain domain) {
        Vec3 end = domain.bounds().max();
        if (IntStream.range(0, domain.dimensions())
                .anyMatch(axis -> bounds.max().get(axis) <= 0 || bounds.min().get(axis) >= end.get(axis))) {
            return "lies wholly outside the domain, which ends at " + point(end, domain) + ". Change its position.";
        }
        if (IntStream.range(0, domain.dimensions())
                .anyMatch(axis -> bounds.size().get(axis) < domain.cellSize() * 0.999)) {
            return "is thinner than a cell (" + Wording.number(domain.cellSize(), 3)
                    + " m) and may cover none. Enlarge it, or raise domain.resolution.";
        }
        return null;
    }

    private static String point(Vec3 point, Domain domain) {
        return IntStream.range(0, domain.dimensions())
                .mapToObj(axis -> Wording.number(point.get(axis), 3))
                .collect(joining(", ", "[", "]"));
    }
}
