package billow.scene;

/** An {@code [[obstacle]]} table. */
public record Obstacle(
        @Setting(help = "", inline = true) Body body,

        @Setting(help = "The colour of its surface.", byDefault = "'#b8623c'")
        Colour color) {}
