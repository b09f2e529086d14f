package dtac.benchmarks;

import dtac.front.LanguageOptions;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.load.Loaded;
import dtac.front.lower.Lowering;
import dtac.front.parse.tree.Parsed;
import dtac.front.parse.tree.Parser;
import dtac.front.resolve.Resolution;
import dtac.front.syntax.SourceFile;
import dtac.front.typed.Program;
import dtac.ivl.Unit;
import dtac.mapping.Options;
import dtac.mapping.TextEdit;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.mapping.prove.CheckResult;
import dtac.mapping.prove.Prover;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.prove.Task;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each phase on the proved SAFER, in a warm JVM. Run it from the project's root. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-Xss64m")
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class PhaseBenchmark {
  private static final List<Path> SAFER = List.of(Path.of("examples", "safer-proved.dfy"));

  private final Workspace workspace = Workspace.open(SAFER, Options.DEFAULT);
  private final Verification verified = expectVerified(workspace);
  private final Loaded loaded = workspace.loaded();
  private final Program program = workspace.program();
  private final List<Unit> units = workspace.lower();

  @Benchmark
  public Parsed<SourceFile> parse() {
    return Parser.parse(loaded.files().get(0).source(), LanguageOptions.DEFAULT);
  }

  @Benchmark
  public Resolution resolve() {
    return Resolution.of(loaded, LanguageOptions.DEFAULT);
  }

  @Benchmark
  public List<Unit> lower() {
    CallGraph callGraph = CallGraph.of(program);
    return verified.members().stream()
        .map(member -> new Lowering(program, callGraph).lower(member.id()))
        .toList();
  }

  @Benchmark
  public List<Task> generateVcs() {
    return units.stream()
        .flatMap(unit -> unit.procedures().stream().map(procedure -> Task.of(unit, procedure)))
        .toList();
  }

  /** With {@link #generateVcs}, as a task keeps what it computes for the solver. */
  @Benchmark
  public List<List<CheckResult>> generateVcsAndSolve() {
    Prover prover = new Prover(ProverOptions.DEFAULT);
    return generateVcs().stream().map(prover::prove).toList();
  }

  /** All of the above, on all cores. */
  @Benchmark
  public Verification verify() {
    return expectVerified(Workspace.open(SAFER, Options.DEFAULT.withoutFingerprints()));
  }

  /** One new assertion at the end of a method. */
  @Benchmark
  public Verification verifyAfterEdit() {
    String text = workspace.source().text();
    int end = text.indexOf("\n}", text.indexOf("} selected_thrusters("));
    TextEdit edit = TextEdit.insert(workspace.source(), end, "\n  assert |bf_main| <= 5;");
    return expectVerified(workspace.edit(List.of(edit)));
  }

  private static Verification expectVerified(Workspace workspace) {
    Verification verification = workspace.verify();
    if (!verification.isVerified()) {
      throw new IllegalStateException("SAFER does not verify: " + verification.goals());
    }
    return verification;
  }
}
