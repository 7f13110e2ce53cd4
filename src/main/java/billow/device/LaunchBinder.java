package billow.device;

import static java.util.stream.Collectors.joining;

import billow.device.source.Parameter;
import billow.device.source.Signature;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks a launch's arguments against the kernel's signature. */
final class LaunchBinder {
    private final Device device;
    private final Signature signature;
    private final List<Buffer> buffers = new ArrayList<>();
    private final List<Slot> slots = new ArrayList<>();
    private final IntBuffer words;

    LaunchBinder(Device device, Signature signature) {
        this.device = device;
        this.signature = signature;
        this.words = IntBuffer.allocate(signature.words());
    }

    Launch bind(Range range, Object[] arguments) {
        List<Parameter> parameters = signature.arguments();
        if (arguments.length != parameters.size()) {
            String names = parameters.stream().map(Parameter::name).collect(joining(", "));
            throw refusal("takes " + parameters.size() + " arguments (" + names + "), not " + arguments.length);
        }
        checkRange(range);
        for (int i = 0; i < arguments.length; i++) {
            bind(parameters.get(i), arguments[i]);
        }
        checkAliases();
        return new Launch(variant(), range, buffers, slots, words.array());
    }

    /** The one that was compiled for these buffers' precisions. */
    private Signature variant() {
        int halves = 0;
        for (int i = 0; i < buffers.size(); i++) {
            halves |= buffers.get(i).spec().element() == Element.HALF ? 1 << i : 0;
        }
        if (halves == 0) {
            return signature;
        }
        for (Signature halved : signature.halved()) {
            if (halved.halves() == halves) {
                return halved;
            }
        }
        throw refusal("takes halves only in all its StateFields, or in those and all its WorkFields");
    }

    private void checkRange(Range range) {
        for (int axis = 0; axis < 3; axis++) {
            int size = range.size().get(axis);
            if (size < 0 || (axis >= signature.dimensions() && size > 1)) {
                throw refusal("has " + signature.dimensions() + " dimensions, and cannot cover " + range.size());
            }
        }
    }

    private void bind(Parameter parameter, @Nullable Object argument) {
        if (parameter instanceof Parameter.Field field) {
            if (!(argument instanceof Buffer buffer)
                    || !(field.isReal()
                            ? buffer.spec().element().isReal()
                            : buffer.spec().element() == elementOf(field))) {
                throw mismatch(parameter, "a buffer of " + elementOf(field), argument);
            }
            buffers.add(owned(parameter, buffer));
        } else if (parameter instanceof Parameter.Total) {
            if (!(argument instanceof Slot slot) || slot.buffer().spec().element() != Element.FLOAT) {
                throw mismatch(parameter, "a slot of a buffer of FLOAT", argument);
            }
            slots.add(new Slot(owned(parameter, slot.buffer()), slot.index()));
        } else if (parameter instanceof Parameter.Value value && !device.packer.pack(value.type(), argument, words)) {
            throw mismatch(parameter, value.type().describe(), argument);
        }
    }

    private static Element elementOf(Parameter.Field field) {
        return switch (field.type()) {
            case "Vec4Field" -> Element.VEC4;
            case "IntField", "Scatter" -> Element.INT;
            default -> Element.FLOAT;
        };
    }

    private Buffer owned(Parameter parameter, Buffer buffer) {
        if (!device.owns(buffer)) {
            throw refusal(
                    "was given the " + buffer + " as '" + parameter.name() + "', which is closed or another device's");
        }
        return buffer;
    }

    /** The compilers are told that what a kernel writes overlaps nothing else. */
    private void checkAliases() {
        for (int i = 0; i < buffers.size(); i++) {
            Parameter.Field field = signature.fields().get(i);
            Buffer buffer = buffers.get(i);
            if (field.isWritten() && buffers.indexOf(buffer) != buffers.lastIndexOf(buffer)) {
                throw refusal("writes '" + field.name() + "', so the " + buffer + " cannot be another argument too");
            }
        }
    }

    private IllegalArgumentException mismatch(Parameter parameter, String wanted, @Nullable Object argument) {
        String given = argument == null || argument instanceof Buffer
                ? String.valueOf(argument)
                : argument.getClass().getSimpleName() + " " + argument;
        return refusal("needs " + wanted + " as '" + parameter.name() + "', not " + given);
    }

    private IllegalArgumentException refusal(String problem) {
        return new IllegalArgumentException("Kernel '" + signature.name() + "' " + problem);
    }
}
