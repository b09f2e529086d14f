package dtac.mapping;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.compare.Correspondence;
import dtac.front.compare.Outside;
import dtac.front.compare.Records;
import dtac.front.lower.Lowering;
import dtac.front.obligation.Obligation;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.ProgramView;
import dtac.front.typed.Stmt;
import dtac.ivl.Unit;
import dtac.mapping.claim.Route;
import dtac.mapping.prove.CheckResult;
import dtac.mapping.prove.Prover;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.prove.Task;
import dtac.mapping.prove.Verdict;
import dtac.mapping.runtime.ProofRuntime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells on which paths a goal fails, by trying it with all other arms made unreachable. */
final class PathProver {
  private static final long RESOURCES_PER_PATH = 1_000_000;
  private static final long RESOURCES_PER_GOAL = 3_000_000;
  private static final long BACKSTOP_MILLIS = 3_000;

  private final CallGraph callGraph;
  private final Options options;
  private final ProofRuntime runtime;

  PathProver(CallGraph callGraph, Options options, ProofRuntime runtime) {
    this.callGraph = callGraph;
    this.options = options;
    this.runtime = runtime;
  }

  List<OpenPath> open(Program program, Goal goal) {
    List<Route> routes = goal.paths();
    if (routes.size() == 1) {
      return List.of(new OpenPath(routes.get(0), goal.timedOut()));
    }
    return runtime.workers(options.cores()).call(() -> tryEach(program, goal));
  }

  private List<OpenPath> tryEach(Program program, Goal goal) {
    List<OpenPath> open = new ArrayList<>();
    long spent = 0;
    for (Route route : goal.paths()) {
      List<CheckResult> results =
          spent < RESOURCES_PER_GOAL
              ? prove(narrowed(program, goal.member(), route), goal)
              : List.of();
      boolean fails = results.stream().anyMatch(each -> each.verdict() == Verdict.FAILED);
      boolean holds =
          !results.isEmpty() && results.stream().allMatch(each -> each.verdict() == Verdict.PROVED);
      spent +=
          fails || holds
              ? results.stream().mapToLong(CheckResult::resources).sum()
              : RESOURCES_PER_PATH;
      if (!holds) {
        open.add(new OpenPath(route, !fails));
      }
    }
    return List.copyOf(open);
  }

  private List<CheckResult> prove(Program program, Goal goal) {
    Prover prover =
        new Prover(new ProverOptions(RESOURCES_PER_PATH, BACKSTOP_MILLIS, 0, null), runtime);

    Unit unit = new Lowering(program, callGraph).lower(goal.member());
    List<CheckResult> results = new ArrayList<>();
    for (Task task : Task.allOf(unit, program.options(goal.member().module()))) {
      IntPredicate wanted = check -> goal.isOf((Obligation) task.checks().get(check).source());
      if (IntStream.range(0, task.checks().size()).anyMatch(wanted)) {
        results.addAll(prover.prove(task, wanted));
      }
    }
    return results;
  }

  /** The program as the member's proof sees it, with only one path through the member. */
  private static Program narrowed(Program program, Id member, Route route) {
    Declaration own =
        (Declaration) requireNonNull(new Narrowing(route).image(program.declaration(member)));
    return new ProgramView(program) {
      @Override
      public Declaration declaration(Id id) {
        return id.equals(member) ? own : Outside.of(viewed.declaration(id));
      }
    };
  }

  /** Begins each arm that a route passes by with {@code assume false}. */
  private static final class Narrowing {
    private final Map<Span, Integer> chosen = new HashMap<>();

    /** A part that occurs twice, such as a line of a {@code calc}, must stay one. */
    private final IdentityHashMap<Object, Object> done = new IdentityHashMap<>();

    Narrowing(Route route) {
      route.turns().forEach(turn -> chosen.put(turn.fork(), turn.arm()));
    }

    @Nullable Object image(@Nullable Object part) {
      if (part == null || part instanceof Span || Correspondence.isPositionFree(part)) {
        return part;
      }
      Object image = done.get(part);
      if (image == null) {
        image = Records.mapParts(part, this::image);
        if (image instanceof Stmt fork && chosen.containsKey(fork.span())) {
          image = keeping(fork, chosen.get(fork.span()));
        }
        done.put(part, image);
      }
      return image;
    }

    private static Stmt keeping(Stmt s, int arm) {
      if (s instanceof Stmt.If branch) {
        Stmt.Block then = branch.then();
        Stmt otherwise = branch.otherwise();
        return new Stmt.If(
            s.span(),
            branch.bindings(),
            branch.guard(),
            new Stmt.Block(then.span(), barred(arm != 0, s, then.statements())),
            arm == 1
                ? otherwise
                : new Stmt.Block(s.span(), barred(true, s, Stream.ofNullable(otherwise).toList())),
            branch.attributes());
      } else if (s instanceof Stmt.Match match) {
        List<Stmt.Case> cases = new ArrayList<>();
        for (Stmt.Case each : match.cases()) {
          cases.add(
              new Stmt.Case(
                  each.span(), each.pattern(), barred(cases.size() != arm, s, each.body())));
        }
        return new Stmt.Match(s.span(), match.source(), cases);
      } else if (s instanceof Stmt.IfCase choice) {
        return new Stmt.IfCase(s.span(), keeping(s, choice.alternatives(), arm));
      }
      return s instanceof Stmt.WhileCase loop
          ? new Stmt.WhileCase(s.span(), loop.head(), keeping(s, loop.alternatives(), arm))
          : s;
    }

    private static List<Stmt.Alternative> keeping(Stmt fork, List<Stmt.Alternative> all, int arm) {
      List<Stmt.Alternative> kept = new ArrayList<>();
      for (Stmt.Alternative each : all) {
        kept.add(
            new Stmt.Alternative(
                each.span(),
                each.bindings(),
                each.guard(),
                barred(kept.size() != arm, fork, each.body())));
      }
      return kept;
    }

    /** The body stays, so that a loop around it assigns the same variables. */
    private static List<Stmt> barred(boolean bars, Stmt fork, List<Stmt> body) {
      return bars
          ? Stream.concat(
                  Stream.of(new Stmt.Assume(fork.span(), Formula.FALSE, List.of())), body.stream())
              .toList()
          : body;
    }
  }
}
