package billow.device.gl;

import billow.device.source.KernelLibrary;
import billow.device.source.Parameter;
import billow.device.source.Signature;
import billow.error.Wording;
import billow.math.Int3;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes a kernel's compute shader. Its storage blocks are, in order: the fields of words, the fields of vec4, and the
 * groups' partial totals. Its one uniform holds the range's origin and end, then the words of the plain values.
 */
public final class ComputeShaders {
    /** The words before the plain values. */
    static final int HEADER_WORDS = 8;

    private ComputeShaders() {}

    public static String kernel(KernelLibrary library, Signature kernel) {
        int vectorBlocks =
                (int) kernel.fields().stream().filter(Parameter.Field::isVec4).count();
        Int3 group = kernel.groupSize();
        StringBuilder text = new StringBuilder("#version 430 core\n");
        text.append(kernel.halves() == 0 ? "" : "#define BILLOW_HALVES\n");
        text.append("#define BILLOW_WORD_BLOCKS " + wordBlocks(kernel) + "\n");
        text.append("#define BILLOW_VEC4_BLOCKS " + vectorBlocks + "\n");
        text.append("#define BILLOW_COHERENCE " + (kernel.dimensions() == 0 ? "coherent" : "") + "\n");
        text.append("layout(local_size_x = " + group.x() + ", local_size_y = " + group.y() + ") in;\n");
        text.append("layout(location = 0) uniform ivec4 billowArguments[" + uniformVectors(kernel) + "];\n");
        text.append(library.text("platform/gl.glsl")).append(library.text(kernel.module() + ".cu"));
        if (!kernel.totals().isEmpty()) {
            text.append("layout(std430, binding = " + partialsBinding(kernel)
                    + ") buffer Partials { float billowPartials[]; };\n");
            text.append(library.text("platform/gl_reduce.glsl"));
        }
        return text.append(main(kernel)).toString();
    }

    public static String finisher(KernelLibrary library) {
        return "#version 430 core\n" + library.text("platform/gl_finish.glsl");
    }

    private static String main(Signature kernel) {
        StringBuilder text = new StringBuilder("void main() {\n");
        text.append(
                kernel.declareValues(word -> "billowArguments[" + (word + HEADER_WORDS) / 4 + "][" + word % 4 + "]"));
        for (int i = 0; i < kernel.fields().size(); i++) {
            Parameter.Field field = kernel.fields().get(i);
            text.append("    " + field.type() + " " + Signature.local(field) + " = {" + block(kernel, i)
                    + (field.isReal() ? ", " + kernel.isHalf(i) : "") + "};\n");
        }
        List<Parameter.Total> totals = kernel.totals();
        IntStream.range(0, totals.size()).forEach(i -> text.append("    billowTotals[" + i + "] = 0.0f;\n"));
        text.append("""
                    uvec3 groups = gl_NumWorkGroups;
                    int group = int(gl_WorkGroupID.x + groups.x * (gl_WorkGroupID.y + groups.y * gl_WorkGroupID.z));
                """);
        // A long row is folded into two dimensions of groups, since one holds only 65,535.
        text.append(
                kernel.dimensions() == 1
                        ? "    ivec3 at = ivec3(group * 256 + int(gl_LocalInvocationIndex), 0, 0) + billowArguments[0].xyz;\n"
                        : "    ivec3 at = ivec3(gl_GlobalInvocationID) + billowArguments[0].xyz;\n");
        text.append("    int x = at.x, y = at.y, z = at.z;\n");
        text.append(kernel.dimensions() == 0 ? "    " : "    if (all(lessThan(at, billowArguments[1].xyz))) ");
        text.append(kernel.call(
                "Team(int(gl_LocalInvocationIndex), 256)",
                Signature::local,
                i -> totals.get(i).type() + "(" + i + ")",
                i -> "Shortcut(0)"));
        for (int i = 0; i < totals.size(); i++) {
            text.append(Wording.format("""

                        float total%1$d = billowReduceGroup(billowTotals[%1$d], %2$b);
                        if (gl_LocalInvocationIndex == 0u) billowPartials[%1$d * int(groups.x * groups.y * groups.z) + group] = total%1$d;\
                    """, i, totals.get(i).isMax()));
        }
        return text.append("\n}\n").toString();
    }

    static int uniformVectors(Signature kernel) {
        return (HEADER_WORDS + kernel.words() + 3) / 4;
    }

    static int binding(Signature kernel, int field) {
        return block(kernel, field) + (kernel.fields().get(field).isVec4() ? wordBlocks(kernel) : 0);
    }

    static int partialsBinding(Signature kernel) {
        return wordBlocks(kernel)
                + (int) kernel.fields().stream().filter(Parameter.Field::isVec4).count();
    }

    /** A field's place among those of its own kind. */
    private static int block(Signature kernel, int field) {
        boolean isVec4 = kernel.fields().get(field).isVec4();
        return (int) kernel.fields().stream()
                .limit(field)
                .filter(other -> other.isVec4() == isVec4)
                .count();
    }

    private static int wordBlocks(Signature kernel) {
        return Math.max(1, (int)
                kernel.fields().stream().filter(field -> !field.isVec4()).count());
    }
}
