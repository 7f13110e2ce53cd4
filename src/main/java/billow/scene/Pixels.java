package billow.scene;

/** The size of a picture. */
public record Pixels(int width, int height) {
    public int count() {
        return width * height;
    }

    public double aspect() {
        return (double) width / height;
    }
}
