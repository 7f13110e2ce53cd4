package billow.sweep;

import billow.device.backend.Backends;
import billow.error.BillowException;
import billow.error.InputException;
import billow.output.Job;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import billow.service.LocalEngine;
import billow.service.Run;
import java.nio.file.Path;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every combination of some values, each with a folder of its own in {@code folder}. The last key varies fastest. */
public record Sweep(Path folder, List<Variation> variations, List<Variant> variants) {
    /** Slurm's usual limit for an array. */
    private static final int MAX_VARIANTS = 1000;

    /**
     * Reads and checks every scene before any runs.
     *
     * @param reader gives the scene with some assignments
     * @param jobs gives the job for a folder and its scene
     */
    public static Sweep plan(
            Path folder,
            List<Variation> variations,
            Function<List<String>, SceneFile> reader,
            BiFunction<Path, Scene, Job> jobs) {
        if (variations.stream().map(Variation::key).distinct().count() < variations.size()) {
            throw new InputException("A key is varied twice. Give all its values in one --vary.");
        }
        List<List<String>> combinations = List.of(List.of());
        for (Variation variation : variations) {
            if ((long) combinations.size() * variation.values().size() > MAX_VARIANTS) {
                throw new InputException("A sweep can have " + MAX_VARIANTS + " combinations. Vary fewer values.");
            }
            combinations = combinations.stream()
                    .flatMap(earlier -> variation.values().stream()
                            .map(value -> Stream.concat(earlier.stream(), Stream.of(variation.key() + "=" + value))
                                    .toList()))
                    .toList();
        }
        return new Sweep(
                folder,
                variations,
                combinations.stream()
                        .map(assignments -> {
                            SceneFile source = reader.apply(assignments);
                            Job job = jobs.apply(folder.resolve(Variant.folderName(assignments)), source.scene());
                            job.check(source.scene());
                            return new Variant(assignments, source, job);
                        })
                        .toList());
    }

    public List<Variant> unfinished() {
        return variants.stream()
                .filter(variant -> variant.job().start() == Job.Start.OVERWRITE || !variant.isFinished())
                .toList();
    }

    /** Runs the unfinished ones here, one at a time on each back end. One that fails stops no other. Returns how many failed. */
    public int run(List<String> backends, int threads, Consumer<String> remarks) {
        Queue<Variant> waiting = new LinkedBlockingQueue<>(unfinished());
        AtomicInteger failures = new AtomicInteger();
        backends.stream()
                .map(backend -> CompletableFuture.runAsync(
                        () -> {
                            for (Variant next = waiting.poll(); next != null; next = waiting.poll()) {
                                String name = next.name();
                                try {
                                    Run.execute(
                                            next.source(),
                                            next.jobToRun(),
                                            () -> Backends.open(backend, threads),
                                            frame -> {},
                                            remark -> remarks.accept(name + ": " + remark));
                                    remarks.accept(name + ": done; " + waiting.size() + " waiting.");
                                } catch (BillowException e) {
                                    failures.incrementAndGet();
                                    remarks.accept(name + ": " + e.getMessage());
                                }
                            }
                        },
                        work -> new Thread(work, "billow-sweep").start()))
                .toList()
                .forEach(LocalEngine::await);
        return failures.get();
    }
}
