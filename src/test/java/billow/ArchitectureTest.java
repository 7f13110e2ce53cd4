package billow;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import billow.device.DeviceInfo;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures.LayeredArchitecture;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("billow");

    /** From the top down. */
    private static final List<String> LAYERS = List.of(
            "cli viewer",
            "api server remote sweep",
            "service bench",
            "output",
            "solver render io",
            "grid geometry scene",
            "device",
            "math error");

    @Test
    void dependenciesPointOneWay() {
        LayeredArchitecture rule = layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture();
        for (String layer : LAYERS) {
            rule = rule.layer(layer)
                    .definedBy(Stream.of(layer.split(" "))
                            .map(name -> "billow." + name + "..")
                            .toArray(String[]::new));
        }
        rule = rule.whereLayer(LAYERS.get(0)).mayNotBeAccessedByAnyLayer();
        for (int i = 1; i < LAYERS.size(); i++) {
            rule = rule.whereLayer(LAYERS.get(i))
                    .mayOnlyBeAccessedByLayers(LAYERS.subList(0, i).toArray(String[]::new));
        }
        rule.check(CLASSES);
        slices().matching("billow.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void solversNeverAskWhichBackendTheyAreOn() {
        noClasses()
                .that()
                .resideInAnyPackage("billow.solver..", "billow.render..", "billow.grid..", "billow.geometry..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "billow.device.cpu", "billow.device.gl", "billow.device.cuda", "billow.device.backend")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(DeviceInfo.class)
                .check(CLASSES);
    }
}
