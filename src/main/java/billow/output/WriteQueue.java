package billow.output;

import billow.error.RunException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** Writes files on a thread of its own while the simulation goes on. It holds at most two frames. */
final class WriteQueue implements AutoCloseable {
    private static final int HELD = 2;

    private final Deque<CompletableFuture<?>> pending = new ArrayDeque<>();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "billow-writer"));
    private CompletableFuture<?> last = CompletableFuture.completedFuture(null);

    /** Waits until one more may be held, and throws what an earlier one threw. Nothing is written after a failure. */
    void add(Supplier<Runnable> readFrame) {
        while (!pending.isEmpty()
                && (pending.size() >= HELD || pending.element().isDone())) {
            await(pending.remove());
        }
        last = last.thenRunAsync(readFrame.get(), thread);
        pending.add(last);
    }

    private static void await(CompletableFuture<?> work) {
        try {
            work.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof OutOfMemoryError full
                    ? RunException.outOfMemory(full)
                    : e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    @Override
    public void close() {
        try {
            await(last);
        } finally {
            thread.shutdown();
        }
    }
}
