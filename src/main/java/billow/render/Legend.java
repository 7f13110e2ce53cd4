package billow.render;

/** What the colours of a picture mean: its map runs from {@code low} to {@code high}. */
public record Legend(String label, ColourMap map, double low, double high) {}
