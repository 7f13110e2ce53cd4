package billow.viewer.viewport;

/** What dragging with the left button does. */
public enum Tool {
    PUSH("Push", "Drag to push the fluid"),
    PAINT("Paint", "Drag to inject smoke, dye or liquid"),
    MOVE("Move", "Click an object to pick it, and drag to move it");

    private final String label;
    private final String help;

    Tool(String label, String help) {
        this.label = label;
        this.help = help;
    }

    public String label() {
        return label;
    }

    public String help() {
        return help;
    }
}
