package io.beltmix.benchmarks;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.beltmix.streams.analysis.Compositions;
import io.beltmix.streams.analysis.Measurement;
import io.beltmix.streams.quality.QualityChecks;
import io.beltmix.streams.quality.Specifications;
import io.beltmix.unmixing.spectrum.BadInputException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** It stands in this module because this one sees all the others. */
class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.beltmix");

    /** The dashboard may also name the exception by which the client refuses. */
    @ParameterizedTest
    @CsvSource({
        "schemas, ''",
        "unmixing, ''",
        "adapters, schemas unmixing",
        "streams, schemas unmixing",
        "client, schemas unmixing adapters streams",
        "dashboard, schemas client",
        "link, schemas unmixing adapters streams client",
        "console, schemas unmixing adapters streams client dashboard link"
    })
    void eachModuleUsesOnlyThoseBelowIt(String module, String below) {
        String[] allowed = Stream.of((module + " " + below).split(" "))
                .map(name -> "io.beltmix." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(allowed[0])
                .should()
                .dependOnClassesThat(resideInAPackage("io.beltmix..")
                        .and(resideOutsideOfPackages(allowed))
                        .and(DescribedPredicate.not(JavaClass.Predicates.equivalentTo(
                                module.equals("dashboard") ? BadInputException.class : Void.class))))
                .check(ALL);
    }

    /** At each level of the tree, a package's own classes count as one part, and each package below it as another. */
    @Test
    void noPackagesDependOnEachOtherInACircle() {
        Set<String> packages = ALL.stream().map(JavaClass::getPackageName).collect(Collectors.toSet());
        for (String parent : packages.stream()
                .map(name -> name.substring(0, name.lastIndexOf('.')))
                .distinct()
                .toList()) {
            slices().assignedFrom(partsOf(parent)).should().beFreeOfCycles().check(ALL);
        }
    }

    @Test
    void theClientTakesNoTopologyServerOrCommandLine() {
        noClasses()
                .that()
                .resideInAPackage("io.beltmix.client..")
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "io.beltmix.streams..", "org.apache.kafka.streams..", "io.javalin..", "picocli..")
                        .and(resideOutsideOfPackages("io.beltmix.streams.cluster", "io.beltmix.streams.stored"))
                        .and(not(belongToAnyOf(
                                Compositions.class, Measurement.class, QualityChecks.class, Specifications.class))))
                .check(ALL);
    }

    @Test
    void onlyTheDashboardServesPagesAndItKnowsNoKafka() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.beltmix.dashboard..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.javalin..")
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage("io.beltmix.dashboard..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "picocli..")
                .check(ALL);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(ALL.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                // Release 1 promised both classes named Progress.
                .filteredOn(name -> !name.equals("package-info") && !name.equals("Progress"))
                .doesNotHaveDuplicates();
    }

    @Test
    void aCommandEndsInCommandAndAGroupOfFlagsInFlags() {
        classes()
                .that()
                .areAnnotatedWith(Command.class)
                .and()
                .resideInAPackage("io.beltmix.console.*")
                .should()
                .haveSimpleNameEndingWith("Command")
                .check(ALL);
        fields().that()
                .areAnnotatedWith(Mixin.class)
                .should()
                .haveRawType(simpleNameEndingWith("Flags"))
                .check(ALL);
    }

    @Test
    void theMathematicsKnowsNoKafkaAvroOrFiles() {
        classes()
                .that()
                .resideInAPackage("io.beltmix.unmixing..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "",
                        "io.beltmix.unmixing..",
                        "org.apache.commons.math3..",
                        "org.jspecify..",
                        "java.lang..",
                        "java.util..",
                        "java.math",
                        "java.time",
                        "jdk.incubator.vector")
                .check(ALL);
    }

    @Test
    void onlyTheConsoleEmbedsABroker() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.beltmix.console..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("kafka..", "scala..")
                .check(ALL);
    }

    private static SliceAssignment partsOf(String parent) {
        return new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                String name = type.getPackageName() + ".";
                return name.startsWith(parent + ".")
                        ? SliceIdentifier.of(name.substring(parent.length() + 1).replaceFirst("\\..*", "") + "/")
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "the parts of " + parent;
            }
        };
    }
}
