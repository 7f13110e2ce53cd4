package billow.server;

import billow.remote.Connection;
import java.io.ByteArrayOutputStream;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicInteger;

/** A client of a stream that counts its pictures. A stalled one never reads. */
final class Watcher implements WebSocket.Listener {
    final AtomicInteger pictures = new AtomicInteger();
    final AtomicInteger errors = new AtomicInteger();
    final WebSocket socket;
    volatile byte[] last;
    private final ByteArrayOutputStream parts = new ByteArrayOutputStream();
    private final boolean stalled;

    Watcher(Connection connection, String path, boolean stalled) {
        this.stalled = stalled;
        socket = connection.stream(path.substring(path.lastIndexOf('/') + 1), this)
                .join();
    }

    @Override
    public void onOpen(WebSocket opened) {
        if (!stalled) {
            opened.request(Long.MAX_VALUE / 2);
        }
    }

    @Override
    public CompletionStage<?> onBinary(WebSocket from, ByteBuffer part, boolean whole) {
        byte[] bytes = new byte[part.remaining()];
        part.get(bytes);
        parts.writeBytes(bytes);
        if (whole) {
            last = parts.toByteArray();
            parts.reset();
            pictures.incrementAndGet();
        }
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
        errors.incrementAndGet();
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable failure) {
        errors.incrementAndGet();
    }
}
