package io.tacit.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.tacit.Internal;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiMethod;
import japicmp.model.JApiParameter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedClassesTest {
    @ParameterizedTest
    @MethodSource("io.tacit.release.Release#all")
    void aProgramWrittenAgainstItStillCompilesAndLinks(Release release, @TempDir Path folder) throws Exception {
        Path present = folder.resolve("present.jar");
        Signatures.write(
                Path.of(Internal.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI()),
                present);

        List<JApiClass> compared = new JarArchiveComparator(new JarArchiveComparatorOptions())
                .compare(
                        new JApiCmpArchive(release.signatures().toFile(), release.toString()),
                        new JApiCmpArchive(present.toFile(), "present"));

        assertThat(compared).anyMatch(type -> type.getOldClass().isPresent());
        assertThat(compared.stream().flatMap(ReleasedClassesTest::breaks))
                .as("incompatible changes since %s", release)
                .isEmpty();
    }

    private static Stream<String> breaks(JApiClass type) {
        String name = type.getFullyQualifiedName();
        if (type.getNewClass().isEmpty()) {
            return Stream.of(name + ": removed, or no longer offered");
        }
        return Stream.of(
                        breaks(name, type),
                        breaks(name + "'s superclass", type.getSuperclass()),
                        type.getInterfaces().stream()
                                .flatMap(it -> breaks(name + " as " + it.getFullyQualifiedName(), it)),
                        type.getFields().stream().flatMap(it -> breaks(name + "." + it.getName(), it)),
                        Stream.<JApiBehavior>concat(type.getConstructors().stream(), type.getMethods().stream())
                                .flatMap(it -> breaksOfMember(name, it)))
                .flatMap(Function.identity());
    }

    private static Stream<String> breaksOfMember(String owner, JApiBehavior member) {
        String name = owner + "." + member.getName()
                + member.getParameters().stream()
                        .map(JApiParameter::getType)
                        .collect(Collectors.joining(", ", "(", ")"));
        Stream<JApiCompatibility> declared =
                member instanceof JApiMethod method ? Stream.of(method, method.getReturnType()) : Stream.of(member);
        return Stream.concat(declared, member.getParameters().stream()).flatMap(part -> breaks(name, part));
    }

    private static Stream<String> breaks(String name, JApiCompatibility element) {
        return element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .map(change -> name + ": " + change.getType());
    }
}
