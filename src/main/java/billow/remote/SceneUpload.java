package billow.remote;

import billow.error.InputException;
import billow.scene.Scene;
import billow.scene.file.SceneWriter;
import billow.scene.file.TextDecoder;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** Gives a scene's files names on the server, and sends each when it is new or has changed. */
final class SceneUpload {
    /** Stands in a fetched scene for the uploads that only the server has. */
    static final Path ON_SERVER = Path.of("/billow-server-uploads").toAbsolutePath();

    private static final String BOUNDARY = "billow-" + UUID.randomUUID();

    private final Map<String, List<Long>> sent = new HashMap<>();

    /** A scene as the server is to read it, and the files that it lacks, by name. */
    record Parcel(String toml, Map<String, Path> files) {}

    Parcel pack(Scene scene) {
        Map<String, Path> files = new LinkedHashMap<>();
        String toml = SceneWriter.write(scene, file -> {
            if (file.startsWith(ON_SERVER)) {
                return slashed(ON_SERVER.relativize(file));
            }
            Path folder = file.resolveSibling("");
            String prefix = HexFormat.of().toHexDigits(folder.toString().hashCode()) + "/";
            Stream.concat(Stream.of(file), buffersOf(file))
                    .forEach(part -> files.put(prefix + slashed(folder.relativize(part)), part));
            return prefix + file.getFileName();
        });
        files.entrySet().removeIf(file -> stamp(file.getValue()).equals(sent.get(file.getKey())));
        return new Parcel(toml, files);
    }

    void delivered(Parcel parcel) {
        parcel.files.forEach((name, file) -> sent.put(name, stamp(file)));
    }

    private static List<Long> stamp(Path file) {
        return List.of(file.toFile().lastModified(), file.toFile().length());
    }

    private static String slashed(Path relative) {
        return relative.toString().replace(File.separatorChar, '/');
    }

    /** Of the formats that are read, only glTF keeps geometry in further files. */
    private static Stream<Path> buffersOf(Path file) {
        if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".gltf")) {
            return Stream.empty();
        }
        try {
            Path folder = file.resolveSibling("");
            return Wire.read(TextDecoder.decode(Files.readAllBytes(file)), JsonNode.class)
                    .path("buffers")
                    .findValuesAsText("uri")
                    .stream()
                    .filter(uri -> !uri.startsWith("data:"))
                    .map(uri -> folder.resolve(uri.replace("%20", " ")).normalize())
                    .filter(part -> part.startsWith(folder) && Files.isRegularFile(part));
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    static BodyPublisher content(Path file) {
        try {
            return BodyPublishers.ofFile(file);
        } catch (FileNotFoundException e) {
            throw unreadable(file, e);
        }
    }

    private static InputException unreadable(Path file, IOException cause) {
        return new InputException(
                "Cannot read " + file + " to upload it. Paths are relative to the scene file.", cause);
    }

    static String formType() {
        return "multipart/form-data; boundary=" + BOUNDARY;
    }

    static BodyPublisher form(Parcel parcel) {
        String start = "--" + BOUNDARY + "\r\nContent-Disposition: form-data; name=";
        List<BodyPublisher> parts =
                new ArrayList<>(List.of(BodyPublishers.ofString(start + "\"scene\"\r\n\r\n" + parcel.toml)));
        parcel.files.forEach((name, file) -> parts.addAll(List.of(
                BodyPublishers.ofString(
                        "\r\n" + start + "\"file\"; filename=\"" + name.replace("\"", "\\\"") + "\"\r\n\r\n"),
                content(file))));
        parts.add(BodyPublishers.ofString("\r\n--" + BOUNDARY + "--\r\n"));
        return BodyPublishers.concat(parts.toArray(BodyPublisher[]::new));
    }
}
