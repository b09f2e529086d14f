package dtac.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.runtime.ProofRuntime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows between the modules. Maven alone would let a module use all that is below it. */
class ArchitectureTest {
  private static final String TESTS =
      ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
  private static final JavaClasses PROJECT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains(TESTS))
          .importPackages("dtac");

  @ParameterizedTest
  @CsvSource({
    "ivl, ivl",
    "front, front ivl",
    "eval, eval front",
    "vcgen, vcgen ivl",
    "smt, smt ivl",
    "mapping, mapping front vcgen smt ivl",
    "tactics, tactics eval front mapping",
    "service, service tactics eval mapping front",
    "benchmarks, benchmarks service tactics eval mapping front vcgen smt ivl"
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
  void theResolversPartsDoNotUseItsFacade() {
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
            "dtac.eval..",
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

  @Test
  void noPackagesFormACycle() {
    slices().matching("dtac.(**)").should().beFreeOfCycles().check(PROJECT);
  }

  @Test
  void noTwoClassesShareAName() {
    Map<String, List<String>> packagesByName = new TreeMap<>();
    PROJECT.stream()
        .filter(each -> each.isTopLevelClass() && !each.getSimpleName().equals("package-info"))
        .forEach(
            each ->
                packagesByName
                    .computeIfAbsent(each.getSimpleName(), name -> new ArrayList<>())
                    .add(each.getPackageName()));
    packagesByName.values().removeIf(packages -> packages.size() == 1);
    assertEquals(Map.of(), packagesByName);
  }

  /** Closing a service would not stop such work. */
  @Test
  void noFrontUsesTheDefaultRuntime() {
    noClasses()
        .that()
        .resideInAnyPackage("dtac.cli..", "dtac.service..", "dtac.benchmarks.run..")
        .should()
        .accessField(ProofRuntime.class, "DEFAULT")
        .orShould()
        .callMethod(Workspace.class, "open", List.class, Options.class)
        .orShould()
        .callMethod(Workspace.class, "open", List.class, Map.class, Options.class)
        .orShould()
        .callMethod(Workspace.class, "of", String.class, String.class, Options.class)
        .check(PROJECT);
  }
}
