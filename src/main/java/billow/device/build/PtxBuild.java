package billow.device.build;

import billow.device.source.KernelLibrary;
import billow.device.source.Unit;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** Builds one PTX file for each unit. */
record PtxBuild(KernelLibrary library, Workshop workshop, Tool nvcc) {
    /**
     * nvcc stamps its own PTX version on its output, which older drivers refuse. These are what the r525 driver reads,
     * and the oldest cards that it supports. ptxas then checks that the code needs nothing newer.
     */
    private static final String VERSION = ".version 8.0";

    private static final String TARGET = ".target sm_52";

    Map<String, Path> build() {
        String platform = workshop.platformText("cuda.*|(vectors|gathers|scatter|half)\\.h");
        Optional<Tool> ptxas = nvcc.sibling("ptxas");
        List<Unit> units = library.units();
        List<Path> files = Workshop.inParallel(units.stream()
                .<Callable<Path>>map(unit -> () -> compile(unit, platform, ptxas))
                .toList());
        Map<String, Path> products = new HashMap<>();
        IntStream.range(0, units.size())
                .forEach(i -> products.put("ptx/" + units.get(i).name() + ".ptx", files.get(i)));
        return products;
    }

    private Path compile(Unit unit, String platform, Optional<Tool> ptxas) {
        String entries = CudaEntries.source(unit);
        Path source = workshop.write(unit.name() + ".entries.cu", entries);
        // The same choices as the CPU's and GL's: denormals flushed, and division and roots good to an ulp or two.
        List<String> arguments = List.of(
                "-ptx",
                "-arch=compute_75",
                "-std=c++17",
                "-ftz=true",
                "-prec-div=false",
                "-prec-sqrt=false",
                "-I" + workshop.sources(),
                source.toString());
        Path raw = workshop.make(
                unit.name() + ".nvcc.ptx", platform + entries + library.text(unit.module() + ".cu"), nvcc, arguments);
        String text = Workshop.read(raw)
                .replaceFirst("(?m)^\\.version .*", VERSION)
                .replaceFirst("(?m)^\\.target .*", TARGET);
        Path ptx = workshop.write(unit.name() + ".ptx", text);
        ptxas.ifPresent(tool ->
                workshop.make(unit.name() + ".cubin", text, tool, List.of("-arch=sm_75", "-O0", ptx.toString())));
        return ptx;
    }
}
