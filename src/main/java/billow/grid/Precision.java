package billow.grid;

import billow.device.Element;

/**
 * How a simulation's fields are stored. Arithmetic is always in 32 bits.
 *
 * @param state of the fluid's own fields, which kernels take as a {@code StateField}
 * @param work of the pressure and the scratch fields, which they take as a {@code WorkField}
 */
public record Precision(Element state, Element work) {
    public static final Precision FULL = new Precision(Element.FLOAT, Element.FLOAT);
}
