package billow.bench;

import billow.device.Timing;
import billow.device.source.Signature;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Sums timed launches by kernel, so that any kernel that runs gets a row. */
final class KernelTimes {
    /** The launches of some steps, or of one picture. */
    record Sample(List<Timing> timings, int steps) {}

    private record Share(double launches, double seconds, double elements, double bytes) {}

    private final Map<Signature, List<Share>> shares = new LinkedHashMap<>();

    /** A kernel that an earlier phase has timed keeps that row. */
    void addPhase(List<Sample> samples) {
        Set<Signature> earlier = Set.copyOf(shares.keySet());
        for (Sample sample : samples) {
            Map<Signature, List<Timing>> byKernel = sample.timings.stream()
                    .collect(Collectors.groupingBy(
                            timing -> timing.launch().signature(), LinkedHashMap::new, Collectors.toList()));
            byKernel.keySet().removeAll(earlier);
            byKernel.forEach((kernel, timings) -> {
                ToDoubleFunction<ToDoubleFunction<Timing>> perStep =
                        value -> timings.stream().mapToDouble(value).sum() / sample.steps;
                shares.computeIfAbsent(kernel, key -> new ArrayList<>())
                        .add(new Share(
                                perStep.applyAsDouble(timing -> 1),
                                perStep.applyAsDouble(timing -> Math.max(timing.seconds(), 1e-9)),
                                perStep.applyAsDouble(timing ->
                                        (double) timing.launch().range().elements()),
                                perStep.applyAsDouble(
                                        timing -> (double) timing.launch().bytesMoved())));
            });
        }
    }

    List<BenchResult.KernelRow> rows(Predicate<Signature> wanted, double copyGbPerSecond) {
        return shares.entrySet().stream()
                .filter(entry -> wanted.test(entry.getKey()))
                .map(entry -> row(entry.getKey(), entry.getValue(), copyGbPerSecond))
                .toList();
    }

    private static BenchResult.KernelRow row(Signature kernel, List<Share> shares, double copyGbPerSecond) {
        double gbPerSecond = Spread.of(shares.stream().mapToDouble(share -> share.bytes / share.seconds * 1e-9))
                .median();
        return new BenchResult.KernelRow(
                kernel.name(),
                kernel.module(),
                shares.stream().mapToDouble(Share::launches).average().orElseThrow(),
                Spread.of(shares.stream().mapToDouble(share -> share.seconds * 1e3)),
                Spread.of(shares.stream().mapToDouble(share -> share.elements / share.seconds))
                        .median(),
                gbPerSecond,
                gbPerSecond / copyGbPerSecond,
                kernel.kind() != Signature.Kind.KERNEL);
    }
}
