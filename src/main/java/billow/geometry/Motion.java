package billow.geometry;

import billow.math.Vec3;

/** How a rigid body moves at one moment: m/s at the pivot, and radians a second about it. */
public record Motion(Vec3 velocity, Vec3 spin, Vec3 pivot) {}
