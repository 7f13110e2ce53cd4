package billow.service;

import billow.device.Arena;
import billow.device.Device;
import billow.io.Npy;
import billow.io.Png;
import billow.render.Renderer;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a scene from start to end, into a folder.
 *
 * @param every writes frame 0, each multiple of this, and the last
 */
public record Run(SceneFile source, Path folder, Set<Export> exports, int every, boolean overwrite) {
    /** Tells {@code progress} of each frame, and returns the last. */
    public FrameStats execute(Device device, Consumer<FrameStats> progress) {
        Scene scene = source.scene();
        boolean rendered = exports.contains(Export.PNG);
        MemoryNeed.require(scene, rendered, device.info());
        try (Simulation simulation = Simulation.start(device, scene, InitialFields.read(source));
                Arena arena = new Arena(device)) {
            Renderer renderer = rendered ? new Renderer(arena, scene) : null;
            OutputFolder output = OutputFolder.claim(folder, source, overwrite);
            try (StatsFile stats = new StatsFile(output.file("stats.csv"))) {
                for (FrameStats frame = simulation.stats(); ; frame = simulation.advanceFrame()) {
                    boolean last = frame.frame() == scene.time().frames();
                    if (last || frame.frame() % every == 0) {
                        write(output, simulation, renderer);
                    }
                    stats.add(frame);
                    progress.accept(frame);
                    if (last) {
                        return frame;
                    }
                }
            }
        }
    }

    private void write(OutputFolder output, Simulation simulation, @Nullable Renderer renderer) {
        int frame = simulation.stats().frame();
        if (renderer != null) {
            Png.write(output.numbered("frame", frame, "png"), renderer.render(simulation.subject()));
        }
        if (exports.contains(Export.NPY)) {
            simulation
                    .fieldNames()
                    .forEach(name -> Npy.write(output.numbered(name, frame, "npy"), simulation.read(name)));
        }
    }
}
