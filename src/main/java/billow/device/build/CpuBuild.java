package billow.device.build;

import static java.util.stream.Collectors.joining;

import billow.device.cpu.CpuVariant;
import billow.device.source.KernelLibrary;
import billow.device.source.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Builds one native library with every kernel in every variant. */
record CpuBuild(KernelLibrary library, Workshop workshop, Tool compiler) {
    private static final List<String> COMMON =
            List.of("-std=c++17", "-fPIC", "-fvisibility=hidden", "-fno-trapping-math", "-fno-math-errno");

    /** Each of these passes turns selects back into branches, or loads into masked loads, which are slower. */
    private static final List<String> GCC_ONLY = List.of(
            "-fno-tree-sink",
            "-fno-thread-jumps",
            "-fno-tree-pre",
            "-fno-split-paths",
            "-fno-tree-loop-distribute-patterns",
            "-fopt-info-vec-optimized");

    Map<String, Path> build() {
        String platform = workshop.platformText("cpu(_task|_loops)?\\.h|(vectors|half)\\.h");
        List<Callable<Path>> jobs = new ArrayList<>();
        List<String> tables = new ArrayList<>();
        for (Unit unit : library.units()) {
            String entries = CpuEntries.source(unit);
            Path file = workshop.write(unit.name() + ".cpp", entries);
            String inputs = platform + entries + library.text(unit.module() + ".cu");
            for (CpuVariant variant : CpuVariant.builtHere()) {
                String table = unit.name() + "_" + variant;
                tables.add(table);
                List<String> flags = new ArrayList<>(flags(variant));
                flags.addAll(List.of("-DBILLOW_TABLE=" + table, "-DBILLOW_VARIANT=\"" + variant + "\""));
                jobs.add(() -> compile(table, inputs, flags, file));
            }
        }
        jobs.add(() -> runtime());
        String index = CpuEntries.index(tables);
        jobs.add(() -> compile("index", platform + index, List.of(), workshop.write("index.cpp", index)));
        return Map.of(CpuVariant.libraryResource(), link(Workshop.inParallel(jobs)));
    }

    private List<String> flags(CpuVariant variant) {
        List<String> flags = new ArrayList<>(List.of("-O3", "-fno-exceptions"));
        // g++ emits gather instructions only when it is tuned for a processor that has fast ones.
        flags.addAll(
                switch (variant) {
                    case BASELINE -> List.of();
                    case AVX2 -> List.of("-mavx2", "-mfma", "-mbmi2", "-mtune=skylake");
                    case AVX512 ->
                        List.of(
                                "-mavx512f",
                                "-mavx512vl",
                                "-mavx512bw",
                                "-mavx512dq",
                                "-mfma",
                                "-mbmi2",
                                "-mtune=icelake-server",
                                "-mprefer-vector-width=512");
                    case CHECKED -> List.of("-O1", "-DBILLOW_CHECKED");
                });
        flags.addAll(compiler.version().contains("clang") ? List.of("-Rpass=loop-vectorize") : GCC_ONLY);
        return flags;
    }

    private Path runtime() {
        Path include = Path.of(System.getProperty("java.home"), "include");
        List<String> flags = new ArrayList<>(List.of("-O3", "-I" + include));
        Stream.of("linux", "darwin", "win32").forEach(system -> flags.add("-I" + include.resolve(system)));
        Path file = workshop.sources().resolve("platform/cpu_runtime.cpp");
        return compile("runtime", workshop.platformText("cpu_(runtime|pool|scatter|task).*"), flags, file);
    }

    private Path compile(String name, String inputs, List<String> flags, Path file) {
        List<String> arguments = new ArrayList<>(COMMON);
        arguments.addAll(flags);
        arguments.addAll(List.of("-I" + workshop.sources(), "-c", file.toString()));
        return workshop.make(name + ".o", inputs, compiler, arguments);
    }

    private Path link(List<Path> objects) {
        List<String> arguments = new ArrayList<>(List.of("-shared", "-pthread"));
        if (System.getProperty("os.name").startsWith("Windows")) {
            arguments.add("-static");
        }
        objects.forEach(object -> arguments.add(object.toString()));
        String inputs = objects.stream().map(workshop::stampOf).collect(joining());
        return workshop.make(System.mapLibraryName("billow"), inputs, compiler, arguments);
    }
}
