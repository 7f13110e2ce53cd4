package billow.output;

import billow.grid.FieldData;
import billow.io.AtomicFile;
import billow.io.Npy;
import billow.io.Ply;
import billow.io.Png;
import billow.io.Volume;
import billow.io.Vti;
import billow.io.vdb.Vdb;
import billow.scene.Scene;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Writes the frames of one {@link Job}. */
public final class Recorder implements AutoCloseable {
    private final Job job;
    private final FrameSource source;
    private final OutputFolder output;
    private final StatsFile stats;
    private final WriteQueue queue = new WriteQueue();
    private long checkpointed = System.nanoTime();

    /** Takes over the folder, which has been claimed. {@code history} holds the rows of earlier frames. */
    public Recorder(Job job, FrameSource source, OutputFolder output, List<String> history) {
        this.job = job;
        this.source = source;
        this.output = output;
        stats = new StatsFile(output.file("stats.csv"), history);
    }

    /** Takes the source's present frame, and tells whether it was the last. */
    public boolean take() {
        int frame = source.stats().frame();
        boolean last = job.lastFrame() != null && frame >= job.lastFrame();
        if (last || frame % job.every() == 0) {
            queue.add(() -> read(frame));
        }
        stats.add(source.stats());
        Double interval = job.options().checkpointSeconds();
        if (!last && interval != null && (System.nanoTime() - checkpointed) * 1e-9 >= interval) {
            checkpoint();
        }
        return last;
    }

    /** Takes all that the frame's files need off the device, and returns the work of writing them. */
    private Runnable read(int frame) {
        Map<Path, AtomicFile.Content> files = new LinkedHashMap<>();
        if (wants(Export.PNG) || wants(Export.MP4)) {
            files.put(pictureFolder().resolve(Export.PNG.fileName(frame)), Png.content(source.picture()));
        }
        if (wants(Export.FLIPBOOK)) {
            files.put(
                    stills().resolve(OutputFolder.numbered("tile", frame, "png")),
                    Png.content(source.tile(job.options().tile())));
        }
        Map<String, FieldData> fields =
                job.exports().stream().allMatch(Export::isRendered) ? Map.of() : source.fields();
        double cellSize = source.source().scene().domain().cellSize();
        if (wants(Export.NPY)) {
            fields.forEach((name, data) -> files.put(
                    output.file(OutputFolder.numbered(name, frame, "npy")), stream -> Npy.write(stream, data)));
        }
        if (wants(Export.VDB)) {
            files.put(
                    output.file(Export.VDB.fileName(frame)),
                    stream -> new Vdb(Volume.of(fields), cellSize, job.options().half()).writeTo(stream));
        }
        if (wants(Export.VTI)) {
            files.put(
                    output.file(Export.VTI.fileName(frame)),
                    stream -> new Vti(Volume.of(fields), cellSize).writeTo(stream));
        }
        if (wants(Export.PLY) && fields.containsKey("phi")) {
            files.put(output.file(Export.PLY.fileName(frame)), new Ply(fields, cellSize));
        }
        return () -> files.forEach(AtomicFile::write);
    }

    /** It is written after every frame before it, so a run that resumes from it lacks none. */
    private void checkpoint() {
        if (job.options().checkpointSeconds() != null) {
            queue.add(() -> {
                Checkpoint checkpoint =
                        Checkpoint.of(source.source().scene(), job.folder(), stats.history(), source.snapshot());
                return () -> new Checkpoints(job.folder()).add(checkpoint);
            });
            checkpointed = System.nanoTime();
        }
    }

    /** Writes a last checkpoint, and unless the job was called off the files that are made of all the frames. */
    public void finish(boolean calledOff) {
        checkpoint();
        Scene scene = source.source().scene();
        NavigableMap<Integer, Double> times = stats.times();
        double rate = scene.time().playbackRate() / job.every();
        queue.add(() -> () -> {
            if (wants(Export.VTI)) {
                Map<Double, String> series = new TreeMap<>();
                taken(job.folder(), "frame", "vti", times)
                        .forEach((frame, file) -> series.put(times.get(frame), String.valueOf(file.getFileName())));
                AtomicFile.write(output.file("frames.pvd"), Vti.series(series));
            }
            if (wants(Export.FLIPBOOK) && !calledOff) {
                Flipbook.write(
                        output.file("flipbook.png"),
                        List.copyOf(taken(stills(), "tile", "png", times).values()),
                        job.options().tile(),
                        rate);
            }
            if (wants(Export.MP4) && !calledOff) {
                Map<Integer, Path> pictures = taken(output.file(OutputFolder.STILLS), "frame", "png", times);
                taken(job.folder(), "frame", "png", times)
                        .forEach(wants(Export.PNG) ? pictures::put : pictures::putIfAbsent);
                Movie.write(output.file("movie.mp4"), List.copyOf(pictures.values()), rate);
            }
        });
    }

    /** The files of this job's frames, and not those that a run with other options has left between them. */
    private Map<Integer, Path> taken(Path folder, String stem, String ending, NavigableMap<Integer, Double> times) {
        Map<Integer, Path> files = OutputFolder.sequence(folder, stem, ending);
        files.keySet()
                .removeIf(frame ->
                        !times.containsKey(frame) || (frame % job.every() != 0 && !frame.equals(times.lastKey())));
        return files;
    }

    private boolean wants(Export export) {
        return job.exports().contains(export);
    }

    private Path pictureFolder() {
        return wants(Export.PNG) ? job.folder() : stills();
    }

    private Path stills() {
        AtomicFile.createFolder(output.file(OutputFolder.STILLS));
        return output.file(OutputFolder.STILLS);
    }

    /** Waits until all is written. */
    @Override
    public void close() {
        try (output;
                queue) {
            stats.flush();
        }
    }
}
