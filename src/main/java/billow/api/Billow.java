package billow.api;

import billow.device.Device;
import billow.device.Host;
import billow.device.backend.Backends;
import billow.service.Session;

/**
 * A device to simulate on. It, and its simulations, belong to the thread that opened it.
 *
 * <p>Simulations of the same grid share the device's scratch memory.
 */
public final class Billow implements AutoCloseable {
    private final Device device;

    private Billow(Device device) {
        this.device = device;
    }

    /**
     * Opens a back end.
     *
     * @param backend "auto", "cuda", "cuda:N", "gl" or "cpu"
     * @return the device
     * @throws billow.error.DeviceException if it cannot run here; the message gives the cure
     */
    public static Billow open(String backend) {
        return new Billow(Backends.open(backend, Host.cores()));
    }

    /**
     * Starts a scene at frame 0.
     *
     * @param scene what to simulate
     * @return the simulation, which holds device memory until it is closed
     * @throws billow.error.DeviceException if it does not fit
     */
    public Simulation start(Scene scene) {
        return new Simulation(new Session(device, scene.file, false));
    }

    /** {@return the device memory that all its simulations hold, in bytes} */
    public long memoryInUse() {
        return device.allocatedBytes();
    }

    /** {@return the back end and the name of its hardware} */
    @Override
    public String toString() {
        return device.info().toString();
    }

    /** Also frees the simulations that are still open. */
    @Override
    public void close() {
        device.close();
    }
}
