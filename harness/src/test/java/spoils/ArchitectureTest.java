package spoils;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spoils.market.Market;
import spoils.study.Markets;

class ArchitectureTest {
  private static final List<String> ORDER =
      Stream.of(
              "text",
              "math",
              "threads",
              "files",
              "formula",
              "settings",
              "market",
              "market.cournot",
              "market.logit",
              "market.bertrand",
              "market.formula.search",
              "market.formula",
              "market.table.forms",
              "market.table",
              "market.rules",
              "learning",
              "study",
              "study.toml",
              "measure",
              "stats",
              "diagnostics",
              "run",
              "store.manifest",
              "store.format",
              "store.log",
              "store.folder",
              "output.csv",
              "replication",
              "output.chart",
              "output.document",
              "output.report.cells",
              "output.report.figures",
              "output.report.tables",
              "output.report.findings",
              "output.report",
              "output.inspect",
              "cluster",
              "cli")
          .map(name -> "spoils." + name)
          .toList();

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("spoils");

  @Test
  void eachPackageUsesOnlyEarlierOnes() {
    assertThat(
            CLASSES.stream()
                .map(JavaClass::getPackageName)
                .filter(name -> !name.startsWith("spoils.kernel"))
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
  void theHarnessUsesTheKernelsPublicInterfaceAlone() {
    noClasses()
        .that()
        .resideOutsideOfPackage("spoils.kernel..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("spoils.kernel.internal..")
        .check(CLASSES);
  }

  @Test
  void resultsUseNoFunctionThatDiffersBetweenProcessors() {
    for (String function : List.of("exp", "log", "log1p", "expm1")) {
      noClasses()
          .that()
          .resideOutsideOfPackages("spoils.output.chart", "spoils.output.report..")
          .should()
          .callMethod(Math.class, function, double.class)
          .check(CLASSES);
    }
    noClasses()
        .that()
        .resideOutsideOfPackages("spoils.output.chart", "spoils.output.report..")
        .should()
        .callMethod(Math.class, "pow", double.class, double.class)
        .check(CLASSES);
  }

  @Test
  void onlyItsOwnFolderAndTheListOfMarketsKnowAParticularMarket() {
    noClasses()
        .that()
        .resideOutsideOfPackage("spoils.market..")
        .and()
        .doNotBelongToAnyOf(Markets.class)
        .should()
        .dependOnClassesThat(JavaClass.Predicates.implement(Market.class))
        .check(CLASSES);
  }

  @Test
  void onlyTheChartPackageKnowsTheDrawingLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackage("spoils.output.chart")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.jfree..", "org.apache.batik..", "org.apache.pdfbox..", "de.rototor..")
        .check(CLASSES);
  }

  @Test
  void summariesTouchNoFile() {
    noClasses()
        .that()
        .resideInAnyPackage("spoils.measure", "spoils.stats", "spoils.run")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "spoils.files")
        .check(CLASSES);
  }
}
