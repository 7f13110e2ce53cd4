package billow.device.build;

import static java.util.stream.Collectors.joining;

import billow.device.source.Parameter;
import billow.device.source.Signature;
import billow.error.Wording;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the C++ that loops over a task's elements for each kernel of a module. */
final class CpuEntries {
    private CpuEntries() {}

    static String source(String module, List<Signature> kernels) {
        StringBuilder text = new StringBuilder("#include \"platform/cpu.h\"\nnamespace {\nnamespace kernels {\n");
        text.append("#include \"" + module + ".cu\"\n");
        kernels.forEach(kernel -> text.append(entry(kernel)));
        text.append("}\n}\nextern const billow::Entry BILLOW_TABLE[] = {\n");
        for (Signature kernel : kernels) {
            text.append("    {BILLOW_VARIANT \":" + kernel.name() + "\", kernels::run_" + kernel.name() + "},\n");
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
        StringBuilder text = new StringBuilder("\nvoid run_" + kernel.name() + "(const billow::Task& task) {\n");
        text.append("    const billow::Launch& launch = *task.launch;\n");
        text.append(kernel.declareValues(word -> "launch.words[" + word + "]"));
        for (int i = 0; i < kernel.fields().size(); i++) {
            Parameter.Field field = kernel.fields().get(i);
            text.append(Wording.format(
                    "    %s %s = bind<%s>(launch, %d, %b);\n",
                    field.type(), Signature.local(field), field.element(), i, field.isWritten()));
        }
        List<Parameter.Total> totals = kernel.totals();
        IntStream.range(0, totals.size()).forEach(i -> text.append("    Lanes lanes" + i + "(launch);\n"));
        text.append(kernel.hasShortcut() ? "    Misses misses;\n" : "");

        text.append("    for (Run run = firstRun(task); run.number < task.endRun; advance(run, launch)) {\n");
        text.append("        const int from = run.from, to = run.to, y = run.y, z = run.z;\n");
        text.append(loop(kernel, "Shortcut{true, misses.flags + (x - from)}"));
        if (kernel.hasShortcut()) {
            text.append(
                    "        for (Run redo = misses.next(run, from); redo.from < redo.to; redo = misses.next(run, redo.to)) {\n");
            text.append("        const int from = redo.from, to = redo.to;\n");
            text.append(loop(kernel, "Shortcut{false, nullptr}")).append("        }\n");
        }
        text.append("    }\n");
        for (int i = 0; i < totals.size(); i++) {
            text.append(
                    "    task.totals[" + i + "] = lanes" + i + (totals.get(i).isMax() ? ".max();\n" : ".sum();\n"));
        }
        return text.append("}\n").toString();
    }

    /** On one line, by whose number the compiler's vectorisation report names it. */
    private static String loop(Signature kernel, String shortcut) {
        String call = kernel.call(
                "Team{0, 1}", i -> kernel.totals().get(i).type() + "{lanes" + i + ".values + (x - from)}", shortcut);
        String pragma = kernel.kind() == Signature.Kind.KERNEL ? "BILLOW_VECTOR_LOOP " : "";
        return "        " + pragma + "for (int x = from; x < to; x++) " + call + "\n";
    }
}
