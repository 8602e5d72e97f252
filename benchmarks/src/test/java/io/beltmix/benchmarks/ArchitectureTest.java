package io.beltmix.benchmarks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** It stands in this module because this one sees all the others. */
class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.beltmix");

    @Test
    void eachModuleUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("schemas")
                .definedBy("io.beltmix.schemas..")
                .layer("unmixing")
                .definedBy("io.beltmix.unmixing..")
                .layer("adapters")
                .definedBy("io.beltmix.adapters..")
                .layer("streams")
                .definedBy("io.beltmix.streams..")
                .layer("console")
                .definedBy("io.beltmix.console..")
                .whereLayer("schemas")
                .mayNotAccessAnyLayer()
                .whereLayer("unmixing")
                .mayNotAccessAnyLayer()
                .whereLayer("adapters")
                .mayOnlyAccessLayers("schemas", "unmixing")
                .whereLayer("streams")
                .mayOnlyAccessLayers("schemas", "unmixing")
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
}
