package dtac.service.options;

import dtac.service.options.DafnyOption.Use;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The table of the options of {@code dafny verify} and of Dafny's compilers. */
public final class DafnyOptions {
  /** Those of Dafny's other commands, which a project file may set too. */
  private static final Set<String> OF_OTHER_COMMANDS =
      Set.of(
          """
          build cache-verification check compare-report expected-coverage-report file-name force-prune
          ignore-warnings input javadoclike-docstring-plugin length-limit loop-unroll main-method
          methods-to-test modify-time mutations notify-ghostness notify-line-verification-status
          only-label print-bpl program-name project-mode random-seed report-file report-format
          show-assertions use-caching verify-on worst-amount
          """
              .strip()
              .split("\\s+"));

  private static final Map<String, DafnyOption> ALL = new LinkedHashMap<>();

  static {
    language();
    warnings();
    files();
    limits();
    reports();
    withoutEffect();
  }

  private DafnyOptions() {}

  /** In the order of the help. */
  public static Collection<DafnyOption> all() {
    return Collections.unmodifiableCollection(ALL.values());
  }

  public static @Nullable DafnyOption named(String name) {
    return ALL.get(name);
  }

  public static boolean isOfOtherCommand(String name) {
    return OF_OTHER_COMMANDS.contains(name);
  }

  private static void language() {
    obeyed("dialect", "1|4", "1: references are nullable, functions are ghost.");
    obeyed("function-syntax", "3|4", "3: a plain function is ghost.");
    obeyed("quantifier-syntax", "3|4", "3: only the last variable has a range.");
    obeyed("unicode-char", "", "false: a char is a UTF-16 code unit (default: true).");
    obeyed("type-system-refresh", "", "Use Dafny's new type system.");
    obeyed("general-newtypes", "", "Let a newtype have a base that is no number.");
    obeyed("general-traits", "WHICH", "legacy, datatype or full: what may extend a trait.");
    obeyed("default-function-opacity", "HOW", "transparent, autoRevealDependencies or opaque.");
    obeyed("reads-clauses-on-methods", "", "Let methods have reads clauses.");
    obeyed("enforce-determinism", "", "Refuse compiled code that makes a choice.");
    obeyed("track-print-effects", "", "Let only methods with {:print} print.");
    obeyed("relax-definite-assignment", "", "Let variables begin with arbitrary values.");
    obeyed("disable-nonlinear-arithmetic", "", "Turn off Z3's nonlinear procedures.");
    obeyed("manual-lemma-induction", "", "Turn off automatic induction for lemmas.");
    obeyed("manual-triggers", "", "Choose no triggers for quantifiers.");
    obeyed("referrers", "", "");
    obeyed("input-format", "FORM", "");
  }

  private static void warnings() {
    obeyed("allow-warnings", "", "Succeed in spite of warnings (default: true).");
    obeyed("warn-as-errors", "", "");
    obeyed("allow-axioms", "", "Do not warn of assumptions without {:axiom}.");
    obeyed("allow-deprecation", "", "Do not warn of deprecated features.");
    obeyed("allow-external-contracts", "", "Do not warn of contracts on {:extern} members.");
    obeyed("warn-shadowing", "", "Warn of a variable that hides another.");
    obeyed("warn-missing-constructor-parentheses", "", "Warn of the pattern C in place of C().");
  }

  private static void files() {
    obeyed("find-project", "", "Use the nearest dfyconfig.toml that has the first file.");
    obeyed("library", "PATH", "A file, folder, project or .doo to use; may be repeated.");
    obeyed("standard-libraries", "", "Let the program import Dafny's standard library.");
    obeyed("dont-verify-dependencies", "", "Trust libraries that are projects.");
    obeyed("verify-included-files", "", "Verify included files too.");
    obeyed("filter-symbol", "TEXT", "Verify only names that contain this.");
    obeyed("filter-position", "FILE:A-B", "Verify only the checks on these lines.");
  }

  private static void limits() {
    obeyed("isolate-assertions", "", "Give each check a query of its own.");
    obeyed("error-limit", "N", "Errors per body (default: 5; 0: all).");
    obeyed("verification-time-limit", "SECONDS", "Per body (default: 30; 0: none).");
    obeyed("resource-limit", "N", "Dafny's limit for one query, such as 50M (0: none).");
    obeyed("cores", "N", "How many to use, or a share such as 50% (default: all).");
  }

  private static void reports() {
    add("stdin", "", Use.REPORT, "Read a further file of the program from standard input.");
    add("json-output", "", Use.REPORT, "Print the messages in Dafny's JSON form.");
    add("json-diagnostics", "", Use.REPORT, "");
    add("warn-contradictory-assumptions", "", Use.REPORT, "Warn of claims that no run reaches.");
    add("warn-redundant-assumptions", "", Use.REPORT, "Warn of assumptions that no proof needs.");
    add("extract-counterexample", "", Use.REPORT, "Run what fails, to find inputs that show why.");
    add("progress", "LEVEL", Use.REPORT, "None, Symbol or Batch: tell what has been verified.");
    add("log-format", "FORM", Use.REPORT, "text, csv, trx or json, then ;LogFileName=FILE.");
  }

  private static void withoutEffect() {
    hidden(
        Use.UNCHECKED,
        """
        analyze-proofs
        suggest-proof-refactoring verification-coverage-report=
        """);
    hidden(Use.FOREIGN, "boogie= plugin= prelude= solver-option= solver-path= solver-plugin=");
    hidden(
        Use.IDLE,
        """
        bootstrapping bprint= check-source-location-consistency compile-suffix coverage-report=
        emit-uncompilable-code go-module-name= hidden-no-verify ignore-indentation include-runtime
        include-test-runner legacy-data-constructors legacy-module-names log-level= log-location=
        no-timestamp-for-coverage-report no-verify optimize-erasable-datatype-wrapper outer-module=
        output= performance-stats= pprint= print= print-mode= print-ranges python-module-name=
        raw-pointers rprint= rust-module-name= rust-sync show-hints show-proof-obligation-expressions
        solver-log= solver-option-help spill-translation sprint= system-module= target=
        test-assumptions= translate-standard-library translation-record= translation-record-output=
        type-inference-trace type-system-debug use-basename-for-filename verbose wait-for-debugger
        """);
  }

  /** A name that ends in {@code =} takes a value. */
  private static void hidden(Use use, String names) {
    for (String name : names.strip().replace('\n', ' ').split(" ", -1)) {
      add(name.replace("=", ""), name.endsWith("=") ? "VALUE" : "", use, "");
    }
  }

  private static void obeyed(String name, String label, String help) {
    add(name, label, Use.PROGRAM, help);
  }

  private static void add(String name, String label, Use use, String help) {
    ALL.put(name, new DafnyOption(name, label, use, help));
  }
}
