package billow.validation;

import static java.util.Objects.requireNonNull;

import billow.device.Device;
import billow.device.Host;
import billow.device.backend.Backends;
import billow.io.AtomicFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What {@code scripts/validate} runs. Its arguments are a back end, and the names of cases or none for all. */
public final class Validation {
    static final Map<String, Consumer<Trial>> CASES = new LinkedHashMap<>();

    static {
        CASES.put("taylor-green", GasCases::taylorGreen);
        CASES.put("reflection", GasCases::reflection);
        CASES.put("cavity", GasCases::cavity);
        CASES.put("cylinder", GasCases::cylinder);
        CASES.put("convection", GasCases::convection);
        CASES.put("cloud", GasCases::cloud);
        CASES.put("plume", GasCases::plume);
        CASES.put("slab", GasCases::slab);
        CASES.put("still-tank", LiquidCases::stillTank);
        CASES.put("dam", LiquidCases::dam);
        CASES.put("column", LiquidCases::column);
        CASES.put("standing-wave", LiquidCases::standingWave);
        CASES.put("bowl", LiquidCases::bowl);
        CASES.put("splat", LiquidCases::splat);
        CASES.put("stoker", LiquidCases::stoker);
        CASES.put("lake", LiquidCases::lake);
    }

    private Validation() {}

    public static void main(String[] arguments) {
        Path plots = Path.of("docs/images/validation");
        AtomicFile.createFolder(plots);
        boolean met = true;
        try (Device device = Backends.open(arguments[0], Host.cores())) {
            System.out.println("| Case | Target | Measured |\n|---|---|---|");
            for (String name :
                    arguments.length > 1 ? List.of(arguments).subList(1, arguments.length) : CASES.keySet()) {
                Trial trial = new Trial(device, false, plots, new ArrayList<>());
                requireNonNull(CASES.get(name), () -> "The cases are " + CASES.keySet())
                        .accept(trial);
                for (Trial.Finding finding : trial.findings()) {
                    System.out.println("| " + finding.name() + " | " + finding.target() + " | " + finding.measured()
                            + (finding.met() ? "" : " **(missed)**") + " |");
                    met &= finding.met();
                }
            }
        }
        System.exit(met ? 0 : 1);
    }
}
