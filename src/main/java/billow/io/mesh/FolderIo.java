package billow.io.mesh;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lwjgl.assimp.AIFile;
import org.lwjgl.assimp.AIFileIO;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;

/** All that Assimp sees of the file system: one folder, with its text files in UTF-8. The process's end frees its memory. */
final class FolderIo {
    private static final int MAX_PLY_HEADER = 1 << 20;
    private static final Pattern PLY_HEADER_END = Pattern.compile("(?m)^end_header *(\\r\\n|\\n|\\r)");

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
            return name.endsWith(".ply") ? withPlainHeader(bytes, true) : bytes;
        }
        String text = TextDecoder.decode(bytes);
        // Only geometry is wanted, whose keywords are all in lower case.
        byte[] plain = (name.endsWith(".gltf") ? text : text.strip().toLowerCase(Locale.ROOT) + "\n").getBytes(UTF_8);
        return name.endsWith(".ply") ? withPlainHeader(plain, false) : plain;
    }

    /**
     * Assimp trips over some comments in a PLY header, and takes binary data that begins like a line ending for the
     * header's own. So the comments go, and binary data gets a first element of one harmless byte.
     */
    private static byte[] withPlainHeader(byte[] ply, boolean binary) {
        String start = new String(ply, 0, Math.min(ply.length, MAX_PLY_HEADER), ISO_8859_1);
        Matcher end = PLY_HEADER_END.matcher(start);
        if (!end.find()) {
            return ply;
        }
        String header = start.substring(0, end.end())
                .lines()
                .map(String::strip)
                .filter(line -> !line.matches("(?is)((comment|obj_info).*)?"))
                .collect(joining("\n", "", "\n"));
        byte[] plain = (binary
                        ? header.replaceFirst("\nelement ", "\nelement edge 1\nproperty uchar padding$0") + "x"
                        : header)
                .getBytes(ISO_8859_1);
        return ByteBuffer.allocate(plain.length + ply.length - end.end())
                .put(plain)
                .put(ply, end.end(), ply.length - end.end())
                .array();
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
