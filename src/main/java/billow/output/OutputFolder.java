package billow.output;

import billow.error.InputException;
import billow.error.Wording;
import billow.io.AtomicFile;
import billow.io.FolderLock;
import billow.scene.Scene;
import billow.scene.file.SceneEdits;
import billow.scene.file.SceneReader;
import billow.scene.file.SceneWriter;
import billow.scene.file.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder that a run writes into. It holds one scene's output, and its {@code scene.toml} says whose. */
public final class OutputFolder implements AutoCloseable {
    /** Pictures that only the movie or the flipbook needs. They stay, so that a resumed run can add to either. */
    static final String STILLS = ".stills";

    private static final String SCENE = "scene.toml";
    private static final String HEADER = "# The scene as billow ran it, with every default filled in.\n";
    private static final Pattern OUTPUT =
            Pattern.compile("frame_\\d{4,}\\.(png|vdb|vti)|surface_\\d{4,}\\.ply|checkpoint_\\d{4,}\\.billow"
                    + "|(u|v|w|density|temperature|solid|flame|vapour|phi|dye_[rgb]|texture_[xy])_\\d{4,}\\.npy"
                    + "|stats\\.csv|frames\\.pvd|movie\\.mp4|flipbook\\.(png|json)");

    private final Path folder;
    private final FolderLock lock;

    private OutputFolder(Path folder) {
        this.folder = folder;
        lock = FolderLock.take(folder);
    }

    /** Creates the folder if need be, and keeps other runs out of it. */
    public static OutputFolder lock(Path folder) {
        return new OutputFolder(folder);
    }

    /** Another scene's output is refused, or deleted, or with {@code RESUME} kept. */
    public void claim(Scene scene, Job.Start start) {
        try {
            makeWay(scene, start);
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(folder, e);
        }
        AtomicFile.write(folder.resolve(SCENE), HEADER + SceneWriter.write(scene, folder));
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    /** Such as {@code density_0012.npy}. */
    public static String numbered(String stem, int frame, String ending) {
        return Wording.format("%s_%04d.%s", stem, frame, ending);
    }

    /** The files with such names, by frame. */
    public static NavigableMap<Integer, Path> sequence(Path folder, String stem, String ending) {
        NavigableMap<Integer, Path> files = new TreeMap<>();
        for (Path file : matching(folder, Pattern.compile(stem + "_\\d{4,9}\\." + ending))) {
            String name = String.valueOf(file.getFileName());
            files.put(Integer.valueOf(name.substring(stem.length() + 1, name.indexOf('.'))), file);
        }
        return files;
    }

    private static List<Path> matching(Path folder, Pattern pattern) {
        return Stream.ofNullable(folder.toFile().list())
                .flatMap(Stream::of)
                .filter(pattern.asMatchPredicate())
                .map(folder::resolve)
                .toList();
    }

    private void makeWay(Scene scene, Job.Start start) throws IOException {
        List<Path> outputs = matching(folder, OUTPUT);
        for (Path input : scene.initial().files().values()) {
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
        } else if (start == Job.Start.FRESH && !outputs.isEmpty() && !holds(folder, scene)) {
            throw new InputException(folder + " holds the output of another scene, or of other settings."
                    + " Choose another --out, or add --overwrite to delete that output.");
        }
        List<Path> doomed =
                new ArrayList<>(matching(folder, Pattern.compile("\\..+\\.\\d+" + Pattern.quote(AtomicFile.PARTIAL))));
        doomed.addAll(start == Job.Start.OVERWRITE ? outputs : List.of());
        doomed.addAll(
                start == Job.Start.RESUME
                        ? List.of()
                        : matching(folder.resolve(STILLS), Pattern.compile("(frame|tile)_\\d+\\.png")));
        for (Path file : doomed) {
            Files.delete(file);
        }
    }

    private static boolean isGenerated(Path record) throws IOException {
        try (InputStream stream = Files.newInputStream(record)) {
            return TextDecoder.decode(stream.readNBytes(1024)).startsWith(HEADER);
        }
    }

    /** Whether a folder's output is of this scene. More frames or fewer are still the same scene. */
    public static boolean holds(Path folder, Scene scene) {
        try {
            return SceneReader.read(
                            folder.resolve(SCENE),
                            List.of("time.frames=" + scene.time().frames()))
                    .scene()
                    .equals(SceneEdits.normalised(scene));
        } catch (InputException e) {
            return false;
        }
    }

    @Override
    public void close() {
        lock.close();
    }
}
