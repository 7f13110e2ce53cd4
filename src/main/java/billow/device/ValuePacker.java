package billow.device;

import billow.device.source.KernelLibrary;
import billow.device.source.ValueType;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Flattens Java values to the 32-bit words of a kernel's type. A struct takes a record with the same member names. */
public final class ValuePacker {
    private static final ClassValue<Map<String, Method>> ACCESSORS = new ClassValue<>() {
        @Override
        protected Map<String, Method> computeValue(Class<?> type) {
            Map<String, Method> accessors = new HashMap<>();
            for (RecordComponent component : type.getRecordComponents()) {
                Method accessor = component.getAccessor();
                accessor.setAccessible(true);
                accessors.put(component.getName(), accessor);
            }
            return accessors;
        }
    };

    private ValuePacker() {}

    /** The words of an array of a struct that the kernels declare, for uploading to a buffer. */
    public static int[] pack(String struct, List<? extends Record> values) {
        ValueType type = KernelLibrary.bundled().struct(struct);
        IntBuffer words = IntBuffer.allocate(type.words() * values.size());
        for (Record value : values) {
            if (!pack(type, value, words)) {
                throw new IllegalArgumentException(value + " is not " + type.describe());
            }
        }
        return words.array();
    }

    /** False if the value is not of the type. */
    static boolean pack(ValueType type, @Nullable Object value, IntBuffer words) {
        if (type.equals(ValueType.FLOAT) && (value instanceof Double || value instanceof Float)) {
            words.put(Float.floatToRawIntBits(((Number) value).floatValue()));
        } else if (type.equals(ValueType.INT) && value instanceof Integer number) {
            words.put(number);
        } else if (type.equals(ValueType.BOOL) && value instanceof Boolean flag) {
            words.put(flag ? 1 : 0);
        } else {
            return value instanceof Record record && packMembers(type, record, words);
        }
        return true;
    }

    private static boolean packMembers(ValueType type, Record record, IntBuffer words) {
        Map<String, Method> accessors = ACCESSORS.get(record.getClass());
        if (type.members().isEmpty() || accessors.size() != type.members().size()) {
            return false;
        }
        for (ValueType.Member member : type.members()) {
            Method accessor = accessors.get(member.name());
            try {
                if (accessor == null || !pack(member.type(), accessor.invoke(record), words)) {
                    return false;
                }
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("Cannot read " + member.name() + " of " + record.getClass(), e);
            }
        }
        return true;
    }
}
