package billow.remote;

import billow.io.Jpeg;
import billow.service.Screen;
import java.io.ByteArrayOutputStream;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A simulation's stream, connected again whenever it drops or falls silent. */
final class Feed implements AutoCloseable {
    private static final long TICK_MILLIS = 500;
    /** The server pings more often than this. */
    private static final long SILENCE_NANOS = 40_000_000_000L;

    private final Connection connection;
    private final String id;
    private final Consumer<Wire.Info> onInfo;
    private final Screen screen;
    private final Consumer<String> remarks;
    /** All of the state below belongs to this thread, and so does the screen. */
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "billow-feed"));

    private @Nullable WebSocket socket;
    private Wire.@Nullable Wish wish;
    private volatile long heard;
    private volatile boolean closed;

    @SuppressWarnings("FutureReturnValueIgnored")
    Feed(Connection connection, String id, Consumer<Wire.Info> onInfo, Screen screen, Consumer<String> remarks) {
        this.connection = connection;
        this.id = id;
        this.onInfo = onInfo;
        this.screen = screen;
        this.remarks = remarks;
        thread.scheduleWithFixedDelay(this::connect, 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    private void connect() {
        if (socket != null && !socket.isInputClosed() && System.nanoTime() - heard < SILENCE_NANOS) {
            return;
        }
        if (socket != null) {
            socket.abort();
            remarks.accept("The connection has dropped. Reconnecting…");
        }
        heard = System.nanoTime();
        socket = connection.stream(id, new Receiver())
                .exceptionally(failure -> null)
                .join();
        sendWish();
    }

    void want(Wire.Wish wanted) {
        later(() -> {
            wish = wanted;
            sendWish();
        });
    }

    private void sendWish() {
        if (socket != null && wish != null) {
            socket.sendText(Wire.write(wish), true)
                    .orTimeout(5, TimeUnit.SECONDS)
                    .exceptionally(dropped -> null)
                    .join();
        }
    }

    private synchronized void later(Runnable work) {
        if (!closed) {
            thread.execute(work);
        }
    }

    /** It asks for the next message only once the last is on the screen, so the server drops what it is too slow for. */
    private final class Receiver implements WebSocket.Listener {
        private final StringBuilder text = new StringBuilder();
        private final ByteArrayOutputStream picture = new ByteArrayOutputStream();

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
            text.append(part);
            return next(from, last, () -> {
                onInfo.accept(Wire.read(text.toString(), Wire.Info.class));
                text.setLength(0);
            });
        }

        @Override
        public @Nullable CompletionStage<?> onBinary(WebSocket from, ByteBuffer part, boolean last) {
            byte[] bytes = new byte[part.remaining()];
            part.get(bytes);
            picture.writeBytes(bytes);
            return next(from, last, () -> {
                screen.show(Jpeg.decode(picture.toByteArray()));
                picture.reset();
            });
        }

        @Override
        public @Nullable CompletionStage<?> onPing(WebSocket from, ByteBuffer message) {
            return next(from, false, () -> {});
        }

        private @Nullable CompletionStage<?> next(WebSocket from, boolean whole, Runnable use) {
            heard = System.nanoTime();
            later(() -> {
                if (whole) {
                    use.run();
                }
                from.request(1);
            });
            return null;
        }
    }

    @Override
    public void close() {
        CompletableFuture<?> done;
        synchronized (this) {
            closed = true;
            done = CompletableFuture.runAsync(
                    () -> {
                        Optional.ofNullable(socket).ifPresent(WebSocket::abort);
                        screen.finish();
                    },
                    thread);
            thread.shutdown();
        }
        done.join();
    }
}
