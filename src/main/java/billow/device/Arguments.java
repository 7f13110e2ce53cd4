package billow.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Several arguments of a launch that always go together. A launch puts them in this one's place. */
public record Arguments(List<Object> values) {
    public static Arguments of(Object... values) {
        return new Arguments(List.of(values));
    }

    static Object[] spread(Object[] arguments) {
        List<Object> all = new ArrayList<>(2 * arguments.length);
        for (Object argument : arguments) {
            if (argument instanceof Arguments several) {
                all.addAll(Arrays.asList(spread(several.values.toArray())));
            } else {
                all.add(argument);
            }
        }
        return all.toArray();
    }
}
