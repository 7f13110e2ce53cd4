package billow.cli;

import billow.error.InputException;
import billow.error.Wording;
import billow.output.Job;
import billow.scene.file.SceneFile;
import billow.service.Run;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Simulate a scene and write files. Needs no display.",
        footer = {
            "  billow run smoke",
            "  billow run fire --set domain.resolution=192 --export mp4,vdb --out out/fine",
            "  billow run mine.toml --frames 240 --every 10 --export png,npy --backend cpu",
            "  billow run mine.toml --frames 480 --resume"
        })
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "SCENE", description = "A TOML file, or the name of a built-in scene.")
    private String scene = "";

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: out/ and the scene's name.")
    private @Nullable Path folder;

    @Option(names = "--resume", description = "Continue from the newest sound checkpoint in DIR, if there is one.")
    private boolean resume;

    @Mixin
    private JobOptions output = new JobOptions();

    @Mixin
    private DeviceOptions devices = new DeviceOptions();

    @Override
    public Integer call() {
        SceneFile source = read(scene, output.assignments());
        Job job = output.job(folder != null ? folder : Path.of("out", source.name()), source.scene(), resume);
        if (resume && job.start() == Job.Start.OVERWRITE) {
            throw new InputException("--overwrite deletes the checkpoint that --resume needs. Give one of the two.");
        }
        long began = System.nanoTime();
        List<Double> stepMs = new ArrayList<>();
        try (Progress progress = new Progress(err(), source.scene().time().frames())) {
            Run.execute(
                    source,
                    job,
                    () -> devices.open(err()),
                    frame -> {
                        stepMs.add(frame.stepMs());
                        progress.show(frame.frame());
                    },
                    remark -> err().println("billow: " + remark));
        }
        out().println(Wording.format(
                "Wrote %s: %d frames of %s cells in %.1f s, of which simulation took %.1f ms a frame.",
                job.folder(),
                stepMs.size() - 1,
                source.scene().domain().describeCells(),
                (System.nanoTime() - began) * 1e-9,
                stepMs.stream().skip(1).mapToDouble(ms -> ms).average().orElse(0)));
        return 0;
    }
}
