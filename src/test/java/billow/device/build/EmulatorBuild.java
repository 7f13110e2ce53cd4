package billow.device.build;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Builds {@code src/test/native} into a {@code libcuda.so.1}. Maven runs this before the tests. */
public final class EmulatorBuild {
    private EmulatorBuild() {}

    /** The arguments are the folder of sources and the folder to build in. */
    public static void main(String[] arguments) throws IOException {
        Optional<Tool> compiler = Tool.find("c++");
        if (compiler.isEmpty()
                || !System.getProperty("os.name").equals("Linux")
                || !System.getProperty("os.arch").equals("amd64")) {
            System.err.println(
                    "[WARNING] The CUDA emulator needs g++ on x86-64 Linux, so the cuda tests will be skipped.");
            return;
        }
        Path sources = Path.of(arguments[0]);
        Workshop workshop = new Workshop(sources, Path.of(arguments[1]));
        List<Path> files;
        try (Stream<Path> list = Files.list(sources)) {
            files = list.sorted().toList();
        }
        String headers = files.stream()
                .filter(file -> file.toString().endsWith(".h"))
                .map(file -> Workshop.read(workshop.write(file.getFileName().toString(), Workshop.read(file))))
                .collect(joining());
        Path jni = Path.of(System.getProperty("java.home"), "include");
        List<Path> objects = Workshop.inParallel(files.stream()
                .filter(file -> file.toString().endsWith(".cpp"))
                .<Callable<Path>>map(file -> () -> workshop.make(
                        file.getFileName() + ".o",
                        headers + Workshop.read(file),
                        compiler.get(),
                        List.of(
                                "-std=c++17",
                                "-O1",
                                "-Wall",
                                "-fPIC",
                                "-fvisibility=hidden",
                                "-I" + jni,
                                "-I" + jni.resolve("linux"),
                                "-c",
                                file.toString())))
                .toList());
        List<String> link = Stream.of(
                        Stream.of("-shared", "-pthread", "-Wl,-soname,libcuda.so.1"),
                        objects.stream().map(Path::toString),
                        Stream.of("-ldl"))
                .flatMap(part -> part)
                .toList();
        workshop.make("libcuda.so.1", objects.stream().map(workshop::stampOf).collect(joining()), compiler.get(), link);
    }
}
