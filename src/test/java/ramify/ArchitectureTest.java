package ramify;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  /** Each package uses only those before it. */
  private static final List<String> LAYERS =
      Stream.of(
              "tree",
              "math",
              "gp",
              "camera",
              "result",
              "learning",
              "image",
              "ridge",
              "pixelmodel",
              "vision",
              "mask",
              "view",
              "blade",
              "state",
              "likelihood",
              "inference",
              "volume",
              "stereo",
              "features",
              "bundle",
              "pose",
              "scene",
              "strand",
              "topology",
              "foliage",
              "quality",
              "correction",
              "engine",
              "growth",
              "evaluation",
              "simulation",
              "training",
              "io",
              "format",
              "importer",
              "exporter",
              "report",
              "actors",
              "experiment",
              "api",
              "service",
              "feed",
              "web",
              "kafka",
              "benchmark",
              "cli")
          .map(name -> "ramify." + name)
          .toList();

  @Test
  void packagesDependOneWay() {
    ArchRuleDefinition.classes()
        .should()
        .resideInAnyPackage(LAYERS.toArray(String[]::new))
        .check(CLASSES);
    for (int i = 0; i + 1 < LAYERS.size(); i++) {
      ArchRuleDefinition.noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void theMathematicsKnowsNothingOfActorsNetworksOrFiles() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage(LAYERS.subList(0, LAYERS.indexOf("ramify.io")).toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "akka..",
            "org.apache.kafka..",
            "io.javalin..",
            "java.net..",
            "java.nio.file..",
            "com.fasterxml..",
            "javax.imageio..")
        .check(CLASSES);
  }
}
