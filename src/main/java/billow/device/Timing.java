package billow.device;

/** How long one launch took. */
public record Timing(Launch launch, double seconds) {}
