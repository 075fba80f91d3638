package io.tacit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.tacit");

    /** From the top down. */
    private static final List<String> LAYERS = List.of(
            "cli",
            "console",
            "api",
            "runs",
            "access",
            "remote",
            "database",
            "formats",
            "dispatch",
            "powerflow",
            "grid",
            "agents",
            "highs");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "io.tacit." + layer + "..").toArray(String[]::new);
    }

    @Test
    void aPackageUsesOnlyThoseBelowIt() {
        classes()
                .that()
                .doNotBelongToAnyOf(Internal.class)
                .should()
                .resideInAnyPackage(packages(LAYERS))
                .check(PRODUCT);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(layer, LAYERS.size())))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
                    .check(PRODUCT);
        }
    }

    /** A layer's own package holds both its entry points and its released records, so only its rooms are ordered. */
    @Test
    void roomsHaveNoCycles() {
        slices().matching("io.tacit.(*).(*)..").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theEngineIsAPlainLibrary() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(LAYERS.subList(LAYERS.indexOf("formats"), LAYERS.size())))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.quarkus..", "jakarta..")
                .check(PRODUCT);
    }

    @Test
    void theCertificateSharesNoCodeWithTheSolvers() {
        noClasses()
                .that()
                .resideInAPackage("..dispatch.audit")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(agents\\.(?!Total)|dispatch\\.(distributed|central|model\\.LimitRows)).*")
                .check(PRODUCT);
    }
}
