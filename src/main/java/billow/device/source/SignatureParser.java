package billow.device.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the structs and kernels in one module's text. */
final class SignatureParser {
    private static final Pattern COMMENT = Pattern.compile("//[^\\n]*|/\\*.*?\\*/", Pattern.DOTALL);
    private static final Pattern STRUCT = Pattern.compile("struct (\\w+) \\{([^}]*)}");
    private static final Pattern KERNEL = Pattern.compile("(?m)^(\\w*KERNEL)\\s+void\\s+(\\w+)\\(([^)]*)\\)");
    private static final Pattern MEMBER = Pattern.compile("(\\w+) ([^;]+);");
    private static final Pattern PARAMETER = Pattern.compile("\\s*(?:(WRITES|UPDATES)\\s+)?(\\w+)\\s+(\\w+)\\s*");
    private static final List<String> ELEMENTS = List.of("Team", "int", "ivec2", "ivec3");

    private final String module;
    private final String text;
    private final Map<String, ValueType> types = new HashMap<>();

    SignatureParser(String module, String source) {
        this.module = module;
        this.text = COMMENT.matcher(source).replaceAll("");
        Stream.of(ValueType.FLOAT, ValueType.INT, ValueType.BOOL, ValueType.VEC3, ValueType.IVEC3)
                .forEach(type -> types.put(type.name(), type));
        STRUCT.matcher(text).results().forEach(struct -> declare(struct.group(1), struct.group(2)));
    }

    /** The types that a launch can pass by value. */
    Map<String, ValueType> types() {
        return types;
    }

    List<Signature> kernels() {
        return KERNEL.matcher(text).results().map(this::kernel).toList();
    }

    private void declare(String name, String body) {
        List<ValueType.Member> members = new ArrayList<>();
        for (Matcher member = MEMBER.matcher(body); member.find(); ) {
            ValueType type = types.get(member.group(1));
            if (type == null) {
                return;
            }
            for (String memberName : member.group(2).split(",", -1)) {
                members.add(new ValueType.Member(memberName.strip(), type));
            }
        }
        types.put(name, new ValueType(name, List.copyOf(members)));
    }

    private Signature kernel(MatchResult declaration) {
        String name = declaration.group(2);
        Signature.Kind kind = Signature.Kind.valueOf(declaration.group(1));
        List<MatchResult> parts = Stream.of(declaration.group(3).split(",", -1))
                .map(part -> match(name, part))
                .toList();
        int dimensions = ELEMENTS.indexOf(parts.get(0).group(2));
        if (dimensions < 0 || (dimensions == 0) != (kind == Signature.Kind.TEAM_KERNEL)) {
            throw refusal(name, "the first parameter is an int, ivec2 or ivec3, or the Team of a TEAM_KERNEL");
        }
        List<Parameter> parameters =
                parts.stream().skip(1).map(part -> parameter(name, part)).toList();
        Signature signature = new Signature(name, module, kind, dimensions, parameters, 0);
        if (signature.fields().size() > Signature.MAX_FIELDS
                || signature.totals().size() > Signature.MAX_TOTALS) {
            throw refusal(
                    name, "the limits are " + Signature.MAX_FIELDS + " fields and " + Signature.MAX_TOTALS + " totals");
        }
        if (signature.shortcuts() > 0
                && (signature.updates() || !signature.totals().isEmpty())) {
            throw refusal(name, "with a Shortcut an element may run twice, so it cannot have UPDATES, Sum or Max");
        }
        return signature;
    }

    private MatchResult match(String kernel, String part) {
        Matcher matcher = PARAMETER.matcher(part);
        if (!matcher.matches()) {
            throw refusal(kernel, "cannot read the parameter '" + part.strip() + "'");
        }
        return matcher.toMatchResult();
    }

    private Parameter parameter(String kernel, MatchResult part) {
        String type = part.group(2);
        String name = part.group(3);
        return switch (type) {
            case "Field", "StateField", "WorkField", "IntField", "Vec4Field", "Scatter" ->
                new Parameter.Field(
                        name, type, Parameter.Access.valueOf(Objects.requireNonNullElse(part.group(1), "READS")));
            case "Sum", "Max" -> new Parameter.Total(name, type.equals("Max"));
            case "Shortcut" -> new Parameter.Shortcut(name);
            default -> {
                ValueType value = types.get(type);
                if (value == null) {
                    throw refusal(kernel, "'" + name + "' has the type " + type + ", which a launch cannot pass");
                }
                yield new Parameter.Value(name, value);
            }
        };
    }

    private IllegalArgumentException refusal(String kernel, String problem) {
        return new IllegalArgumentException(module + ".cu, kernel '" + kernel + "': " + problem);
    }
}
