package billow.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import billow.error.InputException;
import billow.io.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Has ffmpeg make an MP4 of some pictures. */
final class Movie {
    private Movie() {}

    private static String program() {
        return System.getProperty("billow.ffmpeg", System.getenv().getOrDefault("BILLOW_FFMPEG", "ffmpeg"));
    }

    /** The arguments for the best codec that this ffmpeg has. */
    static List<String> encoder() {
        try {
            Process process = new ProcessBuilder(program(), "-hide_banner", "-encoders")
                    .redirectErrorStream(true)
                    .start();
            boolean h264 = new String(process.getInputStream().readAllBytes(), UTF_8).contains("libx264");
            return h264 ? List.of("-c:v", "libx264", "-crf", "17") : List.of("-c:v", "mpeg4", "-q:v", "2");
        } catch (IOException e) {
            throw new InputException(
                    "An mp4 needs ffmpeg, which was not found. Install it (Debian: apt install ffmpeg),"
                            + " or name it in BILLOW_FFMPEG, or export png.",
                    e);
        }
    }

    static void write(Path file, List<Path> pictures, double rate) {
        AtomicFile.make(file, partial -> {
            List<String> command = new ArrayList<>(List.of(
                    program(),
                    "-v",
                    "error",
                    "-xerror",
                    "-y",
                    "-f",
                    "image2pipe",
                    "-c:v",
                    "png",
                    "-framerate",
                    String.valueOf(rate),
                    "-i",
                    "-",
                    "-vf",
                    "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709,format=yuv420p",
                    "-colorspace",
                    "bt709",
                    "-color_primaries",
                    "bt709",
                    "-color_trc",
                    "iec61966-2-1",
                    "-movflags",
                    "+faststart"));
            command.addAll(encoder());
            command.addAll(List.of("-f", "mp4", "file:" + partial.toAbsolutePath()));
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            CompletableFuture<Boolean> fed = CompletableFuture.supplyAsync(
                    () -> feed(process, pictures), work -> new Thread(work, "billow-movie").start());
            String complaint = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            // ffmpeg can end with status 0 after failing to write, so whatever it says at this level counts.
            if (process.onExit().join().exitValue() != 0 || !fed.join() || !complaint.isEmpty()) {
                throw new IOException("ffmpeg: " + complaint.lines().findFirst().orElse("it stopped"));
            }
        });
    }

    private static boolean feed(Process process, List<Path> pictures) {
        try (OutputStream input = process.getOutputStream()) {
            for (Path picture : pictures) {
                Files.copy(picture, input);
            }
            return true;
        } catch (IOException e) {
            return false;
        }
    }
}
