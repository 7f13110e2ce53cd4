package billow.error;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Phrases that messages have in common. */
public final class Wording {
    private static final List<String> BYTE_UNITS = List.of("bytes", "kB", "MB", "GB", "TB");

    private Wording() {}

    /** Formats in the same way whatever the user's locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would make Error Prone a dependency of the jar.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    public static String bytes(long count) {
        double value = (double) count;
        int unit = 0;
        while (value >= 999.5 && unit < BYTE_UNITS.size() - 1) {
            value /= 1000;
            unit++;
        }
        return number(value, 3) + " " + BYTE_UNITS.get(unit);
    }

    /** Rounded to some significant digits, with no trailing zeros. */
    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e10);
        return plain ? rounded.toPlainString() : rounded.toString().toLowerCase(Locale.ROOT);
    }

    /** "a, b or c". */
    public static String choices(List<String> names) {
        int last = names.size() - 1;
        return last < 1 ? String.join("", names) : String.join(", ", names.subList(0, last)) + " or " + names.get(last);
    }

    /** The user's text in quotes, shortened, with no characters that a terminal would act on. */
    public static String quote(String text) {
        return "'" + printable(text.length() > 80 ? text.substring(0, 77) + "..." : text) + "'";
    }

    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n]]", "?");
    }

    /** The nearest of the names if one is close, and otherwise all of them. */
    public static String suggest(String wrong, List<String> names) {
        String typed = wrong.substring(0, Math.min(wrong.length(), 80)).toLowerCase(Locale.ROOT);
        return names.stream()
                .min(Comparator.comparingInt(name -> editDistance(typed, name)))
                .filter(name -> editDistance(typed, name) <= Math.max(2, name.length() / 2))
                .map(name -> "Did you mean '" + name + "'?")
                .orElse("Use " + choices(names) + ".");
    }

    /** Why a file could not be used, without the path that Java's own messages repeat. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return "permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return reason == null ? failure.getClass().getSimpleName() : reason;
    }

    private static int editDistance(String a, String b) {
        int[] previous = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int[] current = new int[b.length() + 1];
            current[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = previous[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                current[j] = Math.min(replaced, Math.min(previous[j], current[j - 1]) + 1);
            }
            previous = current;
        }
        return previous[b.length()];
    }
}
