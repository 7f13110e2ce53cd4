package billow.device.build;

import static java.util.stream.Collectors.joining;

import billow.device.source.Parameter;
import billow.device.source.Signature;
import billow.device.source.Unit;
import billow.error.Wording;
import billow.math.Int3;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/**
 * Writes a {@code __global__} function for each kernel of a unit. Its parameters are, in order: the fields; the
 * totals, and a workspace if there are any; the range's origin and end; the words of the plain values.
 */
final class CudaEntries {
    private CudaEntries() {}

    static String source(Unit unit) {
        return "#include \"platform/cuda.cuh\"\nnamespace kernels {\n#include \"" + unit.module() + ".cu\"\n"
                + unit.kernels().stream().map(CudaEntries::entry).collect(joining())
                + "}\n";
    }

    private static String entry(Signature kernel) {
        // Left to itself, ptxas spills a few registers of the long kernels to fit one more block on a multiprocessor.
        String bounds = kernel.kind() == Signature.Kind.KERNEL ? "BLOCK" : "BLOCK, 2";
        StringBuilder text = new StringBuilder(Wording.format(
                "\nextern \"C\" __global__ void __launch_bounds__(%s) %s(%s) {\n",
                bounds, kernel.entry(), parameters(kernel)));
        text.append(kernel.declareValues(word -> "word" + word));
        for (Parameter.Field field : kernel.fields()) {
            text.append(Wording.format(
                    "    %s %s = {const_cast<%s*>(at_%s)%s};\n",
                    field.type(),
                    Signature.local(field),
                    element(field),
                    field.name(),
                    kernel.isHalf(kernel.fields().indexOf(field)) ? ", true" : ""));
        }
        int totals = kernel.totals().size();
        text.append(totals > 0 ? "    float totals[" + totals + "] = {};\n" : "");
        Int3 group = kernel.groupSize();
        text.append("    int x = originX + int(blockIdx.x * " + group.x() + " + threadIdx.x);\n");
        text.append("    int y = originY + int(blockIdx.y * " + group.y() + " + threadIdx.y);\n");
        text.append("    int z = originZ + int(blockIdx.z);\n");
        text.append(kernel.dimensions() == 0 ? "    " : "    if (x < endX && y < endY) ");
        text.append(kernel.call(
                        "Team{int(threadIdx.x), BLOCK}",
                        Signature::local,
                        i -> kernel.totals().get(i).type() + "{totals + " + i + "}",
                        i -> "Shortcut{}"))
                .append('\n');
        if (totals > 0) {
            text.append(
                    "    if (!reduceLaunch<" + totals + ", " + kernel.maxMask() + ">(totals, workspace)) return;\n");
            IntStream.range(0, totals).forEach(i -> text.append("    *result" + i + " = totals[" + i + "];\n"));
        }
        return text.append("}\n").toString();
    }

    private static String parameters(Signature kernel) {
        StringJoiner list = new StringJoiner(", ");
        for (Parameter.Field field : kernel.fields()) {
            // A team's members read each other's writes, which __restrict__ would let nvcc move past a barrier.
            boolean shared = field.isWritten() && kernel.kind() == Signature.Kind.TEAM_KERNEL;
            list.add((field.isWritten() ? "" : "const ")
                    + element(field)
                    + (shared ? "* at_" : "* __restrict__ at_")
                    + field.name());
        }
        IntStream.range(0, kernel.totals().size()).forEach(i -> list.add("float* result" + i));
        if (!kernel.totals().isEmpty()) {
            list.add("unsigned* workspace");
        }
        list.add("int originX, int originY, int originZ, int endX, int endY");
        IntStream.range(0, kernel.words()).forEach(i -> list.add("int word" + i));
        return list.toString();
    }

    private static String element(Parameter.Field field) {
        return field.isVec4() ? "float4" : field.element();
    }
}
