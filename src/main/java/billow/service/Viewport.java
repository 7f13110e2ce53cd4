package billow.service;

import billow.scene.Pixels;

/**
 * What a screen wants.
 *
 * @param moving the camera is moving, so speed matters more than sharpness
 * @param profiled stage timings are being looked at
 * @param share the most of its time that a simulation which is behind the clock spends on pictures; 1 shows every frame
 */
public record Viewport(Pixels size, boolean moving, boolean profiled, double share) {}
