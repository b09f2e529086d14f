package dtac.benchmarks.crosscheck;

import static java.util.Objects.requireNonNull;

import dtac.benchmarks.random.RandomProgram;
import dtac.eval.Inputs;
import dtac.eval.Interpreter;
import dtac.eval.Outcome;
import dtac.eval.state.RunState;
import dtac.front.obligation.ObligationKind;
import dtac.mapping.MemberResult;
import dtac.mapping.Options;
import dtac.mapping.Vc;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Verdict;
import dtac.mapping.runtime.ProofRuntime;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Runs a random program, asserts in it what the run saw, and denies one of those values unless the
 * run has failed a check already. The new text is run too, and the verifier must not prove the
 * check at which it fails.
 *
 * <p>The verifier assumes the earlier assertions, so it would also prove that check if it could
 * prove the negation of one of them. The calling thread needs a large stack.
 */
public final class CrossCheck {
  /** How many assertions of observed values there were, and how many of them are proved. */
  public record Proved(int observations, int proved) {
    public Proved plus(Proved other) {
      return new Proved(observations + other.observations, proved + other.proved);
    }
  }

  private record Run(Outcome outcome, ObservedValues seen, boolean decidedAll) {
    boolean mayHaveSkipped(int line) {
      return !decidedAll && !seen.valuesByLine().containsKey(line);
    }
  }

  private static final Path FILE = Path.of("random.dfy");

  private static final long STEPS = 100_000;

  private final long seed;
  private final RandomProgram program;
  private final ProofRuntime runtime;
  private String text;

  public CrossCheck(long seed, ProofRuntime runtime) {
    this.seed = seed;
    this.program = RandomProgram.of(seed);
    this.runtime = runtime;
    this.text = ObservedValues.watchedText(program);
  }

  public SeedResult compare() {
    try {
      return compareOrCrash();
    } catch (RuntimeException | StackOverflowError | AssertionError crash) {
      StringWriter trace = new StringWriter();
      crash.printStackTrace(new PrintWriter(trace));
      return new SeedResult(seed, Agreement.FAULT, "crash", trace.toString(), text);
    }
  }

  private SeedResult compareOrCrash() {
    Run first = run(open(ObservedValues.watchedText(program)));
    ObservedValues.Visit denied = null;
    if (!(first.outcome instanceof Outcome.Failed)) {
      if (first.seen.visits().isEmpty()) {
        return new SeedResult(seed, Agreement.NO_CLAIM, "none", first.outcome.toString(), text);
      }
      denied = oneOf(first.seen.visits());
    }
    Workspace asserting = open(first.seen.assertingText(denied));
    Outcome second = run(asserting).outcome;
    if (!(second instanceof Outcome.Failed failure)) {
      return new SeedResult(seed, Agreement.FAULT, "rerun", second.toString(), text);
    }
    FailedCheck failed = FailedCheck.of(failure.violation());
    boolean expected =
        first.outcome instanceof Outcome.Failed earlier
            ? failed.kind() == earlier.violation().kind()
                && failed.place().line() == earlier.violation().place().line()
            : failed.kind() == ObligationKind.ASSERTION
                && failed.place().line() == requireNonNull(denied).line();
    if (!expected) {
      return new SeedResult(
          seed, Agreement.FAULT, "rerun", failed.kind().id() + " " + failed, text);
    }
    VerifierSide.Answer answer =
        new VerifierSide(asserting, failed).ask(denied != null, first::mayHaveSkipped);
    String detail = failed + (answer.excuse() == null ? "" : ", after " + answer.excuse());
    return new SeedResult(
        seed, answer.agreement(), denied == null ? failed.kind().id() : "denial", detail, text);
  }

  /** The last one has the most assertions before it. The others may be in a loop or a callee. */
  private ObservedValues.Visit oneOf(List<ObservedValues.Visit> visits) {
    List<ObservedValues.Visit> inner = new ArrayList<>(visits);
    String last = program.lines().get(visits.get(visits.size() - 1).line() - 1);
    inner.removeIf(
        visit ->
            visit.line() > program.mainLine()
                && program.lines().get(visit.line() - 1).indexOf("observe")
                    == last.indexOf("observe"));
    return inner.isEmpty() || seed % 3 != 0
        ? visits.get(visits.size() - 1)
        : inner.get(Math.floorMod(seed / 3, inner.size()));
  }

  /**
   * Tells how much a denial can find: a value that the verifier cannot know, it cannot get wrong.
   */
  public Proved proveObservations() {
    Run run = run(open(ObservedValues.watchedText(program)));
    Set<Integer> lines = run.seen.valuesByLine().keySet();
    Set<Integer> open = new HashSet<>();
    for (MemberResult member : open(run.seen.assertingText(null)).verify().members()) {
      for (Vc vc : member.vcs()) {
        if (vc.verdict() != Verdict.PROVED && vc.obligation().kind() == ObligationKind.ASSERTION) {
          open.add(vc.obligation().span().line());
        }
      }
    }
    open.retainAll(lines);
    return new Proved(lines.size(), lines.size() - open.size());
  }

  private Workspace open(String version) {
    text = version;
    Options options =
        Options.of(program.language()).withoutFingerprints().withProver(VerifierSide.LIMITS);
    return Workspace.open(List.of(FILE), Map.of(FILE, version), options, runtime);
  }

  private Run run(Workspace workspace) {
    Interpreter interpreter = new Interpreter(workspace.unplacedProgram(), workspace.callGraph());
    ObservedValues seen = new ObservedValues(program, interpreter);
    Inputs inputs = Inputs.none(requireNonNull(workspace.named(program.mainName())));
    RunState state = new RunState(inputs.heap(), seen, seen, STEPS);
    Outcome outcome = interpreter.run(inputs, state);
    return new Run(outcome, seen, state.firstUndecided() == null);
  }
}
