package billow.solver;

import billow.grid.FieldData;
import java.util.Map;

/** All that a simulation's future depends on, besides its scene. It fits any back end. */
public record Snapshot(FrameStats stats, Map<String, FieldData> fields) {}
