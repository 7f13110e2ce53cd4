package billow.service;

import billow.error.InputException;
import billow.error.Wording;
import billow.geometry.Prop;
import billow.io.mesh.Props;
import billow.math.Bounds;
import billow.math.Vec3;
import billow.scene.Body;
import billow.scene.Domain;
import billow.scene.Key;
import billow.scene.Scene;
import billow.scene.Side;
import billow.scene.Solver;
import billow.scene.file.SceneFile;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds things in a valid scene that will not do what their author meant. It imports the scene's meshes. */
public final class SceneAdvice {
    private SceneAdvice() {}

    public static List<String> warnings(SceneFile source) {
        Scene scene = source.scene();
        List<String> warnings = new ArrayList<>();
        props(source).forEach((key, prop) -> {
            Bounds bounds = prop.shapeAt(0).bounds();
            problem(prop, bounds, scene.domain())
                    .ifPresent(problem -> warnings.add(source.places().apply(key) + ": " + key + ", "
                            + bounds.describe(scene.domain().dimensions()) + " m, " + problem));
        });
        for (String list : List.of("fill", "drain")) {
            if (!scene.isLiquid() && Key.valueAt(scene, list) instanceof List<?> items && !items.isEmpty()) {
                warnings.add(source.places().apply(list + ".0") + ": a gas has no use for a " + list
                        + ". Set fluid.type to \"flip\" for a liquid.");
            }
        }
        if (scene.terrain().isOn() && !scene.uses("terrain")) {
            warnings.add(source.places().apply("terrain")
                    + ": only shallow water has a terrain. For other fluids, use an obstacle.");
        }
        if (scene.isLiquid() && scene.solver().storage() == Solver.Storage.HALF) {
            warnings.add(
                    source.places().apply("solver.storage") + ": half storage is for gases. A liquid keeps 32 bits.");
        }
        String boundary = source.places().apply("domain.boundary") + ": ";
        if (scene.fluid().viscosity() == 0
                && scene.domain().sides().anyMatch(side -> side.type() == Side.Type.NO_SLIP)) {
            warnings.add(boundary + "a no-slip side holds nothing back without fluid.viscosity.");
        }
        if (scene.fluid().diffusion() == 0
                && scene.domain().sides().anyMatch(side -> side.temperature() != null && !side.isCrossed())) {
            warnings.add(boundary + "a wall's temperature reaches the fluid only with fluid.diffusion.");
        }
        return warnings;
    }

    /** The enabled bodies by their dotted keys, as they are simulated. A file that cannot be used is refused with its place. */
    public static Map<String, Prop> props(SceneFile source) {
        Map<String, Prop> props = new LinkedHashMap<>();
        source.scene().bodies().forEach((key, body) -> {
            try {
                if (body.enabled()) {
                    props.put(key, Props.simulated(body, source.scene().domain()));
                }
            } catch (InputException e) {
                throw new InputException(source.places().apply(key + ".file") + ": " + e.getMessage(), e);
            }
        });
        return props;
    }

    private static Optional<String> problem(Prop prop, Bounds bounds, Domain domain) {
        Vec3 end = domain.bounds().max();
        String cure = prop.body().shape() == Body.Shape.MESH
                ? "Give it a fit and a position."
                : "Change its position or size.";
        DoubleSummaryStatistics sides = IntStream.range(0, domain.dimensions())
                .mapToDouble(bounds.size()::get)
                .summaryStatistics();
        if (!prop.body().moves()
                && IntStream.range(0, domain.dimensions())
                        .anyMatch(axis ->
                                bounds.max().get(axis) < 0 || bounds.min().get(axis) > end.get(axis))) {
            return Optional.of("lies wholly outside the domain, which runs "
                    + domain.bounds().describe(domain.dimensions()) + ". " + cure);
        } else if (sides.getMax() < domain.cellSize() * 0.999) {
            return Optional.of("is smaller than a cell (" + Wording.number(domain.cellSize(), 3)
                    + " m) and may cover none. " + cure);
        } else if (prop.body().shape() == Body.Shape.MESH && sides.getMin() > 3 * end.largest()) {
            return Optional.of("is far larger than the domain, perhaps in other units. " + cure);
        }
        return Optional.empty();
    }
}
