package billow.server;

import static java.util.Objects.requireNonNull;

import billow.io.Jpeg;
import billow.io.Picture;
import billow.remote.Wire;
import io.javalin.websocket.WsContext;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.eclipse.jetty.websocket.api.RemoteEndpoint;
import org.eclipse.jetty.websocket.api.WriteCallback;
import org.jspecify.annotations.Nullable;

/** The clients of one simulation's stream. Each has one message under way at most, and then gets the newest. */
final class Audience implements AutoCloseable {
    private final Map<String, Client> clients = new ConcurrentHashMap<>();
    private final AtomicReference<@Nullable Picture> unencoded = new AtomicReference<>();
    private final ExecutorService encoder =
            Executors.newSingleThreadExecutor(work -> new Thread(work, "billow-stream"));
    private final AtomicLong picturesSent = new AtomicLong();
    private final Supplier<Wire.Info> info;
    private final AtomicLong news = new AtomicLong();
    private final AtomicReference<@Nullable ByteBuffer> jpeg = new AtomicReference<>();

    Audience(Supplier<Wire.Info> info) {
        this.info = info;
    }

    private final class Client implements WriteCallback {
        final WsContext socket;
        private final AtomicBoolean busy = new AtomicBoolean();
        private volatile long told = -1;
        private volatile @Nullable ByteBuffer shown;

        Client(WsContext socket) {
            this.socket = socket;
        }

        @SuppressWarnings("ReferenceEquality") // Equal pictures need not be compared to be sent.
        void serve() {
            ByteBuffer latest = jpeg.get();
            if ((told == news.get() && latest == shown) || !busy.compareAndSet(false, true)) {
                return;
            }
            told = news.get();
            RemoteEndpoint remote = socket.session.getRemote();
            boolean withPicture = latest != shown;
            shown = latest;
            remote.sendString(Wire.write(info.get()), withPicture ? WriteCallback.NOOP : this);
            if (withPicture && latest != null) {
                picturesSent.incrementAndGet();
                remote.sendBytes(latest.duplicate(), this);
            }
        }

        @Override
        public void writeSuccess() {
            busy.set(false);
            serve();
        }

        @Override
        public void writeFailed(Throwable failure) {
            socket.session.disconnect();
        }
    }

    void join(WsContext socket) {
        clients.put(socket.sessionId(), new Client(socket));
        announce();
    }

    void leave(WsContext socket) {
        clients.remove(socket.sessionId());
    }

    int size() {
        return clients.size();
    }

    long picturesSent() {
        return picturesSent.get();
    }

    /** The simulation's state has changed. */
    void announce() {
        news.incrementAndGet();
        clients.values().forEach(Client::serve);
    }

    /** Returns at once. */
    void show(Picture picture) {
        if (unencoded.getAndSet(picture) == null) {
            encoder.execute(() -> {
                jpeg.set(ByteBuffer.wrap(Jpeg.encode(requireNonNull(unencoded.getAndSet(null)))));
                clients.values().forEach(Client::serve);
            });
        }
    }

    @Override
    public void close() {
        encoder.shutdown();
        clients.values().forEach(client -> client.socket.closeSession());
    }
}
