package org.shoal.it;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The directions in which the code may depend. */
class ArchitectureTest {
    private static final List<String> SERVICES =
            List.of("segmentation", "fragmentation", "training", "identification", "postprocess");
    private static final String[] FRAMEWORKS = {
        "io.quarkus..", "io.smallrye..", "jakarta..", "org.eclipse.microprofile..", "org.apache.kafka..", "io.minio.."
    };
    private static final String[] MESSAGES = {"com.google.protobuf..", "org.shoal.proto..", "org.shoal.platform.."};
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("/org/shoal/proto/"))
            .importPackages("org.shoal");

    private static String[] inServices(String suffix) {
        return SERVICES.stream().map(name -> "org.shoal." + name + suffix).toArray(String[]::new);
    }

    private static String[] both(String[] some, String... others) {
        return Stream.of(some, others).flatMap(Stream::of).toArray(String[]::new);
    }

    @Test
    void everyModuleIsSeen() {
        assertThat(CODE.stream().map(type -> type.getPackageName().split("\\.")[2]))
                .containsAll(SERVICES)
                .contains("review", "cli", "model", "video", "settings", "measures", "segmenter", "platform");
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.shoal.(**)").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void noServiceImportsAnother() {
        for (String service : SERVICES) {
            noClasses()
                    .that()
                    .resideInAnyPackage(inServices(".."))
                    .and()
                    .resideOutsideOfPackage("org.shoal." + service + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("org.shoal." + service + "..")
                    .check(CODE);
        }
    }

    @Test
    void algorithmsKnowNoQuarkusKafkaS3OrProtobuf() {
        noClasses()
                .that()
                .resideInAnyPackage(both(
                        inServices(".*.."),
                        "org.shoal.model..",
                        "org.shoal.video..",
                        "org.shoal.settings..",
                        "org.shoal.measures..",
                        "org.shoal.formats..",
                        "org.shoal.segmenter..",
                        "org.shoal.network..",
                        "org.shoal.simulator.."))
                .and()
                .resideOutsideOfPackages(inServices(".service.."))
                .and()
                // TensorFlow's own formats are protobufs.
                .haveNameNotMatching("org.shoal.network.(TensorFlowRuntime|graph.SavedModels).*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(both(FRAMEWORKS, MESSAGES))
                .check(CODE);
    }

    @Test
    void handlersAndTheLocalRunArePlainJava() {
        noClasses()
                .that()
                .resideInAnyPackage(both(inServices(""), "org.shoal.cli.track"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(both(FRAMEWORKS, "org.shoal.platform.quarkus..", "org.shoal.platform.remote.."))
                .check(CODE);
    }

    @Test
    void sharedCodeKnowsNoServiceAndNoCommand() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.shoal.model..",
                        "org.shoal.video..",
                        "org.shoal.settings..",
                        "org.shoal.measures..",
                        "org.shoal.formats..",
                        "org.shoal.segmenter..",
                        "org.shoal.network..",
                        "org.shoal.platform..",
                        "org.shoal.export..",
                        "org.shoal.simulator..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(both(inServices(".."), "org.shoal.cli.."))
                .check(CODE);
    }
}
