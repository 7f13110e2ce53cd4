package billow.device.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import billow.error.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** All the kernels: their text and their signatures. */
public final class KernelLibrary {
    /** Where in the jar the sources, and what is built from them, lie. */
    public static final String RESOURCES = "billow/kernels/";
    /** The resource that lists the modules, one on each line. */
    public static final String INDEX = "modules.txt";

    private static final Pattern INCLUDE = Pattern.compile("(?m)^#include \"([^\"]+)\"$|^#pragma once$");

    private final List<String> modules;
    private final UnaryOperator<String> files;
    private final Map<String, Signature> signatures = new LinkedHashMap<>();
    private final Map<String, ValueType> structs = new HashMap<>();

    /** {@code files} gives a file's text by its path within the kernels folder. */
    public KernelLibrary(List<String> modules, UnaryOperator<String> files) {
        this.modules = modules;
        Map<String, String> texts = new ConcurrentHashMap<>();
        this.files = path ->
                texts.computeIfAbsent(path, unread -> files.apply(unread).replace("\r\n", "\n"));
        for (String module : modules) {
            SignatureParser parser = new SignatureParser(module, text(module + ".cu"));
            structs.putAll(parser.types());
            for (Signature signature : parser.kernels()) {
                if (signatures.put(signature.name(), signature) != null) {
                    throw new IllegalArgumentException("Two kernels are named '" + signature.name() + "'");
                }
            }
        }
    }

    /** The kernels in the jar. */
    public static KernelLibrary bundled() {
        return Bundled.LIBRARY;
    }

    private static final class Bundled {
        static final KernelLibrary LIBRARY =
                new KernelLibrary(read(INDEX).lines().toList(), Bundled::read);

        static String read(String path) {
            return new String(
                    resource(path).orElseThrow(() -> new IllegalStateException("The jar lacks " + path)), UTF_8);
        }
    }

    /** A file that the build put beside the sources; empty if its compiler was missing. */
    public static Optional<byte[]> resource(String path) {
        try (InputStream stream = KernelLibrary.class.getResourceAsStream("/" + RESOURCES + path)) {
            return stream == null ? Optional.empty() : Optional.of(stream.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<String> modules() {
        return modules;
    }

    public List<Signature> signatures() {
        return List.copyOf(signatures.values());
    }

    /** Every variant of every kernel. */
    public List<Unit> units() {
        List<Unit> units = new ArrayList<>();
        for (String module : modules) {
            List<Signature> plain = signatures.values().stream()
                    .filter(signature -> signature.module().equals(module))
                    .toList();
            units.add(new Unit(module, false, plain));
            units.add(new Unit(
                    module,
                    true,
                    plain.stream()
                            .flatMap(signature -> signature.halved().stream())
                            .toList()));
        }
        units.removeIf(unit -> unit.kernels().isEmpty());
        return units;
    }

    public Signature signature(String kernel) {
        Signature signature = signatures.get(kernel);
        if (signature == null) {
            throw new IllegalArgumentException("There is no kernel '" + kernel + "'. "
                    + Wording.suggest(kernel, List.copyOf(signatures.keySet())));
        }
        return signature;
    }

    public ValueType struct(String name) {
        return requireNonNull(structs.get(name), name);
    }

    /** A file with its includes put in place, each once. GLSL has no {@code #include}. */
    public String text(String path) {
        return expand(path, new HashSet<>());
    }

    private String expand(String path, Set<String> seen) {
        if (!seen.add(path)) {
            return "";
        }
        return INCLUDE.matcher(files.apply(path))
                .replaceAll(line -> line.group(1) == null ? "" : Matcher.quoteReplacement(expand(line.group(1), seen)));
    }
}
