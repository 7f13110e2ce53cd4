package billow.solver;

import billow.math.Vec3;
import billow.scene.Colour;

/**
 * A touch from outside the scene, such as a drag of the mouse. It falls off as a Gaussian.
 *
 * @param radius in metres
 * @param velocity what the fluid at its centre is set to, in m/s
 * @param density of the smoke that it leaves; 0 for none
 * @param colour of that smoke, in a scene with dye
 */
public record Stroke(Vec3 position, double radius, Vec3 velocity, double density, Colour colour) {}
