package billow.device.build;

import static java.util.Objects.requireNonNull;

import billow.device.source.KernelLibrary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Compiles {@code kernels/*.cu} for the CPU and for CUDA, and puts the results and the sources among the classes. */
public final class KernelBuild {
    private KernelBuild() {}

    /** The arguments are the kernels folder, a folder for intermediate files, and the classes folder. */
    public static void main(String[] arguments) throws IOException {
        Path sources = Path.of(arguments[0]);
        Path output = Path.of(arguments[2], KernelLibrary.RESOURCES);
        String cxx = System.getenv().getOrDefault("CXX", "c++");
        String nvcc = System.getenv().getOrDefault("NVCC", "nvcc");
        build(sources, Path.of(arguments[1]), output, cxx, nvcc)
                .forEach(text -> System.err.println("[WARNING] " + text));
    }

    /** Returns a warning for each compiler that is missing. */
    static List<String> build(Path sources, Path work, Path output, String cxx, String nvcc) throws IOException {
        List<Path> files;
        try (Stream<Path> walk = Files.walk(sources)) {
            files = walk.filter(Files::isRegularFile).sorted().toList();
        }
        List<String> modules = files.stream()
                .filter(file ->
                        sources.equals(file.getParent()) && file.toString().endsWith(".cu"))
                .map(file -> file.getFileName().toString().replace(".cu", ""))
                .toList();
        KernelLibrary library = new KernelLibrary(modules, path -> Workshop.read(sources.resolve(path)));
        Workshop workshop = new Workshop(sources, work);

        Map<String, Path> products = new TreeMap<>();
        files.forEach(file -> products.put(sources.relativize(file).toString(), file));
        products.put(KernelLibrary.INDEX, workshop.write(KernelLibrary.INDEX, String.join("\n", modules)));

        List<String> warnings = new ArrayList<>();
        Tool.find(cxx)
                .ifPresentOrElse(
                        tool -> products.putAll(new CpuBuild(library, workshop, tool).build()),
                        () -> warnings.add("No C++ compiler (" + cxx + "), so this build has no cpu back end."
                                + " Install g++ or clang, or name one in CXX."));
        Tool.find(nvcc)
                .ifPresentOrElse(
                        tool -> products.putAll(new PtxBuild(library, workshop, tool).build()),
                        () -> warnings.add("No CUDA compiler (" + nvcc + "), so this build has no cuda back end."
                                + " Install the CUDA toolkit, or name nvcc in NVCC."));
        publish(products, output);
        return warnings;
    }

    /** Empties the folder first, so that nothing from an earlier build outlives its source. */
    private static void publish(Map<String, Path> products, Path output) throws IOException {
        Files.createDirectories(output);
        try (Stream<Path> walk = Files.walk(output)) {
            for (Path old : walk.filter(Files::isRegularFile).toList()) {
                Files.delete(old);
            }
        }
        for (Map.Entry<String, Path> product : products.entrySet()) {
            Path target = output.resolve(product.getKey());
            Files.createDirectories(requireNonNull(target.getParent()));
            Files.copy(product.getValue(), target);
        }
    }
}
