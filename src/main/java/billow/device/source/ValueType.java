package billow.device.source;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The type of a plain kernel argument: a scalar, a vector, or a struct of those. */
public record ValueType(String name, List<Member> members) {
    public static final ValueType FLOAT = new ValueType("float", List.of());
    public static final ValueType INT = new ValueType("int", List.of());
    public static final ValueType BOOL = new ValueType("bool", List.of());
    static final ValueType VEC3 = vector("vec3", FLOAT);
    static final ValueType IVEC3 = vector("ivec3", INT);

    /** One member of a vector or struct. */
    public record Member(String name, ValueType type) {}

    private static ValueType vector(String name, ValueType scalar) {
        return new ValueType(
                name,
                Stream.of("x", "y", "z").map(axis -> new Member(axis, scalar)).toList());
    }

    /** How many 32-bit words it flattens to. */
    public int words() {
        return members.isEmpty()
                ? 1
                : members.stream().mapToInt(member -> member.type().words()).sum();
    }

    public String describe() {
        return members.isEmpty()
                ? name
                : members.stream().map(m -> m.type().name() + " " + m.name()).collect(joining(", ", name + " {", "}"));
    }

    /** An initialiser that is valid in C++, CUDA and GLSL, taking one {@code int} expression for each word. */
    String initialiser(Supplier<String> nextWord) {
        if (members.isEmpty()) {
            return equals(FLOAT)
                    ? "intBitsToFloat(" + nextWord.get() + ")"
                    : nextWord.get() + (equals(BOOL) ? " != 0" : "");
        }
        String parts = members.stream()
                .map(member -> member.type().initialiser(nextWord))
                .collect(joining(", "));
        return equals(VEC3) || equals(IVEC3) ? name + "(" + parts + ")" : "{" + parts + "}";
    }
}
