package billow.service;

import billow.io.Npy;
import billow.io.Png;

/** Writes the frames of one {@link Job}. */
final class Recorder implements AutoCloseable {
    private final Job job;
    private final OutputFolder output;
    private final StatsFile stats;

    Recorder(Job job, Session session) {
        this.job = job;
        output = OutputFolder.claim(job.folder(), session.source(), job.overwrite());
        stats = new StatsFile(output.file("stats.csv"));
    }

    /** Takes the session's present frame, and tells whether it was the last. */
    boolean take(Session session) {
        Simulation simulation = session.simulation();
        int frame = simulation.stats().frame();
        boolean last = job.lastFrame() != null && frame >= job.lastFrame();
        if (last || frame % job.every() == 0) {
            if (job.exports().contains(Export.PNG)) {
                Png.write(output.numbered("frame", frame, "png"), session.picture());
            }
            if (job.exports().contains(Export.NPY)) {
                simulation
                        .fieldNames()
                        .forEach(name -> Npy.write(output.numbered(name, frame, "npy"), simulation.read(name)));
            }
        }
        stats.add(simulation.stats());
        return last;
    }

    @Override
    public void close() {
        stats.close();
    }
}
