package billow.solver.gas;

import billow.device.Buffer;
import billow.device.Element;
import billow.grid.Field;
import billow.grid.Grid;
import billow.scene.Cloud;
import billow.scene.Scene;
import billow.scene.Side;
import billow.solver.Advection;
import billow.solver.Space;

/** Clouds: vapour, condensation and latent heat in a stratified atmosphere. */
final class Weather {
    /** Vapour is lighter than the dry air that it replaces by this share of its own mass. */
    private static final double VAPOUR_LIFT = 0.61;

    private record Atmosphere(
            double ground, double stability, double gravity, double humidity, double humidityGradient) {
        static Atmosphere of(Scene scene) {
            Cloud cloud = scene.cloud();
            return new Atmosphere(
                    scene.fluid().ambient(),
                    cloud.stability() / 1000,
                    scene.fluid().gravity().length(),
                    cloud.humidity(),
                    (cloud.humidityAloft() - cloud.humidity())
                            / scene.domain().bounds().size().y());
        }
    }

    private final Space space;
    private final GasFields fields;
    private final Field vapour;
    private final Field excess;
    private final Buffer totals;

    Weather(Space space, GasFields fields) {
        this.space = space;
        this.fields = fields;
        vapour = fields.vapour().get(0);
        excess = space.field("excess vapour");
        totals = space.arena().allocate("water totals", Element.FLOAT, 2);
    }

    void start(Scene scene) {
        space.launch(
                "moisten",
                space.grid().cells(),
                space.grid(),
                space.cellSize(),
                Atmosphere.of(scene),
                space.openness(),
                vapour.buffer());
    }

    /** Moves the water and the cloud. Where none can leave, their total is kept. */
    void carry(Scene scene, Advection advection, double dt) {
        Grid grid = space.grid();
        boolean kept =
                scene.fluid().dissipation() == 0 && scene.domain().sides().noneMatch(Side::isCrossed);
        if (kept) {
            space.launch(
                    "measureWater",
                    grid.cells(),
                    grid,
                    vapour.buffer(),
                    fields.density().buffer(),
                    totals.slot(0));
        }
        advection.carryAmbient(vapour, fields.velocity(), dt, 0);
        advection.carry(fields.density(), fields.velocity(), dt, scene.fluid().dissipation());
        if (kept) {
            space.launch(
                    "measureWater",
                    grid.cells(),
                    grid,
                    vapour.buffer(),
                    fields.density().buffer(),
                    totals.slot(1));
            space.launch(
                    "restoreWater",
                    grid.cells(),
                    grid,
                    totals,
                    vapour.buffer(),
                    fields.density().buffer());
        }
    }

    void condense(Scene scene, double dt) {
        Grid grid = space.grid();
        Atmosphere air = Atmosphere.of(scene);

        space.launch(
                "condense",
                grid.cells(),
                grid,
                space.cellSize(),
                dt,
                air,
                fields.velocity().v().buffer(),
                space.openness(),
                vapour.buffer(),
                fields.density().buffer(),
                fields.temperature().buffer(),
                excess.buffer());
        space.launch(
                "addBuoyancy",
                space.allFaces(),
                grid,
                new Buoyancy(0, 0, air.gravity * VAPOUR_LIFT * Buoyancy.PER_GRAM).over(dt),
                excess.buffer(),
                excess.buffer(),
                space.openness(),
                fields.velocity().arguments());
    }

    /** A stable atmosphere swings up and down, and a step must be short against that. In seconds. */
    static double longestStep(Scene scene) {
        Atmosphere air = Atmosphere.of(scene);
        return 0.5 / Math.sqrt(air.gravity * Math.abs(air.stability) / air.ground);
    }
}
