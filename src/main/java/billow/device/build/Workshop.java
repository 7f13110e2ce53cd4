package billow.device.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;

/** The folder of intermediate files. A product is made again only when its command, tool or inputs have changed. */
record Workshop(Path sources, Path work) {
    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path write(String name, String text) {
        try {
            Files.createDirectories(work);
            return Files.writeString(work.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text of the platform files whose names match, as an input of whatever includes them. */
    String platformText(String pattern) {
        try (Stream<Path> files = Files.list(sources.resolve("platform"))) {
            return files.filter(file -> file.getFileName().toString().matches(pattern))
                    .sorted()
                    .map(Workshop::read)
                    .collect(joining());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs {@code tool arguments -o name}, and keeps what it printed in {@code name.log}. */
    Path make(String name, String inputs, Tool tool, List<String> arguments) {
        Path product = work.resolve(name);
        Path stamp = work.resolve(name + ".stamp");
        List<String> command = new ArrayList<>(List.of(tool.command()));
        command.addAll(arguments);
        command.addAll(List.of("-o", product.toString()));
        String digest = UUID.nameUUIDFromBytes((command + tool.version() + inputs).getBytes(UTF_8))
                .toString();
        if (Files.exists(product) && Files.exists(stamp) && read(stamp).equals(digest)) {
            return product;
        }
        try {
            Files.deleteIfExists(stamp);
            write(name + ".log", Tool.run(command));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
        write(name + ".stamp", digest);
        return product;
    }

    /** Stands for a product's content as the input of another. */
    String stampOf(Path product) {
        return read(Path.of(product + ".stamp"));
    }

    /** Does jobs on all cores, and returns their results in order. */
    static List<Path> inParallel(List<Callable<Path>> jobs) {
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            List<Path> results = new ArrayList<>();
            for (Future<Path> job : pool.invokeAll(jobs)) {
                results.add(job.get());
            }
            return results;
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException("The kernels did not compile: " + e.getMessage(), e);
        } finally {
            pool.shutdownNow();
        }
    }
}
