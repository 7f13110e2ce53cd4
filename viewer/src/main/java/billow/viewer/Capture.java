package billow.viewer;

import billow.io.Png;
import billow.service.Engine;
import billow.service.Export;
import billow.service.Job;
import billow.viewer.model.Document;
import billow.viewer.style.Dialogs;
import java.nio.file.Files;
import java.nio.file.Path;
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
        dialogs.chooseFolder("Record frames into a folder", folder.get()).ifPresent(chosen -> {
            Path take = IntStream.iterate(1, number -> number + 1)
                    .mapToObj(number -> chosen.resolve(document.source().name() + "-take-" + number))
                    .filter(path -> !Files.exists(path))
                    .findFirst()
                    .orElseThrow();
            Viewer.whenDone(engine.record(new Job(take, Set.of(Export.PNG), 1, null, false)), last -> {}, this::failed);
        });
    }

    private void failed(Throwable failure) {
        dialogs.error("Cannot write the frames", failure);
    }
}
