package billow.viewer;

import billow.io.Png;
import billow.output.Export;
import billow.output.Job;
import billow.service.Engine;
import billow.viewer.model.Document;
import billow.viewer.style.Dialogs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Screenshots and recordings. */
record Capture(Document document, Engine engine, Dialogs dialogs, Supplier<Path> folder) {
    void screenshot() {
        // Taken first, since the fluid moves on while a name is chosen.
        Viewer.whenDone(
                engine.screenshot(),
                picture -> dialogs.chooseToSave(
                                "Save the screenshot",
                                folder.get().resolve(document.source().name() + ".png"))
                        .ifPresent(file -> Viewer.whenDone(
                                CompletableFuture.runAsync(() -> Png.write(file, picture)), done -> {}, this::failed)),
                this::failed);
    }

    /** Every frame from now on, stirring included, until it is stopped. */
    void record() {
        chooseTake("Record frames into a folder")
                .ifPresent(take -> Viewer.whenDone(
                        engine.record(new Job(take, Set.of(Export.PNG), 1, null, Job.Start.FRESH, Job.Options.PLAIN)),
                        last -> {},
                        this::failed));
    }

    /** A new folder within one that the user chooses. */
    Optional<Path> chooseTake(String title) {
        return dialogs.chooseFolder(title, folder.get())
                .map(chosen -> IntStream.iterate(1, number -> number + 1)
                        .mapToObj(number -> chosen.resolve(document.source().name() + "-take-" + number))
                        .filter(path -> !Files.exists(path))
                        .findFirst()
                        .orElseThrow());
    }

    private void failed(Throwable failure) {
        dialogs.error("Cannot write the frames", failure);
    }
}
