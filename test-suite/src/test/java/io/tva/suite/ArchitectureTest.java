package io.tva.suite;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.tva.engine.storage.Storage;
import io.tva.suite.api.JavaApi;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.tva");

    @Test
    void packagesDependOnEachOtherOneWay() {
        slices().matching("io.tva.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    /** The Maven modules, by the package that each one holds. */
    @Test
    void modulesDependOnlyOnThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("engine")
                .definedBy("io.tva.engine..")
                .layer("gremlin")
                .definedBy("io.tva.gremlin..")
                .layer("io")
                .definedBy("io.tva.io..")
                .layer("kafka")
                .definedBy("io.tva.kafka..")
                .layer("server")
                .definedBy("io.tva.server..")
                .layer("cli")
                .definedBy("io.tva.cli..")
                .whereLayer("engine")
                .mayNotAccessAnyLayer()
                .whereLayer("gremlin")
                .mayOnlyAccessLayers("engine")
                .whereLayer("io")
                .mayOnlyAccessLayers("engine", "gremlin")
                .whereLayer("kafka")
                .mayOnlyAccessLayers("engine")
                .whereLayer("kafka")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("server")
                .mayOnlyAccessLayers("engine", "gremlin")
                .check(PRODUCT);
    }

    @Test
    void theEngineKnowsNothingOfTinkerPop() {
        forbid("io.tva.engine..", "org.apache.tinkerpop..");
    }

    @Test
    void importAndExportNeedNoCommandLineNoGroovyAndNoServer() {
        forbid(
                "io.tva.io..",
                "picocli..",
                "groovy..",
                "org.codehaus.groovy..",
                "org.apache.tinkerpop.gremlin.groovy..",
                "org.apache.tinkerpop.gremlin.server..",
                "org.apache.tinkerpop.gremlin.driver..");
    }

    @Test
    void theCommandLeavesFileFormatsToTvaIo() {
        forbid("io.tva.cli..", "io.tva.io.graphfile..", "io.tva.io.jsonl..", "io.tva.io.scratch..", "javax.xml..");
    }

    /** A new package must be given its place in this order. */
    @Test
    void eachPackageOfTheGremlinLayerUsesOnlyThoseBelowIt() {
        List<String> lowestFirst = Stream.of(
                        "text",
                        "time",
                        "view",
                        "access",
                        "element",
                        "row",
                        "step",
                        "exec",
                        "service",
                        "plan",
                        "series",
                        "computer",
                        "strategy",
                        "dsl",
                        "groovy",
                        "structure",
                        "jsr223")
                .map(name -> "io.tva.gremlin." + name)
                .toList();
        assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
                .filteredOn(name -> name.startsWith("io.tva.gremlin"))
                .containsExactlyInAnyOrderElementsOf(lowestFirst);

        for (int i = 1; i < lowestFirst.size(); i++) {
            forbid(
                    lowestFirst.get(i - 1),
                    lowestFirst.subList(i, lowestFirst.size()).toArray(String[]::new));
        }
    }

    private static void forbid(String dependent, String... packages) {
        noClasses()
                .that()
                .resideInAPackage(dependent)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(PRODUCT);
    }

    @Test
    void eachPackageLiesInItsModuleAndSaysWhetherItIsInternal() throws IOException {
        Map<String, String> modules = Map.of(
                "engine",
                "tva-engine",
                "gremlin",
                "tva-gremlin",
                "io",
                "tva-io",
                "kafka",
                "tva-kafka",
                "server",
                "gremlin-server-conf",
                "cli",
                "tva-cli");
        for (String name :
                PRODUCT.stream().map(JavaClass::getPackageName).distinct().toList()) {
            String module = modules.get(name.split("\\.", -1)[2]);
            Path info = Path.of("..", module, "src/main/java", name.replace('.', '/'), "package-info.java");

            assertThat(Files.readString(info).contains("Internal"))
                    .as("%s says that the package is internal", info)
                    .isEqualTo(!JavaApi.PUBLIC_PACKAGES.contains(name));
        }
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
