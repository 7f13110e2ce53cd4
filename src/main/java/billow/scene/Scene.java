package billow.scene;

import java.util.List;

/** Everything that a scene file says. */
public record Scene(
        @Setting(help = "The version of the scene format.", byDefault = "1", min = 1, max = VERSION)
        int version,

        @Setting(help = "The box that the fluid lives in. It runs from the origin to its size, and y is up.")
        Domain domain,

        @Setting(help = "Frames, and the steps within them.")
        Time time,

        @Setting(help = "What the fluid is, and the forces on it.")
        Fluid fluid,

        @Setting(help = "The numerical methods.") Solver solver,

        @Setting(help = "Fields to start from: .npy files of float32 or float64, laid out as the exports are.")
        Initial initial,

        @Setting(help = "Holds the cells inside its shape at the given values.")
        List<Emitter> emitter,

        @Setting(help = "A solid that the fluid flows around.")
        List<Obstacle> obstacle,
@Setting(help = "A wind: an acceleration that falls off as a Gaussian.") List<Force> force,

        @Setting(help = "The camera circles its target. A 2D scene is seen face on.")
        Camera camera,

        @Setting(help = "A key light, which casts shadows, and the sky.")
        Light light,

        @Setting(help = "The picture.") Render render,
@Setting(help = "Views of the numbers behind the picture.") Debug debug) {
    public static final int VERSION = 1;

    /** The most items in any one list of tables. */
    public static final int MAX_ITEMS = 256;

    public List<Emitter> enabledEmitters() {
        return emitter.stream().filter(item -> item.body().enabled()).toList();
    }

    public List<Obstacle> enabledObstacles() {
        return obstacle.stream().filter(item -> item.body().enabled()).toList();
    }

    public Scene withResolution(int cells) {
return with("domain", domain.withResolution(cells));
}

/** With another value for one of its own keys. Nothing is checked. */
public Scene with(String key, Object value) {
return Key.with(this, key, value);
}

public boolean hasMotion() {
return false;
}
}
