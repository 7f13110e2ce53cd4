package billow.solver;

import billow.grid.Field;
import billow.grid.FieldData;
import billow.grid.ParticleView;
import billow.scene.Scene;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A method of simulating a fluid. Its memory belongs to the arena that it was built in. */
public interface FluidSolver {
    Space space();

    /** Makes the state at time zero, from the scene and from what has been written to the fields. */
    void start();

    /** From {@code time} to {@code time + dt}, in seconds. */
    Convergence step(double time, double dt);

    /** Finishes a frame's fields. Waits for the device. */
    Measures measure(double time);

    /** Within a frame, where only the longest step and finiteness matter. */
    default Measures measureBetweenSteps(double time) {
        return measure(time);
    }

    /** Takes a scene of the same {@link #layout}, or the same scene after a jump in time. */
    void update(Scene scene, double time);

    /** What a scene must share with this solver's for {@link #update} to take it. */
    Object layout(Scene scene);

    void stir(Stroke stroke);

    /** The fields that users see and export, in their order. */
    List<Field> fields();

    /** Further fields that the next step depends on, or that pictures use. */
    List<Field> workingFields();

    /** State that is not a field of the grid, such as particles. */
    default Map<String, FieldData> readExtras() {
        return Map.of();
    }

    default void writeExtras(Map<String, FieldData> extras) {}

    default Optional<ParticleView> particles() {
        return Optional.empty();
    }
}
