package billow.io.mesh;

import billow.error.InputException;
import billow.error.RunException;
import billow.error.Wording;
import billow.geometry.Model;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Assimp is native code that damaged files can crash or hang, so each import is a child process with limits. */
public record ImportProcess(Duration timeLimit, long memoryLimit) {
    public static final ImportProcess STANDARD = new ImportProcess(Duration.ofSeconds(60), 4_000_000_000L);

    private static final List<String> ENDINGS = List.of(".obj", ".stl", ".ply", ".gltf", ".glb", ".fbx");

    public static boolean isMesh(Path file) {
        return ENDINGS.stream().anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith);
    }

    /** The file may refer only to others in its own folder and below. */
    public Model read(Path file, int animation) {
        if (!Files.isRegularFile(file)) {
            throw new InputException("Cannot read " + file + " (no such file). Paths are relative to the scene file.");
        } else if (!isMesh(file)) {
            throw new InputException(
                    file + " is not a mesh that Billow reads. Export it as " + Wording.choices(ENDINGS) + ".");
        }
        Path result = null;
        try {
            result = Files.createTempFile("billow", ".model");
            return run(file, animation, result);
        } catch (IOException e) {
            throw new RunException(
                    "Cannot start the importer for " + file + " (" + Wording.reason(e)
                            + "). Check the temporary folder.",
                    e);
        } finally {
            Optional.ofNullable(result).map(Path::toFile).ifPresent(File::delete);
        }
    }

    private Model run(Path file, int animation, Path result) throws IOException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + memoryLimit / 2,
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+SuppressFatalErrorMessage",
                        "-XX:-CreateCoredumpOnCrash",
                        "-cp",
                        classPath(),
                        ImportMain.class.getName(),
                        file.toUri().toString(),
                        String.valueOf(animation),
                        String.valueOf(memoryLimit),
                        result.toUri().toString())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            if (!process.waitFor(timeLimit.toMillis(), TimeUnit.MILLISECONDS)) {
                throw refusal(file, "it took more than " + Wording.number(timeLimit.toMillis() / 1e3, 3) + " s");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RunException("The import of " + file + " was interrupted.", e);
        } finally {
            process.destroyForcibly();
        }
        return switch (process.exitValue()) {
            case 0 -> ModelFile.read(result);
            case ImportMain.REFUSED -> throw new InputException(file + ": " + Files.readString(result));
            case ImportMain.TOO_LARGE ->
                throw refusal(file, "it took more than " + Wording.bytes(memoryLimit) + " of memory");
            default -> throw refusal(file, "the importer crashed on it");
        };
    }

    /** A host such as Maven loads Billow from places that are not on Java's own class path. */
    private static String classPath() {
        return Stream.concat(
                        Stream.of(System.getProperty("java.class.path")),
                        Stream.iterate(ImportMain.class.getClassLoader(), Objects::nonNull, ClassLoader::getParent)
                                .flatMap(loader -> loader instanceof URLClassLoader places
                                        ? Stream.of(places.getURLs())
                                        : Stream.empty())
                                .filter(url -> url.getProtocol().equals("file"))
                                .map(url -> Path.of(URI.create(url.toString().replace(" ", "%20")))
                                        .toString()))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static InputException refusal(Path file, String reason) {
        return new InputException(file + " could not be imported: " + reason
                + ". It is damaged or too large; export it again, with fewer triangles.");
    }
}
