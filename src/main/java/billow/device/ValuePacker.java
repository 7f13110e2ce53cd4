package billow.device;

import billow.device.source.KernelLibrary;
import billow.device.source.ValueType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.IntBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Flattens Java values to the 32-bit words of a kernel's type. A struct takes a record with the same member names. */
public final class ValuePacker {
    /** Not the accessors, for each of which Java would stop to generate a class. */
    private static final ClassValue<Map<String, Field>> FIELDS = new ClassValue<>() {
        @Override
        protected Map<String, Field> computeValue(Class<?> type) {
            Map<String, Field> fields = new HashMap<>();
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    field.setAccessible(true);
                    fields.put(field.getName(), field);
                }
            }
            return fields;
        }
    };

    private static final int REMEMBERED = 16;

    private record Packed(Object value, ValueType type, IntBuffer words) {}

    /** Reflection is slow, and most launches pass the very records that those before them did. */
    private final Deque<Packed> recent = new ArrayDeque<>();

    ValuePacker() {}

    /** False if the value is not of the type. */
    boolean pack(ValueType type, @Nullable Object value, IntBuffer words) {
        if (!(value instanceof Record) || type.members().size() < 4) {
            return flatten(type, value, words);
        }
        for (Packed packed : recent) {
            if (packed.value == value && packed.type.name().equals(type.name())) {
                words.put(packed.words.array());
                return true;
            }
        }
        IntBuffer own = IntBuffer.allocate(type.words());
        if (!flatten(type, value, own)) {
            return false;
        }
        if (recent.size() == REMEMBERED) {
            recent.removeFirst();
        }
        recent.add(new Packed(value, type, own));
        words.put(own.array());
        return true;
    }

    /** The words of an array of a struct that the kernels declare, for uploading to a buffer. */
    public static int[] pack(String struct, List<? extends Record> values) {
        ValueType type = KernelLibrary.bundled().struct(struct);
        IntBuffer words = IntBuffer.allocate(type.words() * values.size());
        for (Record value : values) {
            if (!flatten(type, value, words)) {
                throw new IllegalArgumentException(value + " is not " + type.describe());
            }
        }
        return words.array();
    }

    private static boolean flatten(ValueType type, @Nullable Object value, IntBuffer words) {
        if (type.name().equals(ValueType.FLOAT.name()) && (value instanceof Double || value instanceof Float)) {
            words.put(Float.floatToRawIntBits(((Number) value).floatValue()));
        } else if (type.name().equals(ValueType.INT.name()) && value instanceof Integer number) {
            words.put(number);
        } else if (type.name().equals(ValueType.BOOL.name()) && value instanceof Boolean flag) {
            words.put(flag ? 1 : 0);
        } else {
            return value instanceof Record record && packMembers(type, record, words);
        }
        return true;
    }

    private static boolean packMembers(ValueType type, Record record, IntBuffer words) {
        Map<String, Field> fields = FIELDS.get(record.getClass());
        if (type.members().isEmpty() || fields.size() != type.members().size()) {
            return false;
        }
        for (ValueType.Member member : type.members()) {
            Field field = fields.get(member.name());
            try {
                if (field == null || !flatten(member.type(), field.get(record), words)) {
                    return false;
                }
            } catch (IllegalAccessException e) {
                throw new LinkageError("Cannot read " + member.name() + " of " + record.getClass(), e);
            }
        }
        return true;
    }
}
