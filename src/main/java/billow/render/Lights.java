package billow.render;

import billow.math.Vec3;
import billow.scene.Light;

/** The lights in linear units. It mirrors {@code kernels/common/lattice.cuh}. */
record Lights(Vec3 towardsKey, Vec3 key, Vec3 sky) {
    static Lights of(Light light) {
        return new Lights(
                Vec3.towards(light.azimuth(), light.elevation()),
                light.color().linear().times(light.intensity()),
                light.skyColor().linear().times(light.skyIntensity()));
    }
}
