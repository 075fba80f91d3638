package io.tacit;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.tacit.dispatch.model.Limit;
import io.tacit.dispatch.model.Schedule;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

    /** From the top down. A room of dispatch uses only those on later lines. */
    private static final List<List<String>> DISPATCH_ROOMS = List.of(
            List.of("diagnosis", "explain"),
            List.of("losses"),
            List.of("distributed", "central", "audit", "commitment"),
            List.of("model"),
            List.of("study"));

    @Test
    void theSolversAndTheAuditShareOnlyTheModel() {
        List<String> above = new ArrayList<>();
        for (List<String> level : DISPATCH_ROOMS) {
            above.addAll(level);
            for (String room : level) {
                noClasses()
                        .that()
                        .resideInAPackage("..dispatch." + room + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(above.stream()
                                .filter(other -> !other.equals(room))
                                .map(other -> "..dispatch." + other + "..")
                                .toArray(String[]::new))
                        .check(PRODUCT);
            }
        }
    }

    /** A limit says the same thing twice, as a row and as an excess, and each side may hear only one. */
    @Test
    void theAuditUsesNoRowAndASolverNoSchedule() {
        noClasses()
                .that()
                .resideInAPackage("..dispatch.audit")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(agents\\.(?!Total)|highs\\.|model\\.limits\\.LimitRows).*")
                .orShould()
                .callMethodWhere(target(nameMatching("weights|bound")).and(target(owner(assignableTo(Limit.class)))))
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAnyPackage("..dispatch.distributed", "..dispatch.central")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Schedule.class)
                .check(PRODUCT);
    }

    /** The release had one room, whose classes stay offered. */
    @Test
    void everyRoomIsMarkedInternal() {
        assertThat(sources()
                        .map(JavaClass::getPackage)
                        .filter(room -> room.getName().split("\\.", -1).length > 3)
                        .filter(room -> !room.isAnnotatedWith(Internal.class))
                        .map(JavaPackage::getName)
                        .distinct())
                .isSubsetOf("io.tacit.formats.matlab");
    }

    @Test
    void noPackageHasMoreThanFortyFiles() {
        assertThat(sources().collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(40));
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(sources().map(JavaClass::getSimpleName).filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    /** One class for each source file. */
    private static Stream<JavaClass> sources() {
        return PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .filter(type ->
                        Files.exists(Path.of("src/main/java", type.getName().replace('.', '/') + ".java")));
    }
}
