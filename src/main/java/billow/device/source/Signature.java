package billow.device.source;

import billow.math.Int3;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A kernel's declaration. */
public final class Signature {
    public static final int MAX_FIELDS = 16;
    public static final int MAX_TOTALS = 8;
    /** The threads in a block or work group, whatever its shape. */
    public static final int GROUP_THREADS = 256;

    /** The word that a kernel's declaration starts with. */
    public enum Kind {
        /** Free of branches, so that the CPU's loop over it vectorises. */
        KERNEL,
        /** With loops or branches that differ between elements. */
        BRANCHING_KERNEL,
        /** One group of threads that share the work and meet at barriers. */
        TEAM_KERNEL
    }

    private final String name;
    private final String module;
    private final Kind kind;
    private final int dimensions;
    private final List<Parameter> parameters;
    private final List<Parameter> arguments;
    private final List<Parameter.Field> fields;
    private final List<Parameter.Total> totals;
    private final int words;
    private final int halves;
    private final int scattered;
    private final int maxMask;
    private final List<Signature> halved;

    /** Bit i of {@code halves} is set if field i holds halves. */
    Signature(String name, String module, Kind kind, int dimensions, List<Parameter> parameters, int halves) {
        this.halves = halves;
        this.name = name;
        this.module = module;
        this.kind = kind;
        this.dimensions = dimensions;
        this.parameters = parameters;
        arguments = parameters.stream()
                .filter(p -> !(p instanceof Parameter.Shortcut))
                .toList();
        fields = ofType(parameters, Parameter.Field.class);
        totals = ofType(parameters, Parameter.Total.class);
        words = ofType(parameters, Parameter.Value.class).stream()
                .mapToInt(value -> value.type().words())
                .sum();
        scattered = Integer.numberOfTrailingZeros(maskOf("Scatter"));
        maxMask = IntStream.range(0, totals.size())
                .map(i -> totals.get(i).isMax() ? 1 << i : 0)
                .sum();
        halved = halves != 0
                ? List.of()
                : IntStream.of(maskOf("StateField"), maskOf("StateField") | maskOf("WorkField"))
                        .filter(mask -> mask != 0)
                        .distinct()
                        .mapToObj(mask -> new Signature(name, module, kind, dimensions, parameters, mask))
                        .toList();
    }

    private int maskOf(String type) {
        return IntStream.range(0, fields.size())
                .map(i -> fields.get(i).type().equals(type) ? 1 << i : 0)
                .sum();
    }

    private static <T> List<T> ofType(List<Parameter> parameters, Class<T> type) {
        return parameters.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public String name() {
        return name;
    }

    /** The name of its file, without {@code .cu}. */
    public String module() {
        return module;
    }

    public Kind kind() {
        return kind;
    }

    /** Of the element: 1 to 3, and 0 for a team. */
    public int dimensions() {
        return dimensions;
    }

    /** The parameters that a caller supplies. */
    public List<Parameter> arguments() {
        return arguments;
    }

    public List<Parameter.Field> fields() {
        return fields;
    }

    public List<Parameter.Total> totals() {
        return totals;
    }

    /** The size of all the plain values together. */
    public int words() {
        return words;
    }

    public int shortcuts() {
        return parameters.size() - arguments.size();
    }

    public boolean updates() {
        return fields.stream().anyMatch(field -> field.access() == Parameter.Access.UPDATES);
    }

    /** Its variants for halves: in every StateField, and in every WorkField as well. */
    public List<Signature> halved() {
        return halved;
    }

    /** Bit i is set if field i holds halves. */
    public int halves() {
        return halves;
    }

    public boolean isHalf(int field) {
        return ((halves >> field) & 1) == 1;
    }

    /** The name of this variant's compiled function. */
    public String entry() {
        return halves == 0 ? "run_" + name : "run_" + name + "_" + halves;
    }

    /** The name of the {@link Unit} that it is compiled in. */
    public String unit() {
        return Unit.nameOf(module, halves != 0);
    }

    /** The number of the field that is a Scatter, or -1. */
    public int scattered() {
        return scattered < fields.size() ? scattered : -1;
    }

    /** Bit i is set if total i is a maximum. */
    public int maxMask() {
        return maxMask;
    }

    /** A GPU group's shape. Cells go 32 along x, so that a warp reads whole sectors; pixels go in squares. */
    public Int3 groupSize() {
        return switch (dimensions) {
            case 3 -> new Int3(32, 8, 1);
            case 2 -> new Int3(16, 16, 1);
            default -> new Int3(GROUP_THREADS, 1, 1);
        };
    }

    /** Declarations that rebuild the plain values from their words, in the C that all platforms share. */
    public String declareValues(IntFunction<String> word) {
        PrimitiveIterator.OfInt next = IntStream.range(0, words).iterator();
        StringBuilder text = new StringBuilder();
        for (Parameter.Value value : ofType(parameters, Parameter.Value.class)) {
            String initialiser = value.type().initialiser(() -> word.apply(next.nextInt()));
            text.append("    " + value.type().name() + " " + local(value) + " = " + initialiser + ";\n");
        }
        return text.toString();
    }

    /** The name of a plain value or field within an entry point. */
    public static String local(Parameter parameter) {
        return "given_" + parameter.name();
    }

    /**
     * A call of the kernel on the element at the variables x, y and z.
     *
     * @param team the expression for a team kernel's first argument
     * @param field the expression for a field
     * @param total the expression for a total, by its number
     * @param shortcut the same for a shortcut
     */
    public String call(
            String team,
            Function<Parameter.Field, String> field,
            IntFunction<String> total,
            IntFunction<String> shortcut) {
        StringJoiner call = new StringJoiner(", ", name + "(", ");");
        call.add(List.of(team, "x", "ivec2(x, y)", "ivec3(x, y, z)").get(dimensions));
        int shortcuts = 0;
        for (Parameter parameter : parameters) {
            if (parameter instanceof Parameter.Total) {
                call.add(total.apply(totals.indexOf(parameter)));
            } else if (parameter instanceof Parameter.Field given) {
                call.add(field.apply(given));
            } else {
                call.add(parameter instanceof Parameter.Shortcut ? shortcut.apply(shortcuts++) : local(parameter));
            }
        }
        return call.toString();
    }
}
