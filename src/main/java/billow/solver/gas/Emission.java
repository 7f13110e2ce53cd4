package billow.solver.gas;

import billow.math.Vec3;
import billow.scene.Emitter;
import billow.scene.Scene;
import billow.scene.Side;
import billow.solver.Jets;
import billow.solver.Sides;
import billow.solver.Stamps;
import java.util.Objects;

/** What enters a gas: through its emitters, and through its inflows. */
record Emission(GasFields fields, Jets jets, Stamps stamps, Sides sides) {
    /** Over the {@code dt} seconds up to {@code time}. */
    void apply(Scene scene, double time, double dt) {
        for (Emitter emitter : scene.enabledEmitters()) {
            if (emitter.isOn(time, dt)) {
                stamps.lay(emitter.body(), time, dt, stamp -> emit(scene, emitter, stamp, time));
            }
        }
        Vec3 plain = scene.render().smokeColor().linear();
        sides.feed(fields.density(), Side::density);
        sides.feed(fields.temperature(), Side::temperature);
        for (int channel = 0; channel < fields.dye().size(); channel++) {
            double share = plain.get(channel);
            sides.feed(fields.dye().get(channel), side -> side.density() == null ? null : share * side.density());
        }
    }

    private void emit(Scene scene, Emitter emitter, Stamps.Stamp stamp, double time) {
        Double density = emitter.smokeDensity();
        jets.hold(fields.density(), density, emitter, stamp);
        jets.hold(fields.temperature(), emitter.temperature(), emitter, stamp);
        fields.flame().forEach(flame -> jets.hold(flame, emitter.fuel(), emitter, stamp));
        fields.vapour().forEach(vapour -> jets.hold(vapour, emitter.vapour(), emitter, stamp));
        Vec3 colour = Objects.requireNonNullElse(emitter.dye(), scene.render().smokeColor())
                .linear();
        for (int channel = 0; channel < fields.dye().size() && density != null; channel++) {
            jets.hold(fields.dye().get(channel), density * colour.get(channel), emitter, stamp);
        }
        jets.blow(fields.velocity(), emitter, stamp, time);
    }
}
