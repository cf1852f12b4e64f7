package spoils.kernel;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spoils.kernel.internal.Phases;
import spoils.kernel.internal.engine.Engine;
import spoils.kernel.internal.engine.EnvironmentEngine;
import spoils.kernel.internal.engine.ReferenceEngine;

class KernelArchitectureTest {
  private static final String INTERNAL = "spoils.kernel.internal";

  /** The classes of the public package that put the layers below them together. */
  private static final Map<String, List<Class<?>>> ASSEMBLIES =
      Map.of(
          "scenario", List.of(Agent.class, Scenario.class, RandomStream.class, Environment.class),
          "simulator", List.of(KernelChoice.class, EngineKind.class, Simulator.class));

  /** Each layer uses only those before it. */
  private static final List<String> LAYERS =
      List.of(
          INTERNAL + ".math",
          "spoils.kernel",
          "spoils.kernel.algorithm",
          "scenario",
          INTERNAL + ".random",
          INTERNAL + ".table",
          INTERNAL + ".vectorization",
          INTERNAL + ".engine",
          INTERNAL + ".engine.threshold",
          INTERNAL + ".engine.row",
          INTERNAL + ".engine.firm",
          INTERNAL,
          "simulator");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("spoils.kernel");

  @Test
  void noImportLeadsUpwardAndSoNoneGoesInACircle() {
    assertThat(CLASSES.stream().map(KernelArchitectureTest::layer).distinct())
        .containsExactlyInAnyOrderElementsOf(LAYERS);
    assertThat(CLASSES.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
        .filteredOn(
            use ->
                LAYERS.indexOf(layer(use.getTargetClass().getBaseComponentType()))
                    > LAYERS.indexOf(layer(use.getOriginClass())))
        .isEmpty();
  }

  @Test
  void noPublicMemberShowsAnInternalType() {
    Stream<JavaMember> shown =
        CLASSES.that(not(resideInAPackage(INTERNAL + ".."))).stream()
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC));
    assertThat(shown.flatMap(member -> member.getAllInvolvedRawTypes().stream()))
        .isNotEmpty()
        .noneMatch(resideInAPackage(INTERNAL + ".."));
  }

  @Test
  void theReferenceEngineKnowsNoParticularAlgorithm() {
    noClasses()
        .that(
            belongToAnyOf(
                Engine.class, EnvironmentEngine.class, ReferenceEngine.class, Phases.class))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("spoils.kernel.algorithm")
        .check(CLASSES);
  }

  @Test
  void onlyTheVectorizationPackageKnowsTheVectorApi() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + ".vectorization")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector")
        .check(CLASSES);
  }

  private static String layer(JavaClass type) {
    return ASSEMBLIES.entrySet().stream()
        .filter(each -> belongToAnyOf(each.getValue().toArray(Class<?>[]::new)).test(type))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(type.getPackageName());
  }
}
