package billow.viewer;

import billow.error.BillowException;
import billow.error.InputException;
import billow.io.AtomicFile;
import billow.scene.file.SceneFile;
import billow.scene.file.SceneReader;
import billow.scene.file.SceneWriter;
import billow.scene.file.TextDecoder;
import billow.viewer.model.Document;
import billow.viewer.model.Memory;
import billow.viewer.style.Dialogs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.Timer;

/** Opening, saving and watching the document's file. Nothing unsaved is dropped without a question. */
final class SceneFiles {
    private static final int WATCH_MILLIS = 400;

    private final Document document;
    private final Dialogs dialogs;
    private final Memory memory;
    private final Consumer<SceneFile> start;
    private final Timer watch = new Timer(WATCH_MILLIS, event -> reloadIfChanged());
    private String seen;
    private String settling = "";

    /** {@code start} makes a scene the document's and the engine's. */
    SceneFiles(Document document, Dialogs dialogs, Memory memory, Consumer<SceneFile> start) {
        this.document = document;
        this.dialogs = dialogs;
        this.memory = memory;
        this.start = start;
        seen = stamp();
        watch.start();
    }

    void open(Supplier<SceneFile> reader) {
        try {
            SceneFile source = reader.get();
            if (mayLeave()) {
                start.accept(source);
                seen = stamp();
                Optional.ofNullable(source.file()).ifPresent(memory::addRecentFile);
            }
        } catch (InputException e) {
            dialogs.error("Cannot open the scene", e);
        }
    }

    void open(Path file) {
        open(() -> SceneReader.read(file, List.of()));
    }

    void chooseAndOpen() {
        dialogs.chooseToOpen("Open a scene", folder()).ifPresent(this::open);
    }

    Path folder() {
        return Optional.ofNullable(document.source().file())
                .map(Path::getParent)
                .orElse(Path.of(""));
    }

    /** False if the user called it off, or it failed. */
    boolean save() {
        Path file = document.source().file();
        return file == null ? saveAs() : saveTo(file);
    }

    boolean saveAs() {
        return dialogs.chooseToSave(
                        "Save the scene", folder().resolve(document.source().name() + ".toml"))
                .map(this::saveTo)
                .orElse(false);
    }

    boolean saveTo(Path file) {
        try {
            keepComments(file);
            AtomicFile.write(
                    file,
                    SceneWriter.write(document.scene(), file.toAbsolutePath().resolveSibling("")));
            document.markSaved(SceneReader.read(file, List.of()).with(document.scene()));
            seen = stamp();
            memory.addRecentFile(file.toAbsolutePath());
            return true;
        } catch (BillowException e) {
            dialogs.error("Cannot save the scene", e);
            return false;
        }
    }

    /** A saved scene has no comments, so a file that had some is kept beside it. */
    private static void keepComments(Path file) {
        try {
            byte[] old = Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
            if (TextDecoder.decode(old).replaceAll("\"[^\"\\n]*\"", "").contains("#")) {
                AtomicFile.write(file.resolveSibling(file.getFileName() + ".bak"), stream -> stream.write(old));
            }
        } catch (IOException e) {
            throw AtomicFile.cannotWrite(file, e);
        }
    }

    boolean mayLeave() {
        if (!document.isModified()) {
            return true;
        }
        int answer = dialogs.ask(
                "Unsaved changes",
                "Save the changes to " + document.source().name() + "?",
                "Save",
                "Discard",
                "Cancel");
        return answer == 1 || (answer == 0 && save());
    }

    /** Only once the file has stayed the same for a tick, since an editor may be halfway through writing it. */
    private void reloadIfChanged() {
        Path file = document.source().file();
        String now = stamp();
        boolean settled = now.equals(settling);
        settling = now;
        if (file == null || now.isEmpty() || now.equals(seen) || !settled) {
            return;
        }
        seen = now;
        try {
            SceneFile fresh = SceneReader.read(file, List.of());
            if (!document.isModified()
                    || dialogs.ask(
                                    "The file has changed",
                                    file + " was changed by another program, and you have unsaved changes.",
                                    "Keep mine",
                                    "Reload")
                            == 1) {
                document.reload(fresh);
            }
        } catch (InputException e) {
            dialogs.error("Cannot reload the scene", e);
        }
    }

    private String stamp() {
        return Optional.ofNullable(document.source().file())
                .map(Path::toFile)
                .filter(File::isFile)
                .map(file -> file.lastModified() + ":" + file.length())
                .orElse("");
    }

    void close() {
        watch.stop();
    }
}
