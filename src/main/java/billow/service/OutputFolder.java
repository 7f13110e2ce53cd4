package billow.service;

import billow.error.InputException;
import billow.error.Wording;
import billow.io.AtomicFile;
import billow.scene.Scene;
import billow.scene.file.SceneEdits;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneReader;
import billow.scene.file.SceneWriter;
import billow.scene.file.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder that a run writes into. It holds one scene's output, and its {@code scene.toml} says whose. */
public final class OutputFolder {
    private static final String SCENE = "scene.toml";
    private static final String HEADER = "# The scene as billow ran it, with every default filled in.\n";
    private static final Pattern OUTPUT = Pattern.compile(
            "frame_\\d{4,}\\.png|(u|v|w|density|temperature|solid|flame|vapour|phi|dye_[rgb]|texture_[xy])_\\d{4,}\\.npy|stats\\.csv");

    private final Path folder;

    private OutputFolder(Path folder) {
        this.folder = folder;
    }

    /** Creates the folder or takes it over. Another scene's output is refused, or with {@code overwrite} deleted. */
    public static OutputFolder claim(Path folder, SceneFile source, boolean overwrite) {
        OutputFolder output = new OutputFolder(folder);
        try {
            Files.createDirectories(folder);
            output.makeWay(source, overwrite);
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(folder, e);
        }
        AtomicFile.write(folder.resolve(SCENE), HEADER + SceneWriter.write(source.scene(), folder));
        return output;
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    /** Such as {@code density_0012.npy}. */
    public Path numbered(String stem, int frame, String ending) {
        return file(Wording.format("%s_%04d.%s", stem, frame, ending));
    }

    private void makeWay(SceneFile source, boolean overwrite) throws IOException {
        List<Path> outputs;
        try (Stream<Path> files = Files.list(folder)) {
            outputs = files.filter(file ->
                            OUTPUT.matcher(file.getFileName().toString()).matches())
                    .toList();
        }
        for (Path input : source.scene().initial().files().values()) {
            for (Path output : outputs) {
                if (Files.isSameFile(input, output)) {
                    throw new InputException("The scene starts from " + output
                            + ", which this run might replace. Choose another --out.");
                }
            }
        }
        Path record = folder.resolve(SCENE);
        if (Files.exists(record) && !isGenerated(record)) {
            throw new InputException(
                    record + " is a file of your own, which a run would replace. Choose another --out.");
        }
        if (overwrite) {
            for (Path output : outputs) {
                Files.delete(output);
            }
        } else if (!outputs.isEmpty() && !isSameScene(record, source.scene())) {
            throw new InputException(folder + " holds the output of another scene, or of other settings."
                    + " Choose another --out, or add --overwrite to delete that output.");
        }
    }

    private static boolean isGenerated(Path record) throws IOException {
        try (InputStream stream = Files.newInputStream(record)) {
            return TextDecoder.decode(stream.readNBytes(1024)).startsWith(HEADER);
        }
    }

    /** More frames or fewer are still the same scene. */
    private static boolean isSameScene(Path record, Scene scene) {
        try {
            return SceneReader.read(
                            record, List.of("time.frames=" + scene.time().frames()))
                    .scene()
                    .equals(SceneEdits.normalised(scene));
        } catch (InputException e) {
            return false;
        }
    }
}
