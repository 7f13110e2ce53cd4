package billow.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import billow.error.InputException;
import billow.error.RunException;
import billow.io.AtomicFile;
import billow.output.Checkpoints;
import billow.output.Job;
import billow.output.OutputFolder;
import billow.scene.Key;
import billow.scene.file.SceneWriter;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Submits a sweep as a Slurm job array. Each task resumes from its checkpoint, so it may be requeued.
 *
 * @param options further arguments of {@code sbatch}, for the array
 * @param summaryOptions those for the job that writes the summary after it
 * @param runOptions further arguments of each {@code billow run}
 */
public record Slurm(List<String> options, List<String> summaryOptions, List<String> runOptions) {
    /** Returns the numbers of the array and of the summary's job. {@code summary} is the Billow command that writes that. */
    public List<String> submit(Sweep sweep, List<String> summary) {
        Path folder = sweep.folder().toAbsolutePath().resolve("slurm");
        AtomicFile.createFolder(folder);
        List<Variant> variants = sweep.unfinished();
        StringBuilder script = new StringBuilder("#!/bin/sh\ncase \"$SLURM_ARRAY_TASK_ID\" in\n");
        for (int task = 0; task < variants.size(); task++) {
            script.append(task + ") " + command(runArguments(variants.get(task), folder)) + " ;;\n");
        }
        String array = sbatch(
                folder,
                "tasks.sh",
                script + "esac\n",
                Stream.concat(
                        Stream.of("--array=0-" + (variants.size() - 1), "--requeue", "--output=task-%a.log"),
                        options.stream()));
        String last = sbatch(
                folder,
                "summary.sh",
                "#!/bin/sh\ncd " + quoted(Path.of("").toAbsolutePath().toString()) + " && " + command(summary) + "\n",
                Stream.concat(
                        Stream.of("--dependency=afterany:" + array, "--output=summary.log"), summaryOptions.stream()));
        return List.of(array, last);
    }

    /** The scene is written out now, so that later edits do not reach tasks that are waiting. */
    private List<String> runArguments(Variant variant, Path folder) {
        Job job = variant.jobToRun();
        if (job.start() != Job.Start.RESUME) {
            try (OutputFolder output = OutputFolder.lock(job.folder())) {
                output.claim(variant.source().scene(), job.start());
                new Checkpoints(job.folder())
                        .files()
                        .values()
                        .forEach(file -> file.toFile().delete());
            }
        }
        Path scene = folder.resolve(variant.name() + ".toml");
        AtomicFile.write(scene, SceneWriter.write(variant.source().scene(), folder));
        List<String> arguments = new ArrayList<>(List.of(
                "run",
                scene.toString(),
                "--resume",
                "--out=" + job.folder().toAbsolutePath(),
                "--every=" + job.every(),
                "--export=" + job.exports().stream().map(Key::spell).collect(joining(",")),
                "--tile=" + job.options().tile(),
                "--checkpoint-every="
                        + requireNonNull(job.options().checkpointSeconds()).intValue()));
        arguments.addAll(job.options().half() ? List.of("--half") : List.of());
        arguments.addAll(runOptions);
        return arguments;
    }

    /** With exec, so that Slurm's SIGTERM reaches Billow, which then writes a checkpoint. */
    private static String command(List<String> arguments) {
        List<String> path = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .toList();
        return Stream.of(
                        List.of(Path.of(System.getProperty("java.home"), "bin", "java")
                                .toString()),
                        path.size() == 1
                                ? List.of("-jar", path.get(0))
                                : List.of("-cp", String.join(File.pathSeparator, path), "billow.cli.Main"),
                        arguments)
                .flatMap(List::stream)
                .map(Slurm::quoted)
                .collect(joining(" ", "exec ", ""));
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }

    private static String sbatch(Path folder, String name, String script, Stream<String> options) {
        AtomicFile.write(folder.resolve(name), script);
        List<String> command = Stream.of(
                        Stream.of("sbatch", "--parsable", "--job-name=billow", "--open-mode=append"),
                        options,
                        Stream.of(name))
                .flatMap(words -> words)
                .toList();
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            Matcher number = Pattern.compile("(?m)^(\\d+)(;.*)?$").matcher(output);
            if (process.onExit().join().exitValue() != 0 || !number.find()) {
                throw new RunException(
                        "Slurm refused the job (" + output + "). Check --partition and --gpus against sinfo.");
            }
            return number.group(1);
        } catch (IOException e) {
            throw new InputException(
                    "--slurm needs sbatch, which was not found. Run this on the cluster's login node.", e);
        }
    }
}
