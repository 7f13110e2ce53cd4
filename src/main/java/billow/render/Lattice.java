package billow.render;

import billow.math.Int3;
import billow.math.Vec3;

/** A box of nodes laid over the world. It mirrors {@code kernels/common/lattice.cuh}. */
record Lattice(Int3 size, Vec3 rowX, Vec3 rowY, Vec3 rowZ, Vec3 offset) {
    /** The lattice whose node (i, j, k) lies at {@code first + i alongX + j alongY + k alongZ}. */
    static Lattice spanning(Int3 size, Vec3 first, Vec3 alongX, Vec3 alongY, Vec3 alongZ) {
        double inverseVolume = 1 / alongX.dot(alongY.cross(alongZ));
        Vec3 rowX = alongY.cross(alongZ).times(inverseVolume);
        Vec3 rowY = alongZ.cross(alongX).times(inverseVolume);
        Vec3 rowZ = alongX.cross(alongY).times(inverseVolume);
        return new Lattice(size, rowX, rowY, rowZ, new Vec3(-rowX.dot(first), -rowY.dot(first), -rowZ.dot(first)));
    }
}
