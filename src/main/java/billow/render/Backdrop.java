package billow.render;

import billow.scene.Pixels;

/**
 * A caller's own picture, for the fluid to be drawn into. The top row comes first.
 *
 * @param colour linear red, green, blue and alpha for each pixel, premultiplied
 * @param depth for each pixel, in metres along the camera's axis
 */
@SuppressWarnings("ArrayRecordComponent") // Pictures are too large to box or to copy.
public record Backdrop(Eye eye, Pixels size, float[] colour, float[] depth) {
    private static final double FAR_AWAY = 1e30;

    /** As the planes of a frame, whose depth runs along each ray. */
    float[] planes() {
        int count = size.count();
        float[] planes = new float[5 * count];
        for (int i = 0; i < count; i++) {
            for (int channel = 0; channel < 4; channel++) {
                planes[channel * count + i] = colour[4 * i + channel];
            }
            double stretch = eye.through(i % size.width() + 0.5, Math.floorDiv(i, size.width()) + 0.5, size)
                    .length();
            planes[4 * count + i] = (float) (depth[i] * stretch < FAR_AWAY ? depth[i] * stretch : FAR_AWAY);
        }
        return planes;
    }
}
