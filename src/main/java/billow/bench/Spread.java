package billow.bench;

import java.util.stream.DoubleStream;

/** The median of some measurements, and the range that holds the middle half of them. */
public record Spread(double median, double lowerQuartile, double upperQuartile, int samples) {
    public static Spread of(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return new Spread(quantile(sorted, 0.5), quantile(sorted, 0.25), quantile(sorted, 0.75), sorted.length);
    }

    private static double quantile(double[] sorted, double share) {
        double place = share * (sorted.length - 1);
        int below = (int) place;
        return sorted[below] + (place - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    /** Half of that range, as a share of the median. */
    public double relative() {
        return median > 0 ? (upperQuartile - lowerQuartile) / 2 / median : 0;
    }
}
