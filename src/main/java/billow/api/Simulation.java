package billow.api;

import billow.error.InputException;
import billow.geometry.Prop;
import billow.io.Png;
import billow.io.mesh.Props;
import billow.render.Backdrop;
import billow.scene.Body;
import billow.scene.Force;
import billow.scene.Key;
import billow.scene.Obstacle;
import billow.scene.Pixels;
import billow.scene.file.SceneFile;
import billow.service.Session;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A scene that is being simulated. A failure throws a {@link billow.error.BillowException}, whose message gives the cure. */
public final class Simulation implements AutoCloseable {
    private final Session session;
    private final List<Force> forces = new ArrayList<>();
    private SceneFile source;

    Simulation(Session session) {
        this.session = session;
        source = session.source();
    }

    /** Advances one frame, which lasts 1 / {@code time.fps} seconds. */
    public void step() {
        session.update(source.scene()
                .with(
                        "force",
                        Stream.concat(source.scene().force().stream(), forces.stream())
                                .toList()));
        forces.clear();
        session.simulation().advanceFrame();
    }

    /** {@return the number of the present frame} */
    public int frame() {
        return session.stats().frame();
    }

    /** {@return the time of the present frame, in seconds} */
    public double time() {
        return session.stats().time();
    }

    /**
     * Changes keys as the fluid runs. Another grid, kind of fluid or start begins again at frame 0.
     *
     * @param assignments as {@link Scene#with} takes them
     */
    public void set(String... assignments) {
        SceneFile changed = new Scene(source).with(assignments).file;
        session.update(changed.scene());
        source = changed;
    }

    /**
     * Moves an obstacle during the next step, so that it pushes the fluid. It then stays there, and any motion that
     * the scene gave it is dropped.
     *
     * @param number its place among the scene's obstacles, from 0
     * @param position where it is to be
     * @param rotation how it is to be turned: degrees about x, then y, then z
     */
    public void moveObstacle(int number, Vector position, Vector rotation) {
        List<Obstacle> obstacles = new ArrayList<>(source.scene().obstacle());
        if (number < 0 || number >= obstacles.size()) {
            throw new InputException(
                    "There is no obstacle " + number + ": the scene has " + obstacles.size() + ", numbered from 0.");
        }
        Prop prop = Props.simulated(obstacles.get(number).body(), source.scene().domain());
        Body body = prop.steered(time(), 1 / source.scene().time().fps(), position.in(dimensions()), rotation.in(3));
        obstacles.set(number, Key.with(obstacles.get(number), "body", body));
        source = source.with(source.scene().with("obstacle", List.copyOf(obstacles)));
    }

    /**
     * Adds a wind for the next step alone. It falls off as a Gaussian.
     *
     * @param position where it is strongest
     * @param radius the distance at which it has fallen to 1/e
     * @param acceleration at its centre, in m/s²
     */
    public void addForce(Vector position, double radius, Vector acceleration) {
        if (!(radius > 0 && Double.isFinite(radius))) {
            throw new InputException("A force's radius must be positive, not " + radius + ".");
        }
        forces.add(new Force("", true, position.in(dimensions()), radius, acceleration.in(dimensions())));
    }

    /** {@return the names that {@link #read} takes} */
    public List<String> fieldNames() {
        return session.simulation().fieldNames();
    }

    /**
     * Copies a field off the device.
     *
     * @param name such as "density", "u" or "phi"
     * @return its present values
     */
    public Field read(String name) {
        return new Field(session.simulation().read(name));
    }

    /** {@return the present frame as the scene's own camera, lights and size show it} */
    public BufferedImage render() {
        return Png.image(session.picture());
    }

    /**
     * Draws the fluid and its obstacles into a picture of your own, whose top row comes first. There is no tone
     * mapping. A 2D fluid lies in the plane z = 0, over all of the picture.
     *
     * @param camera the one that took the picture
     * @param width of the picture, in pixels
     * @param colour linear red, green, blue and alpha for each pixel, premultiplied; it receives the result
     * @param depth for each pixel, metres along the camera's axis; infinite where there is nothing
     */
    public void renderOver(Camera camera, int width, float[] colour, float[] depth) {
        if (width < 1 || depth.length == 0 || depth.length % width != 0 || colour.length != 4L * depth.length) {
            throw new InputException("A picture needs whole rows of depths, and four colour values for each depth.");
        }
        float[] planes = session.renderer()
                .renderOver(
                        session.scene(),
                        session.simulation().subject(),
                        new Backdrop(camera.eye(), new Pixels(width, depth.length / width), colour, depth));
        for (int i = 0; i < colour.length; i++) {
            colour[i] = planes[i % 4 * depth.length + i / 4];
        }
    }

    private int dimensions() {
        return source.scene().domain().dimensions();
    }

    /** Frees its device memory. */
    @Override
    public void close() {
        session.close();
    }
}
