package billow.io.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import billow.scene.file.TextDecoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.lwjgl.assimp.AIFile;
import org.lwjgl.assimp.AIFileIO;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** All that Assimp sees of the file system: one folder, with its text files in UTF-8. The process's end frees its memory. */
final class FolderIo {
    private final Path folder;
    private final List<String> refused = new ArrayList<>();

    FolderIo(Path folder) {
        this.folder = folder;
    }

    /** The names that led outside the folder. */
    List<String> refused() {
        return refused;
    }

    AIFileIO callbacks() {
        return AIFileIO.calloc()
                .OpenProc((io, name, mode) ->
                        content(MemoryUtil.memUTF8(name)).map(FolderIo::open).orElse(MemoryUtil.NULL))
                .CloseProc((io, file) -> {});
    }

    private Optional<byte[]> content(String name) {
        try {
            Path file = folder.resolve(name.replace('\\', '/')).normalize();
            if (!file.startsWith(folder)) {
                refused.add(name);
                return Optional.empty();
            }
            return Optional.of(cleaned(name.toLowerCase(Locale.ROOT), Files.readAllBytes(file)));
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static byte[] cleaned(String name, byte[] bytes) {
        String start = TextDecoder.decode(Arrays.copyOf(bytes, Math.min(bytes.length, 1024)));
        boolean isText = name.endsWith(".obj")
                || name.endsWith(".gltf")
                || (name.endsWith(".ply") && start.toLowerCase(Locale.ROOT).contains("format ascii"))
                || (name.endsWith(".stl") && start.matches("(?is)\\s*solid.*facet\\s+normal.*"));
        if (!isText) {
            return bytes;
        }
        String text = TextDecoder.decode(bytes);
        // Only geometry is wanted, whose keywords are all in lower case.
        return (name.endsWith(".gltf") ? text : text.strip().toLowerCase(Locale.ROOT) + "\n").getBytes(UTF_8);
    }

    private static long open(byte[] content) {
        ByteBuffer bytes = ByteBuffer.wrap(content);
        return AIFile.calloc()
                .ReadProc((file, target, size, count) -> {
                    int items = size == 0 ? 0 : (int) Math.min(count, bytes.remaining() / size);
                    int length = (int) (items * size);
                    if (length > 0) {
                        MemoryUtil.memByteBuffer(target, length).put(content, bytes.position(), length);
                    }
                    bytes.position(bytes.position() + length);
                    return items;
                })
                .TellProc(file -> bytes.position())
                .FileSizeProc(file -> content.length)
                .SeekProc((file, offset, origin) -> {
                    long place = offset
                            + (origin == Assimp.aiOrigin_SET
                                    ? 0
                                    : origin == Assimp.aiOrigin_CUR ? bytes.position() : content.length);
                    if (place < 0 || place > content.length) {
                        return Assimp.aiReturn_FAILURE;
                    }
                    bytes.position((int) place);
                    return Assimp.aiReturn_SUCCESS;
                })
                .address();
    }
}
