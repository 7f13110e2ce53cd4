package billow.service;

import billow.device.Device;
import billow.io.Picture;
import billow.render.Renderer;

/** Where an engine's pictures go. It is called on the engine's thread. */
public interface Screen {
    /** Shows a picture that is on the host. */
    void show(Picture picture);

    /** Shows the renderer's picture so far, without taking it off the device if it can. */
    default void show(Device device, Renderer renderer) {
        show(renderer.read());
    }

    /** Lets go of whatever it holds of a device that is about to be closed. */
    default void leave(Device device) {}

    /** The engine's last call. */
    default void finish() {}
}
