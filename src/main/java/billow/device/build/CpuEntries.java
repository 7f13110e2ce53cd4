package billow.device.build;

import static java.util.stream.Collectors.joining;

import billow.device.source.Parameter;
import billow.device.source.Signature;
import billow.device.source.Unit;
import billow.error.Wording;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the C++ that loops over a task's elements for each kernel of a unit; see {@code platform/cpu_loops.h}. */
final class CpuEntries {
    private CpuEntries() {}

    static String source(Unit unit) {
        StringBuilder text = new StringBuilder(unit.defines());
        text.append("#include \"platform/cpu.h\"\nnamespace {\nnamespace kernels {\n");
        text.append("#include \"" + unit.module() + ".cu\"\n");
        unit.kernels().forEach(kernel -> text.append(sweep(kernel)).append(entry(kernel)));
        text.append("}\n}\nextern const billow::Entry BILLOW_TABLE[] = {\n");
        for (Signature kernel : unit.kernels()) {
            text.append("    {BILLOW_VARIANT \":" + kernel.entry() + "\", kernels::" + kernel.entry() + "},\n");
        }
        return text.append("    {nullptr, nullptr}};\n").toString();
    }

    static String index(List<String> tables) {
        return "#include \"platform/cpu_task.h\"\n"
                + tables.stream()
                        .map(table -> "extern const billow::Entry " + table + "[];\n")
                        .collect(joining())
                + "const billow::Entry* const billow::MODULES[] = {" + String.join(", ", tables) + ", nullptr};\n";
    }

    private static String entry(Signature kernel) {
        String body = kernel.kind() != Signature.Kind.KERNEL ? "    sweep_%1$s<1>(task);\n" : """
                    int width = task.to[0] - task.from[0];
                    (width >= WIDE ? sweep_%1$s<WIDE> : width >= NARROW ? sweep_%1$s<NARROW> : sweep_%1$s<1>)(task);
                """;
        return "\nvoid " + kernel.entry() + "(const billow::Task& task) {\n" + Wording.format(body, kernel.entry())
                + "}\n";
    }

    private static String sweep(Signature kernel) {
        StringBuilder text = new StringBuilder(
                "\ntemplate <int WIDTH> void sweep_" + kernel.entry() + "(const billow::Task& task) {\n");
        text.append("    const billow::Launch& launch = *task.launch;\n");
        text.append(kernel.declareValues(word -> "launch.words[" + word + "]"));
        for (int i = 0; i < kernel.fields().size(); i++) {
            Parameter.Field field = kernel.fields().get(i);
            text.append(Wording.format(
                    "    auto %s = bind<%s>(launch, %d, %b, %b);\n",
                    Signature.local(field), field.element(), i, field.isWritten(), kernel.isHalf(i)));
        }
        List<Parameter.Total> totals = kernel.totals();
        IntStream.range(0, totals.size()).forEach(i -> text.append("    Lanes<WIDTH> lanes" + i + ";\n"));
        if (kernel.kind() == Signature.Kind.KERNEL) {
            text.append("    for (Blocks<WIDTH> block(task); block.remain(); block.advance()) {\n");
            text.append("        const int first = block.first(), done = block.done(), y = block.y, z = block.z;\n");

            for (int attempt = 0; attempt < kernel.shortcuts(); attempt++) {
                text.append("        if constexpr (WIDTH == WIDE) {\n        int missed = 0;\n");
                text.append(block(kernel, attempt)).append("        if (!missed) continue;\n        }\n");
            }
            text.append(block(kernel, kernel.shortcuts())).append("    }\n");
        } else {
            text.append("    const billow::Task box = task;\n    const int lane = 0, done = 0;\n");
            text.append(
                    "    for (int z = box.from[2]; z < box.to[2]; z++) for (int y = box.from[1]; y < box.to[1]; y++)\n");
            text.append(
                    "        for (int x = box.from[0]; x < box.to[0]; x++) " + call(kernel, kernel.shortcuts()) + "\n");
        }
        for (int i = 0; i < totals.size(); i++) {
            text.append(
                    "    task.totals[" + i + "] = lanes" + i + (totals.get(i).isMax() ? ".max();\n" : ".sum();\n"));
        }
        return text.append("}\n").toString();
    }

    /** On one line, by whose number the compiler's vectorisation report names it. */
    private static String block(Signature kernel, int attempt) {
        return "        BILLOW_VECTOR_LOOP for (int lane = 0; lane < WIDTH; lane++) { const int x = first + lane; "
                + call(kernel, attempt) + " }\n";
    }

    /** Each attempt gives up one more shortcut. Where blocks overlap, nothing is updated or summed twice. */
    private static String call(Signature kernel, int attempt) {
        return kernel.call(
                "Team{0, 1}",
                field -> field.isWritten() && kernel.updates()
                        ? "onlyIf(lane >= done, " + Signature.local(field) + ")"
                        : Signature.local(field),
                i -> kernel.totals().get(i).type() + "{lanes" + i + ".values + lane, lane >= done}",
                i -> i >= attempt ? "Shortcut{true, &missed}" : "Shortcut{false, nullptr}");
    }
}
