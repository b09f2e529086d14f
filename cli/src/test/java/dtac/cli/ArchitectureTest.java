package dtac.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows between the modules. Maven alone would let a module use all that is below it. */
class ArchitectureTest {
  private static final JavaClasses PROJECT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dtac");

  @ParameterizedTest
  @CsvSource({
    "ivl, ivl",
    "front, front ivl",
    "vcgen, vcgen ivl",
    "smt, smt ivl",
    "mapping, mapping front vcgen smt ivl",
    "tactics, tactics front mapping",
    "service, service tactics mapping front",
    "benchmarks, benchmarks service tactics mapping front vcgen smt ivl"
  })
  void moduleUsesOnlyWhatItMay(String module, String allowed) {
    String[] packages =
        Stream.of(allowed.split(" ")).map(name -> "dtac." + name + "..").toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("dtac." + module + "..")
        .should()
        .dependOnClassesThat(resideInAPackage("dtac..").and(resideOutsideOfPackages(packages)))
        .check(PROJECT);
  }

  @Test
  void thePackagesOfTheResolverHaveNoCycle() {
    slices().matching("dtac.front.resolve.(*)").should().beFreeOfCycles().check(PROJECT);
    noClasses()
        .that()
        .resideInAPackage("dtac.front.resolve.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dtac.front.resolve")
        .check(PROJECT);
  }

  @Test
  void everyClassIsInAModule() {
    classes()
        .should()
        .resideInAnyPackage(
            "dtac.ivl..",
            "dtac.front..",
            "dtac.vcgen..",
            "dtac.smt..",
            "dtac.mapping..",
            "dtac.tactics..",
            "dtac.service..",
            "dtac.benchmarks..",
            "dtac.cli..")
        .check(PROJECT);
  }

  @Test
  void onlySmtUsesZ3() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dtac.smt..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.microsoft.z3..")
        .check(PROJECT);
  }

  @Test
  void onlyTheCommandLinePrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dtac.cli..")
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(PROJECT);
  }
}
