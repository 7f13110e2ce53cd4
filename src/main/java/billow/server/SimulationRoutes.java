package billow.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import billow.device.backend.Backends;
import billow.error.InputException;
import billow.grid.FieldData;
import billow.io.AtomicFile;
import billow.io.Npy;
import billow.io.Png;
import billow.io.Volume;
import billow.io.vdb.Vdb;
import billow.remote.Wire;
import billow.scene.Pixels;
import billow.scene.Scene;
import billow.scene.file.SceneFile;
import billow.service.LocalEngine;
import billow.service.Session;
import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.websocket.WsConfig;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The routes under {@code /v1/simulations}. */
record SimulationRoutes(Registry registry) {
    private static final String ALL = "/v1/simulations";
    private static final String ONE = ALL + "/{id}";
    private static final int MAX_STEPS = 10_000;
    private static final int MAX_CLIENTS = 32;

    private interface Route {
        void handle(Context request, Hosted hosted) throws IOException;
    }

    void addTo(Javalin app) {
        app.get(
                ALL,
                request -> Server.answer(
                        request, registry.all().stream().map(Hosted::info).toList()));
        app.post(
                ALL,
                request -> Server.answer(
                        request.status(201),
                        registry.create(hosted -> start(request, hosted)).info()));
        add(app, HandlerType.GET, "", (request, hosted) -> Server.answer(request, hosted.info()));
        add(app, HandlerType.PUT, "", (request, hosted) -> {
            start(request, hosted);
            Server.answer(request, hosted.info());
        });
        add(app, HandlerType.DELETE, "", (request, hosted) -> {
            registry.delete(hosted);
            request.status(204);
        });
        addCommands(app);
        addScene(app);
        addResults(app);
        app.wsBeforeUpgrade(ONE + "/stream", this::admit);
        app.ws(ONE + "/stream", this::stream);
    }

    private void add(Javalin app, HandlerType method, String path, Route route) {
        app.addHttpHandler(method, ONE + path, request -> {
            Hosted hosted = registry.get(request.pathParam("id"));
            request.attribute(Server.UPLOADS, hosted.uploads);
            route.handle(request, hosted);
        });
    }

    private static void start(Context request, Hosted hosted) {
        request.attribute(Server.UPLOADS, hosted.uploads);
        SceneFile source = Requests.scene(request, hosted.uploads);
        Optional.ofNullable(request.queryParam("backend")).ifPresent(hosted::useBackend);
        hosted.load(source);
        hosted.command(engine -> {});
    }

    private void addCommands(Javalin app) {
        Map<String, BiConsumer<Context, LocalEngine>> commands = Map.of(
                "/play", (request, engine) -> engine.setPlaying(true),
                "/pause", (request, engine) -> engine.setPlaying(false),
                "/reset", (request, engine) -> engine.reset(),
                "/speed", (request, engine) -> engine.setSpeed(Requests.number(request, "share", 1, 0.001, 1)),
                "/push",
                        (request, engine) -> Stream.of(Wire.read(Requests.text(request), Wire.Push[].class))
                                .filter(Objects::nonNull)
                                .map(Wire.Push::toStroke)
                                .toList()
                                .forEach(engine::stir));
        commands.forEach((path, command) -> add(
                app,
                HandlerType.POST,
                path,
                (request, hosted) ->
                        Server.answer(request, hosted.command(engine -> command.accept(request, engine)))));
        add(app, HandlerType.POST, "/step", (request, hosted) -> {
            for (int left = (int) Requests.number(request, "frames", 1, 1, MAX_STEPS); left > 0; left--) {
                hosted.ask(hosted.engine.peek(Session::stats));
                Server.answer(request, hosted.command(LocalEngine::step));
            }
        });
        add(app, HandlerType.POST, "/backend", (request, hosted) -> {
            hosted.useBackend(Objects.requireNonNullElse(request.queryParam("name"), Backends.AUTO));
            Server.answer(request, hosted.command(engine -> {}));
        });
    }

    private void addScene(Javalin app) {
        add(
                app,
                HandlerType.GET,
                "/scene",
                (request, hosted) -> request.contentType("application/toml")
                        .result(hosted.sceneText().getBytes(UTF_8)));
        add(app, HandlerType.PUT, "/scene", (request, hosted) -> {
            hosted.change(Requests.text(request), List.of());
            Server.answer(request, hosted.command(engine -> {}));
        });
        add(app, HandlerType.PATCH, "/scene", (request, hosted) -> {
            List<String> assignments =
                    Wire.read(Requests.text(request), Wire.Changes.class).set();
            if (assignments == null || assignments.stream().anyMatch(Objects::isNull)) {
                throw new InputException("Send the changes as {\"set\": [\"fluid.buoyancy=2\"]}.");
            }
            hosted.set(assignments);
            Server.answer(request, hosted.command(engine -> {}));
        });
        add(app, HandlerType.PUT, "/files/<name>", (request, hosted) -> {
            Uploads.requireRoom(request.req().getContentLengthLong(), hosted.uploads.limit(), hosted.uploads.limit());
            hosted.uploads.put(request.pathParam("name"), request.bodyInputStream());
            request.status(204);
        });
    }

    /** The engine's thread only copies; files are put together on the request's. */
    private void addResults(Javalin app) {
        add(
                app,
                HandlerType.GET,
                "/stats",
                (request, hosted) -> Server.answer(request, hosted.ask(hosted.engine.peek(Session::stats))));
        add(app, HandlerType.GET, "/picture", (request, hosted) -> {
            Function<String, Integer> side = name -> (int) Requests.number(request, name, 0, 0, Wire.MAX_PICTURE_SIDE);
            Pixels size = hosted.pictureSize(side.apply("width"), side.apply("height"));
            int tile = side.apply("tile");
            send(
                    request,
                    "image/png",
                    Png.content(hosted.ask(
                            hosted.engine.call(session -> tile > 0 ? session.tile(tile) : session.picture(size)))));
        });
        add(app, HandlerType.GET, "/fields/{name}", (request, hosted) -> {
            String name = request.pathParam("name");
            FieldData data = hosted.ask(
                    hosted.engine.peek(session -> session.simulation().read(name)));
            send(request, "application/octet-stream", stream -> Npy.write(stream, data));
        });
        add(app, HandlerType.GET, "/vdb", (request, hosted) -> {
            Map.Entry<Scene, Map<String, FieldData>> frame =
                    hosted.ask(hosted.engine.peek(session -> Map.entry(session.scene(), session.fields())));
            send(
                    request,
                    "application/octet-stream",
                    new Vdb(
                            Volume.of(frame.getValue()),
                            frame.getKey().domain().cellSize(),
                            "true".equals(request.queryParam("half"))));
        });
        add(
                app,
                HandlerType.GET,
                "/checkpoint",
                (request, hosted) -> send(request, "application/octet-stream", hosted.checkpoint()));
    }

    private static void send(Context request, String type, AtomicFile.Content content) throws IOException {
        content.writeTo(request.contentType(type).outputStream());
    }

    private void admit(Context request) {
        Hosted hosted = registry.get(request.pathParam("id"));
        if (hosted.audience.size() >= MAX_CLIENTS) {
            throw new Refusal(Refusal.TOO_MANY, "A simulation can have " + MAX_CLIENTS + " clients. Close one.");
        }
    }

    private void stream(WsConfig socket) {
        socket.onConnect(client -> {
            Hosted hosted = registry.get(client.pathParam("id"));
            client.enableAutomaticPings();
            synchronized (hosted.audience) {
                if (hosted.audience.size() == 0) {
                    hosted.watch(new Wire.Wish(0, 0, false, false, null));
                }
                hosted.audience.join(client);
            }
        });
        socket.onMessage(client -> {
            try {
                registry.get(client.pathParam("id")).watch(Wire.read(client.message(), Wire.Wish.class));
            } catch (InputException e) {
                client.closeSession(
                        1008,
                        "Send {\"width\", \"height\"} from 1 to " + Wire.MAX_PICTURE_SIDE
                                + ", and a \"share\" up to 1.");
            }
        });
        socket.onClose(client -> registry.find(client.pathParam("id")).ifPresent(hosted -> {
            synchronized (hosted.audience) {
                hosted.audience.leave(client);
                if (hosted.audience.size() == 0) {
                    hosted.engine.setViewport(null);
                }
            }
        }));
    }
}
