package billow.device.source;

import java.util.List;

/** Kernels that are compiled together: those of one file as they are written, or their variants for halves. */
public record Unit(String module, boolean halves, List<Signature> kernels) {
    public String name() {
        return nameOf(module, halves);
    }

    static String nameOf(String module, boolean halves) {
        return halves ? module + "_half" : module;
    }

    /** What goes before the dialect's header. */
    public String defines() {
        return halves ? "#define BILLOW_HALVES\n" : "";
    }
}
