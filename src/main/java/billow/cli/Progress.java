package billow.cli;

import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar with the time taken and the time left. In a log it is a line every few seconds. */
final class Progress implements AutoCloseable {
    private static final int WIDTH = 79;

    private final PrintWriter err;
    private final int total;
    private @Nullable ProgressBar bar;

    Progress(PrintWriter err, int total) {
        this.err = err;
        this.total = total;
    }

    /** The bar appears at the first call, so that a refusal before any work stands alone. */
    void show(int done) {
        if (bar == null) {
            bar = new ProgressBarBuilder()
                    .setTaskName("Frames")
                    .setInitialMax(total)
                    .startsFrom(Math.min(done, total), Duration.ZERO)
                    .setStyle(ProgressBarStyle.ASCII)
                    .setUpdateIntervalMillis(Terminal.isInteractive() ? 200 : 5000)
                    .setConsumer(new Line())
                    .build();
        }
        bar.stepTo(Math.min(done, total));
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
    }

    private final class Line implements ProgressBarConsumer {
        @Override
        public int getMaxRenderedLength() {
            return WIDTH - " left".length();
        }

        @Override
        public void accept(String text) {
            String line = text.replaceFirst("\\((\\S+) / (\\S+)\\)\\s*$", "$1 gone, $2 left");
            err.print(Terminal.isInteractive() ? "\r" + line : line + System.lineSeparator());
            err.flush();
        }

        @Override
        public void close() {
            if (Terminal.isInteractive()) {
                err.println();
            }
        }
    }
}
