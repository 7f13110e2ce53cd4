package example;

import billow.api.Billow;
import billow.api.Field;
import billow.api.Scene;
import billow.api.Simulation;
import billow.api.Vector;
import java.io.File;
import java.io.IOException;
import javax.imageio.ImageIO;

/** Swings a ball through smoke in a side wind, and writes the last frame to the file that its argument names. */
public final class Stir {
    private Stir() {}

    public static void main(String[] arguments) throws IOException {
        Scene scene = Scene.builtIn("smoke").with("domain.resolution=48");
        try (Billow billow = Billow.open("auto");
                Simulation smoke = billow.start(scene)) {
            while (smoke.time() < 2) {
                smoke.moveObstacle(
                        0, new Vector(0.46 + 0.2 * Math.sin(3 * smoke.time()), 0.42, 0.45), new Vector(0, 0, 0));
                smoke.addForce(new Vector(0.45, 0.7, 0.35), 0.2, new Vector(1, 0, 0));
                smoke.step();
            }
            Field density = smoke.read("density");
            System.out.println("Density over the emitter: " + density.at(density.size(0) / 2, 8, density.size(2) / 2));
            ImageIO.write(smoke.render(), "png", new File(arguments[0]));
        }
    }
}
