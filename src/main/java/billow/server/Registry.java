package billow.server;

import billow.error.BillowException;
import billow.error.InputException;
import billow.error.Wording;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The server's simulations, each with a folder in the state folder. */
final class Registry implements AutoCloseable {
    final Budget budget;
    private final Server.Settings settings;
    private final Consumer<String> remarks;
    private final Semaphore places;
    private final Map<String, Hosted> simulations = Collections.synchronizedMap(new LinkedHashMap<>());

    Registry(Server.Settings settings, long memoryBytes, Consumer<String> remarks) {
        this.settings = settings;
        this.remarks = remarks;
        budget = new Budget(memoryBytes);
        places = new Semaphore(settings.maxSimulations());
    }

    /** One that cannot come back keeps its folder. */
    void revive() {
        for (String id : Stream.ofNullable(settings.state().toFile().list())
                .flatMap(Stream::of)
                .filter(name -> name.matches("[0-9a-f]{12}"))
                .sorted()
                .toList()) {
            try {
                admit(id, hosted -> {
                    try {
                        hosted.revive(remarks);
                    } catch (IOException e) {
                        throw new InputException("its state cannot be read (" + Wording.reason(e) + ").", e);
                    }
                });
            } catch (BillowException | Refusal e) {
                remarks.accept("warning: the simulation " + id + " has not come back: " + e.getMessage());
            }
        }
    }

    /** It is listed only once {@code start} has given it a scene. */
    Hosted create(Consumer<Hosted> start) {
        String id = Server.randomHex(6);
        try {
            return admit(id, start);
        } catch (RuntimeException e) {
            deleteFolder(settings.state().resolve(id));
            throw e;
        }
    }

    private Hosted admit(String id, Consumer<Hosted> start) {
        if (!places.tryAcquire()) {
            throw new Refusal(
                    Refusal.TOO_MANY,
                    "The server holds its limit of " + settings.maxSimulations()
                            + " simulations. Delete one, or start it with a higher --max-simulations.");
        }
        Hosted hosted = new Hosted(id, settings.state().resolve(id), settings, budget);
        try {
            start.accept(hosted);
        } catch (RuntimeException | Error e) {
            hosted.close();
            places.release();
            throw e;
        }
        simulations.put(id, hosted);
        return hosted;
    }

    Optional<Hosted> find(String id) {
        return Optional.ofNullable(simulations.get(id));
    }

    Hosted get(String id) {
        return find(id).orElseThrow(() -> new Refusal(
                Refusal.NOT_FOUND,
                "There is no simulation " + Wording.quote(id) + ". GET /v1/simulations lists them."));
    }

    List<Hosted> all() {
        return List.copyOf(simulations.values());
    }

    void delete(Hosted hosted) {
        if (simulations.remove(hosted.id) != null) {
            hosted.close();
            deleteFolder(hosted.folder);
            places.release();
        }
    }

    private static void deleteFolder(Path folder) {
        Stream.ofNullable(folder.toFile().listFiles())
                .flatMap(Stream::of)
                .map(File::toPath)
                .forEach(Registry::deleteFolder);
        folder.toFile().delete();
    }

    /** Checkpoints them all. */
    @Override
    public void close() {
        for (Hosted hosted : all()) {
            try {
                hosted.suspend();
            } catch (RuntimeException e) {
                remarks.accept("warning: the simulation " + hosted.id + " has no checkpoint: " + e.getMessage());
            }
            hosted.close();
        }
    }
}
