package io.tva.suite;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.tva.engine.storage.Storage;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.tva");

    @Test
    void packagesDependOnEachOtherOneWay() {
        slices().matching("io.tva.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theEngineKnowsNothingOfTinkerPop() {
        noClasses()
                .that()
                .resideInAPackage("io.tva.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.tinkerpop..", "io.tva.gremlin..", "io.tva.cli..")
                .check(PRODUCT);
    }

    @Test
    void everythingOutsideTheEngineReadsThroughTheOneInterface() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.tva.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.tva.engine.memory..",
                        "io.tva.engine.property..",
                        "io.tva.engine.topology..",
                        "io.tva.engine.full..")
                .orShould()
                .dependOnClassesThat()
                .areAssignableTo(Storage.class)
                .check(PRODUCT);
    }

    @Test
    void storedBytesReachJavaDeserialisationOnlyThroughTheFilter() {
        noClasses()
                .that()
                .doNotHaveSimpleName("ObjectSerialization")
                .should()
                .dependOnClassesThat()
                .haveFullyQualifiedName("java.io.ObjectInputStream")
                .check(PRODUCT);
    }
}
