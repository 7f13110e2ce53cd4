package billow.scene;

import billow.math.Vec3;

/** Turns about x, then y, then z. */
public record Rotation(Vec3 degrees) {}
