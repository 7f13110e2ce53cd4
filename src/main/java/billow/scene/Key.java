package billow.scene;

import static java.util.Objects.requireNonNull;

import billow.math.Vec3;
import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One declared {@link Setting}. */
public record Key(String name, Setting setting, RecordComponent component) {
    private static final Set<Class<?>> VALUE_RECORDS =
            Set.of(Vec3.class, Extent.class, Rotation.class, Colour.class, Pixels.class, Ramp.class);

    private static final ClassValue<List<Key>> KEYS = new ClassValue<>() {
        @Override
        protected List<Key> computeValue(Class<?> table) {
            return Stream.of(table.getRecordComponents())
                    .map(component -> new Key(
                            component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT),
                            component.getAnnotation(Setting.class),
                            component))
                    .toList();
        }
    };

    /** The components of a table's record, in order. */
    public static List<Key> of(Class<?> table) {
        return KEYS.get(table);
    }

    /** The same, with each inline record's keys in its place: the keys as a file has them. */
    public static List<Key> flattened(Class<?> table) {
        return of(table).stream()
                .flatMap(key -> key.setting.inline() ? flattened(key.type()).stream() : Stream.of(key))
                .toList();
    }

    /** A table's record from the values of its components. */
    public static <T> T construct(Class<T> table, List<@Nullable Object> values) {
        try {
            Class<?>[] types =
                    of(table).stream().map(key -> key.component.getType()).toArray(Class<?>[]::new);
            return table.getConstructor(types).newInstance(values.toArray());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot construct " + table, e);
        }
    }

    /** A copy of a table's record with one component changed. */
    @SuppressWarnings("unchecked")
    public static <T> T with(T table, String name, @Nullable Object value) {
        List<@Nullable Object> values = new ArrayList<>();
        of(table.getClass()).forEach(key -> values.add(key.name.equals(name) ? value : key.valueIn(table)));
        return construct((Class<T>) table.getClass(), values);
    }

    /** What a dotted key such as {@code emitter.0.radius} holds within a table; null if it is unset or unknown. */
    public static @Nullable Object valueAt(@Nullable Object table, String path) {
        String[] parts = path.split("\\.", 2);
        Object value = null;
        if (table instanceof List<?> items) {
            value = items.get(Integer.parseInt(parts[0]));
        } else if (table != null) {
            for (Key key : of(table.getClass())) {
                Object own = key.name.equals(parts[0])
                        ? key.valueIn(table)
                        : key.setting.inline() ? valueAt(key.valueIn(table), parts[0]) : null;
                value = own != null ? own : value;
            }
        }
        return parts.length == 1 ? value : valueAt(value, parts[1]);
    }

    /** A key's name as a label: "max_cfl" gives "Max cfl". */
    public static String title(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1).replace('_', ' ');
    }

    /** A choice as a file spells it. */
    public static String spell(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Of the value, or for a list of tables of one item. */
    public Class<?> type() {
        return component.getGenericType() instanceof ParameterizedType list
                ? (Class<?>) list.getActualTypeArguments()[0]
                : MethodType.methodType(component.getType()).wrap().returnType();
    }

    public boolean isList() {
        return component.getType() == List.class;
    }

    public boolean isTable() {
        return !isList() && type().isRecord() && !VALUE_RECORDS.contains(type());
    }

    public boolean isOptional() {
        return !setting.unset().isEmpty();
    }

    /** The spellings of an enum's constants. */
    public List<String> choices() {
        return Stream.of(type().getEnumConstants())
                .map(choice -> spell((Enum<?>) choice))
                .toList();
    }

    public @Nullable Object valueIn(Object table) {
        try {
            return component.getAccessor().invoke(table);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot read " + component, e);
        }
    }

    /** The key that {@link Setting#only} names. */
    public Optional<Key> condition() {
        return of(component.getDeclaringRecord()).stream()
                .filter(other -> setting.only().startsWith(other.name + "="))
                .findFirst();
    }

    /** The values of that key for which this one has a meaning. */
    public List<String> conditionValues() {
        return List.of(setting.only().substring(setting.only().indexOf('=') + 1).split(",", -1));
    }

    public boolean appliesTo(Object table) {
        return condition()
                .map(other -> conditionValues().contains(spell((Enum<?>) requireNonNull(valueAt(table, other.name)))))
                .orElse(true);
    }
}
