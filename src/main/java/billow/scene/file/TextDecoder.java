package billow.scene.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Decodes a text file however an editor saved it. */
public final class TextDecoder {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    private TextDecoder() {}

    /** UTF-8, UTF-16 or UTF-32, with or without a byte-order mark; any byte that does not fit is Windows-1252. Lines end in LF. */
    public static String decode(byte[] bytes) {
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer output = CharBuffer.allocate(bytes.length);
        CharsetDecoder decoder = charsetOf(bytes).newDecoder();
        while (decoder.decode(input, output, true).isError()) {
            output.put(WINDOWS.decode(ByteBuffer.wrap(new byte[] {input.get()})));
        }
        String text = output.flip().toString();
        return text.replaceAll("\\r\\n?", "\n").replaceAll("(?m)^\\uFEFF+", "").replaceAll("[\\x00\\x1A]+\\z", "");
    }

    /** With no mark, the zero bytes of the first character, which is ASCII in any scene, give the encoding away. */
    private static Charset charsetOf(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (start.matches("0000(feff|00..)")) {
            return Charset.forName("UTF-32BE");
        } else if (start.matches("(fffe|..00).*")) {
            return StandardCharsets.UTF_16LE;
        }
        return start.matches("(feff|00..).*") ? StandardCharsets.UTF_16BE : UTF_8;
    }
}
