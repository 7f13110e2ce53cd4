package billow.service;

import billow.error.InputException;
import billow.output.Checkpoint;
import billow.output.Checkpoints;
import billow.output.Job;
import billow.output.OutputFolder;
import billow.output.Recorder;
import billow.scene.Scene;
import billow.scene.file.SceneEdits;
import billow.scene.file.SceneReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Begins the recording of a job, which may mean resuming it. */
final class Recordings {
    private Recordings() {}

    /** {@code remarks} is told how a resumed job begins. */
    static Recorder begin(Job job, Session session, Consumer<String> remarks) {
        job.check(session.scene());
        OutputFolder output = OutputFolder.lock(job.folder());
        try {
            Optional<Checkpoint> found = job.start() == Job.Start.RESUME
                    ? new Checkpoints(job.folder()).newestSound(problem -> remarks.accept("warning: " + problem))
                    : Optional.empty();
            found.ifPresent(checkpoint -> resume(session, checkpoint, job.folder(), remarks));
            boolean startsOver = job.start() == Job.Start.RESUME && found.isEmpty();
            output.claim(session.scene(), startsOver ? Job.Start.FRESH : job.start());
            if (startsOver) {
                remarks.accept(job.folder() + " has no sound checkpoint, so this starts from frame 0.");
            }
            return new Recorder(
                    job, session, output, found.map(Checkpoint::history).orElse(List.of()));
        } catch (RuntimeException | Error e) {
            output.close();
            throw e;
        }
    }

    private static void resume(Session session, Checkpoint checkpoint, Path folder, Consumer<String> remarks) {
        Scene stored = SceneReader.parse(checkpoint.scene(), folder);
        Scene scene = SceneEdits.normalised(session.scene());
        if (!scene.startsLike(stored)) {
            throw new InputException("The checkpoint in " + folder
                    + " has another grid, kind of fluid or start, so this scene cannot continue it."
                    + " Choose another --out, or use --overwrite in place of --resume.");
        } else if (!scene.hasPhysicsOf(stored)) {
            remarks.accept("warning: the scene's physics has changed since the checkpoint. The frames up to "
                    + checkpoint.frame() + " keep the old physics.");
        }
        session.simulation().restore(checkpoint.snapshot());
        remarks.accept("resuming from frame " + checkpoint.frame() + ".");
    }
}
