package billow.viewer.viewport;

import billow.error.Wording;
import billow.math.Vec3;
import billow.render.Eye;
import billow.scene.Camera;
import billow.scene.Domain;
import billow.scene.Scene;
import billow.viewer.model.Document;
import java.awt.Component;

/** Steers a document's camera. */
public record CameraRig(Document document, Component viewport) {
    private static final double DEGREES_PER_UNIT = 0.35;

    /** In 2D there is nothing to circle, so it pans. */
    void orbit(double dx, double dy) {
        if (document.scene().domain().dimensions() == 2) {
            pan(dx, dy);
            return;
        }
        Camera camera = document.scene().camera();
        Eye eye = projector().eye();
        set(
                eye.target(),
                eye.distance(),
                Math.IEEEremainder(camera.azimuth() - dx * DEGREES_PER_UNIT, 360),
                Math.max(-89, Math.min(89, camera.elevation() + dy * DEGREES_PER_UNIT)));
    }

    void pan(double dx, double dy) {
        Eye eye = projector().eye();
        double scale = projector().metresPerUnit(eye.target());
        shift(eye.right().times(-dx * scale).plus(eye.up().times(dy * scale)), 1);
    }

    void zoom(double notches) {
        shift(Vec3.ZERO, Math.pow(1.12, notches));
    }

    /** Right, up and forward, in lengths of the domain. In 2D forward is a zoom. */
    void fly(Vec3 move) {
        Eye eye = projector().eye();
        Domain domain = document.scene().domain();
        boolean flat = domain.dimensions() == 2;
        Vec3 way = eye.right()
                .times(move.x())
                .plus(Vec3.UP.times(move.y()))
                .plus(eye.forward().times(flat ? 0 : move.z()));
        shift(way.times(domain.bounds().size().largest()), flat ? Math.exp(-move.z()) : 1);
    }

    public void frameAll() {
        Camera camera = document.scene().camera();
        document.edit(document.scene()
                .with("camera", new Camera(null, null, camera.azimuth(), camera.elevation(), camera.fov())));
    }

    private void shift(Vec3 way, double zoom) {
        Camera camera = document.scene().camera();
        Eye eye = projector().eye();
        set(eye.target().plus(way), eye.distance() * zoom, camera.azimuth(), camera.elevation());
    }

    private void set(Vec3 target, double distance, double azimuth, double elevation) {
        Scene scene = document.scene();
        double size = scene.domain().bounds().size().largest();
        double far = Math.min(1e6, 100 * size);
        Vec3 within = Vec3.of(axis ->
                axis < scene.domain().dimensions() ? tidy(Math.max(-far, Math.min(far, target.get(axis)))) : 0);
        document.edit(scene.with(
                "camera",
                new Camera(
                        within,
                        tidy(Math.max(0.01 * size, Math.min(far, distance))),
                        tidy(azimuth),
                        tidy(elevation),
                        scene.camera().fov())));
    }

    private static double tidy(double value) {
        return Double.parseDouble(Wording.number(value, 5));
    }

    private Projector projector() {
        return Projector.of(document.scene(), viewport);
    }
}
