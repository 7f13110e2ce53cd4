package billow.render;

import billow.grid.Field;
import billow.grid.Grid;

/** The fields that a picture shows. */
public record Subject(Grid grid, Field density) {}
