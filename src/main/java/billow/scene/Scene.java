package billow.scene;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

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

        @Setting(help = "How fuel burns and shines. It applies once an emitter has fuel.")
        Fire fire,

        @Setting(help = "Moist air in a stratified atmosphere, which is best some kilometres across.")
        Cloud cloud,

        @Setting(help = "An image that the gas carries.") Texture texture,
        @Setting(help = "The bed of shallow water.") Terrain terrain,

        @Setting(help = "The numerical methods.") Solver solver,

        @Setting(help = "Fields to start from: .npy files of float32 or float64, laid out as the exports are.")
        Initial initial,

        @Setting(
                help =
                        "Holds the cells inside its shape at the given values. In a liquid it is a jet, or with no flow a spring.")
        List<Emitter> emitter,

        @Setting(help = "Liquid at the start. For shallow water, all that lies under its top.")
        List<Fill> fill,

        @Setting(help = "Removes the liquid that enters it.")
        List<Drain> drain,

        @Setting(help = "A solid that the fluid flows around.")
        List<Obstacle> obstacle,

        @Setting(help = "A wind: an acceleration that falls off as a Gaussian.")
        List<Force> force,

        @Setting(help = "The camera circles its target. A 2D scene is seen face on.")
        Camera camera,

        @Setting(help = "A key light, which casts shadows, and the sky.")
        Light light,

        @Setting(help = "How a liquid looks.") Liquid liquid,

        @Setting(help = "The picture.") Render render,

        @Setting(help = "Views of the numbers behind the picture.")
        Debug debug) {
    public static final int VERSION = 1;

    /** The most items in any one list of tables. */
    public static final int MAX_ITEMS = 256;

    public List<Emitter> enabledEmitters() {
        return emitter.stream().filter(item -> item.body().enabled()).toList();
    }

    public List<Obstacle> enabledObstacles() {
        return obstacle.stream().filter(item -> item.body().enabled()).toList();
    }

    public List<Fill> enabledFills() {
        return fill.stream().filter(item -> item.body().enabled()).toList();
    }

    public boolean isLiquid() {
        return fluid.type() != Fluid.Type.GAS;
    }

    public Scene withResolution(int cells) {
        return with("domain", domain.withResolution(cells));
    }

    /** With another value for one of its own keys. Nothing is checked. */
    public Scene with(String key, Object value) {
        return Key.with(this, key, value);
    }

    /** Of every emitter, obstacle and the like, by its dotted key. */
    public Map<String, Body> bodies() {
        Map<String, Body> bodies = new LinkedHashMap<>();
        for (Key key : Key.of(Scene.class)) {
            if (key.valueIn(this) instanceof List<?> items) {
                for (int i = 0; i < items.size(); i++) {
                    if (Key.valueAt(items.get(i), "body") instanceof Body body) {
                        bodies.put(key.name() + "." + i, body);
                    }
                }
            }
        }
        return bodies;
    }

    public boolean hasMotion() {
        return bodies().values().stream().anyMatch(Body::moves);
    }

    public boolean hasFire() {
        return fluid.type() == Fluid.Type.GAS
                && (initial.flame() != null || emitter.stream().anyMatch(item -> item.fuel() != null));
    }

    public boolean hasDye() {
        return fluid.type() == Fluid.Type.GAS
                && (fluid.dye() || emitter.stream().anyMatch(item -> item.dye() != null));
    }

    public boolean isDrawnFlat() {
        return domain.dimensions() == 2;
    }

    /** Whether a state of one scene makes sense in the other. */
    public boolean startsLike(Scene other) {
        return domain.size().equals(other.domain.size())
                && domain.resolution() == other.domain.resolution()
                && fluid.type() == other.fluid.type()
                && initial.equals(other.initial)
                && fill.equals(other.fill)
                && terrain.relief().equals(other.terrain.relief())
                && Objects.equals(fluid.particlesPerCell(), other.fluid.particlesPerCell())
                && fluid.transfer() == other.fluid.transfer()
                && cloud.enabled() == other.cloud.enabled();
    }

    /** Whether the two differ at most in how they are drawn, and in how long they run. */
    public boolean hasPhysicsOf(Scene other) {
        return physics().equals(other.physics());
    }

    private List<Object> physics() {
        return List.of(
                domain,
                Key.with(time, "frames", 0),
                fluid,
                List.of(fire.burnRate(), fire.heat(), fire.soot(), fire.expansion()),
                cloud,
                List.of(texture.isOn(), texture.healing()),
                solver,
                initial,
                emitter,
                fill,
                drain,
                terrain.relief(),
                obstacle.stream()
                        .map(item -> List.of(item.body(), item.surface()))
                        .toList(),
                force,
                hasDye() ? render.smokeColor() : "");
    }

    /** Whether one of its tables has any bearing on this kind of fluid. */
    public boolean uses(String table) {
        return switch (table) {
            case "fire", "cloud", "texture" -> !isLiquid();
            case "liquid", "fill", "drain" -> isLiquid();
            case "terrain" -> fluid.type() == Fluid.Type.SHALLOW_WATER;
            default -> true;
        };
    }
}
