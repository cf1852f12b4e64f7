package spoils.kernel;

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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KernelArchitectureTest {
  private static final String INTERNAL = "spoils.kernel.internal";
  private static final List<String> ORDER =
      Stream.of(
              ".random",
              ".table",
              ".vectorization",
              ".engine",
              ".engine.threshold",
              ".engine.row",
              "")
          .map(name -> INTERNAL + name)
          .toList();

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("spoils.kernel");

  @Test
  void eachInternalPackageUsesOnlyEarlierOnes() {
    assertThat(
            CLASSES.that(resideInAPackage(INTERNAL + "..")).stream()
                .map(JavaClass::getPackageName)
                .distinct())
        .containsExactlyInAnyOrderElementsOf(ORDER);
    for (int i = 0; i + 1 < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(ORDER.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(ORDER.subList(i + 1, ORDER.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void internalsReadTheModelButNeverCallBackIntoASimulator() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + "..")
        .should()
        .dependOnClassesThat(belongToAnyOf(Simulator.class))
        .check(CLASSES);
  }

  @Test
  void thePublicPackageHasOnlyPublicTypesAndShowsNoInternalOne() {
    List<JavaClass> types =
        CLASSES.that(resideInAPackage("spoils.kernel")).stream()
            .filter(type -> !type.getSimpleName().equals("package-info"))
            .toList();
    assertThat(types)
        .isNotEmpty()
        .allMatch(type -> type.getModifiers().contains(JavaModifier.PUBLIC));
    Stream<JavaMember> shown =
        types.stream()
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC));
    assertThat(shown.flatMap(member -> member.getAllInvolvedRawTypes().stream()))
        .noneMatch(resideInAPackage(INTERNAL + ".."));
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
}
