package billow.scene;

/** The size of a picture. */
public record Pixels(int width, int height) {
    public int count() {
        return width * height;
    }

    public double aspect() {
        return (double) width / height;
    }

    public boolean covers(Pixels other) {
        return width >= other.width && height >= other.height;
    }

    public Pixels union(Pixels other) {
        return new Pixels(Math.max(width, other.width), Math.max(height, other.height));
    }
}
