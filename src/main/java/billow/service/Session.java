package billow.service;

import billow.device.Device;
import billow.grid.FieldData;
import billow.io.Picture;
import billow.output.FrameSource;
import billow.render.Renderer;
import billow.scene.Key;
import billow.scene.Pixels;
import billow.scene.Render;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import billow.solver.FrameStats;
import billow.solver.Snapshot;
import java.util.LinkedHashMap;
import java.util.Map;

/** A scene that is being simulated and drawn on one device, and that can be changed as it runs. */
public final class Session implements FrameSource, AutoCloseable {
    private final Device device;
    private final Renderer renderer;
    private SceneFile source;
    private Simulation simulation;

    /** At frame 0. A scene that does not fit is refused before anything is allocated. */
    public Session(Device device, SceneFile source, boolean rendered) {
        this.device = device;
        this.source = source;
        SceneAdvice.props(source);
        MemoryNeed.require(source.scene(), rendered, device.info());
        simulation = Simulation.start(device, source.scene(), InitialFields.read(source));
        renderer = new Renderer(device);
    }

    public Device device() {
        return device;
    }

    @Override
    public SceneFile source() {
        return source;
    }

    public Scene scene() {
        return source.scene();
    }

    public Simulation simulation() {
        return simulation;
    }

    public Renderer renderer() {
        return renderer;
    }

    /** The fluid carries on wherever it can: it starts again only on another grid, or from other initial fields. */
    public void update(Scene changed) {
        SceneFile next = source.with(changed);
        if (!simulation.tryUpdate(changed)) {
            MemoryNeed.require(changed, true, device.info());
            Map<String, FieldData> initial = InitialFields.read(next);
            Snapshot state = simulation.canContinueAs(changed) ? simulation.snapshot() : null;
            close();
            simulation = Simulation.start(device, changed, initial);
            if (state != null) {
                simulation.restore(state);
            }
        }
        source = next;
    }

    @Override
    public FrameStats stats() {
        return simulation.stats();
    }

    @Override
    public Snapshot snapshot() {
        return simulation.snapshot();
    }

    @Override
    public Map<String, FieldData> fields() {
        Map<String, FieldData> fields = new LinkedHashMap<>();
        simulation.fieldNames().forEach(name -> fields.put(name, simulation.read(name)));
        return fields;
    }

    @Override
    public Picture tile(int side) {
        Render alone = Key.with(
                Key.with(Key.with(scene().render(), "size", new Pixels(side, side)), "transparent", true),
                "ground",
                false);
        return renderer.render(scene().with("render", alone), simulation.subject());
    }

    public Picture picture(Pixels size) {
        return renderer.render(scene().with("render", Key.with(scene().render(), "size", size)), simulation.subject());
    }

    @Override
    public Picture picture() {
        return renderer.render(scene(), simulation.subject());
    }

    @Override
    public void close() {
        renderer.close();
        simulation.close();
    }
}
