package dtac.mapping;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.Lowering;
import dtac.front.obligation.Obligation;
import dtac.front.resolve.Revision;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.InstanceTooLarge;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.ivl.Unit;
import dtac.mapping.prove.CheckResult;
import dtac.mapping.prove.Curfew;
import dtac.mapping.prove.Limits;
import dtac.mapping.prove.Prover;
import dtac.mapping.prove.Task;
import dtac.mapping.prove.Verdict;
import dtac.mapping.runtime.ProofRuntime;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gets the verdicts on the declarations of one snapshot, with as little work as it can. */
final class Checker {
  private final Program program;
  private final Analysis analysis;
  private final Options options;
  private final ProofRuntime runtime;
  private final Curfew curfew;
  private final Ledger ledger;
  private final CallGraph callGraph;
  private final PathProver paths;
  private final Dependencies.Comparisons exactly = new Dependencies.Comparisons(false);
  private final Dependencies.Comparisons ifVerified;
  private volatile @Nullable Verification whole;

  /** The analysis must be without errors. */
  Checker(
      Analysis analysis,
      @Nullable Checker earlier,
      boolean isStep,
      Options options,
      ProofRuntime runtime,
      Curfew curfew) {
    this.curfew = curfew;
    if (earlier != null) {
      runtime.expectEdits();
    }
    this.runtime = runtime;
    this.ifVerified = isStep ? new Dependencies.Comparisons(true) : exactly;
    Revision revision = analysis.revision();
    this.program = revision.program();
    this.analysis = analysis;
    this.options = options;
    this.ledger = new Ledger(analysis.members(), earlier == null ? null : earlier.ledger);
    this.callGraph = revision.callGraph();
    this.paths = new PathProver(callGraph, options, runtime);
  }

  Verification verifyAll(@Nullable Consumer<MemberResult> listener) {
    Verification known = whole;
    if (known == null) {
      settle(ledger.doubtful(), listener);
      known = new Verification(ledger.totals(), analysis, paths);
      whole = known;
      runtime.countReused(known.reused());
    }
    return known;
  }

  Verification verify(List<Id> members) {
    return verify(members, null);
  }

  Verification verify(List<Id> members, @Nullable Consumer<MemberResult> listener) {
    if (!options.incremental()) {
      verifyAll(null);
    }
    members.forEach(this::requireMember);
    settle(members.stream().filter(ledger::isDoubtful).toList(), listener);
    Verification some = new Verification(ledger.totals(members), analysis, paths);
    runtime.countReused(some.reused());
    return some;
  }

  boolean isSettled(Id member) {
    return !ledger.isDoubtful(member);
  }

  List<Id> dependencies(Id member) {
    verify(List.of(member));
    return List.copyOf(
        requireNonNull(ledger.latest(member)).dependencies().declarations().keySet());
  }

  List<Id> affectedBy(Source source, int offset) {
    Declaration innermost = null;
    for (Id id : program.declarations()) {
      Declaration declaration = program.declaration(id);
      if (covers(declaration.span(), source, offset)
          && (innermost == null || declaration instanceof Member)) {
        innermost = declaration;
      }
    }
    if (innermost == null) {
      return List.of();
    }
    verifyAll(null);
    Id edited = innermost.id();
    Stmt.Block statements =
        innermost instanceof Member.Method method
            ? method.body()
            : innermost instanceof Member.Function function && function.byMethod() != null
                ? function.byMethod().body()
                : null;
    boolean hidden = statements != null && covers(statements.span(), source, offset);
    return analysis.members().ids().stream()
        .filter(id -> hidden ? id.equals(edited) : dependencies(id).contains(edited))
        .toList();
  }

  private boolean covers(Span anchored, Source source, int offset) {
    Span span = analysis.placement.now(anchored, Span.class);
    return span.source().equals(source) && span.start() <= offset && offset < span.end();
  }

  private void requireMember(Id id) {
    if (!analysis.members().contains(id)) {
      throw new IllegalArgumentException(id + " is not among the members to verify");
    }
  }

  private void settle(List<Id> ids, @Nullable Consumer<MemberResult> listener) {
    runtime
        .workers(options.cores())
        .forEach(
            ids,
            id -> {
              Ledger.Entry earlier = ledger.latest(id);
              Ledger.Entry entry = earlier == null ? null : keep(earlier);
              if (entry == null) {
                entry = check(id, earlier == null ? Set.of() : earlier.proved());
              }
              ledger.settle(id, entry);
              if (listener != null) {
                listener.accept(analysis.placement.now(entry.result(), MemberResult.class));
              }
            });
  }

  /** The earlier entry at today's positions, or null if an edit may have affected it. */
  private Ledger.@Nullable Entry keep(Ledger.Entry earlier) {
    MemberResult result = earlier.result();
    if (result.unsupported() != null) {
      return null;
    }
    Dependencies.Unchanged unchanged =
        earlier.dependencies().in(program, callGraph, earlier.verified() ? ifVerified : exactly);
    if (unchanged == null) {
      return null;
    }
    Relocation relocation = new Relocation(unchanged.correspondences(), analysis.placement);
    List<Vc> vcs = relocation.move(result.vcs());
    if (relocation.hasLostAny()) {
      return null;
    }
    return new Ledger.Entry(
        new MemberResult(result.id(), vcs, null, false, 0), unchanged.now(), earlier.proved());
  }

  private Ledger.Entry check(Id id, Set<String> provedBefore) {
    Dependencies.Recorder recorder = new Dependencies.Recorder(id, program, callGraph);
    Run run = new Run(program.declaration(id), provedBefore);
    try {
      Unit unit = new Lowering(recorder, recorder).lower(id);
      List<Task> tasks = Task.allOf(unit, recorder.options(id.module()));
      for (int i = 0; i < tasks.size(); i++) {
        run.prove(tasks.get(i), unit.procedures().get(i).name());
      }
    } catch (UnsupportedException e) {
      return refused(id, e.diagnostic(), recorder, provedBefore);
    } catch (InstanceTooLarge e) {
      return refused(id, e.at(program.declaration(id).span()), recorder, provedBefore);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      throw new VerificationFault(
          id, analysis.placement.now(program.declaration(id).span(), Span.class), e);
    }
    runtime.countChecked(run.checked);
    MemberResult result = new MemberResult(id, List.copyOf(run.vcs), null, true, run.checked);
    return new Ledger.Entry(result, recorder.dependencies(), run.proved);
  }

  private static Ledger.Entry refused(
      Id id, Diagnostic reason, Dependencies.Recorder recorder, Set<String> provedBefore) {
    return new Ledger.Entry(
        new MemberResult(id, List.of(), reason, true, 0), recorder.dependencies(), provedBefore);
  }

  /** The proofs of one declaration's procedures. */
  private final class Run {
    private final Id id;
    private final Prover prover;
    private final boolean isolated;
    private final Set<String> provedBefore;
    private final Set<String> proved = new HashSet<>();
    private final List<Vc> vcs = new ArrayList<>();
    private int batches;
    private int checked;

    Run(Declaration declaration, Set<String> provedBefore) {
      this.id = declaration.id();
      this.prover = new Prover(Limits.of(options.prover(), declaration), runtime).under(curfew);
      this.isolated = Limits.isolates(declaration.attributes());
      this.provedBefore = provedBefore;
    }

    void prove(Task task, String procedure) {
      List<Vc> batch = new ArrayList<>();
      BitSet wanted = new BitSet();
      for (int i = 0; i < task.checks().size(); i++) {
        boolean known = task.isProvedBy(provedBefore, i);
        Obligation obligation = (Obligation) task.checks().get(i).source();
        batch.add(
            new Vc(
                obligation,
                batches,
                known ? Verdict.PROVED : Verdict.NOT_REACHED,
                0,
                0,
                procedure));
        wanted.set(i, !known && isChosen(obligation));
      }
      for (CheckResult result : solve(task, wanted)) {
        Obligation obligation = batch.get(result.index()).obligation();
        batch.set(
            result.index(),
            new Vc(
                obligation,
                batches,
                result.verdict(),
                result.nanos(),
                result.resources(),
                procedure));
        checked += result.verdict() == Verdict.NOT_REACHED || result.cached() ? 0 : 1;
      }
      for (int i = 0; options.fingerprints() && i < batch.size(); i++) {
        if (batch.get(i).verdict() == Verdict.PROVED) {
          proved.addAll(task.proofMarks(i));
        }
      }
      batch.stream().filter(vc -> isChosen(vc.obligation())).forEach(vcs::add);
      batches++;
    }

    private boolean isChosen(Obligation check) {
      return analysis.members().includes(id, check.span());
    }

    private List<CheckResult> solve(Task task, BitSet wanted) {
      if (wanted.isEmpty()) {
        return List.of();
      }
      if (!options.isolateAssertions()) {
        return isolated ? prover.proveApart(task, wanted::get) : prover.prove(task, wanted::get);
      }
      List<CheckResult> results = new ArrayList<>();
      wanted.stream().forEach(alone -> results.addAll(prover.prove(task, i -> i == alone)));
      return results;
    }
  }
}
