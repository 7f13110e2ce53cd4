package billow.service;

import billow.scene.Pixels;

/**
 * What a screen wants.
 *
 * @param moving the camera is moving, so speed matters more than sharpness
 * @param profiled stage timings are being looked at
 */
public record Viewport(Pixels size, boolean moving, boolean profiled) {}
