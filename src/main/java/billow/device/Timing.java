package billow.device;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How long one launch took. */
public record Timing(Launch launch, double seconds) {
    /** Sums launches by their kernel's file, in the order in which they came. */
    public static Map<String, Double> millisecondsByStage(List<Timing> timings) {
        Map<String, Double> stages = new LinkedHashMap<>();
        timings.forEach(timing -> stages.merge(timing.launch.signature().module(), 1e3 * timing.seconds, Double::sum));
        return stages;
    }
}
