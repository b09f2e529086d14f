package dtac.mapping;

import dtac.front.analysis.CallGraph;
import dtac.front.lower.Lowering;
import dtac.front.obligation.Obligation;
import dtac.front.source.Source;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.ivl.Procedure;
import dtac.ivl.Unit;
import dtac.mapping.prove.CheckResult;
import dtac.mapping.prove.Prover;
import dtac.mapping.prove.Task;
import dtac.mapping.prove.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gets the verdicts on the declarations of one snapshot, with as little work as it can. */
final class Checker {
  private final Program program;
  private final List<Id> selected;
  private final Set<Source> sources;
  private final Options options;
  private final Ledger ledger;
  private final CallGraph callGraph;
  private final Prover prover;
  private final Dependencies.Comparisons comparisons = new Dependencies.Comparisons();

  Checker(Program program, List<Id> selected, Set<Source> sources, Options options, Ledger ledger) {
    this.program = program;
    this.selected = List.copyOf(selected);
    this.sources = sources;
    this.options = options;
    this.ledger = ledger;
    this.callGraph = CallGraph.of(program);
    this.prover = new Prover(options.prover());
  }

  Program program() {
    return program;
  }

  List<Id> selected() {
    return selected;
  }

  List<Unit> lower() {
    Lowering lowering = new Lowering(program, callGraph, options.language());
    return Workers.of(options.cores()).map(selected, lowering::lower);
  }

  Verification verify(List<Id> members, Consumer<MemberResult> listener) {
    List<Id> missing = members.stream().filter(id -> ledger.own(id) == null).toList();
    Workers.of(options.cores()).forEach(missing, id -> listener.accept(settle(id)));
    List<MemberResult> results = new ArrayList<>();
    List<Goal> goals = new ArrayList<>();
    for (Id id : members) {
      MemberResult result = settle(id);
      results.add(result);
      result.vcs().stream()
          .filter(Vc::isOpen)
          .map(vc -> new Goal(program, id, vc.obligation(), vc.verdict() == Verdict.TIMED_OUT))
          .sorted(Comparator.comparingInt(goal -> goal.span().centre()))
          .forEachOrdered(goals::add);
    }
    return new Verification(List.copyOf(results), List.copyOf(goals));
  }

  private MemberResult settle(Id id) {
    Ledger.Entry entry = ledger.own(id);
    if (entry == null) {
      Ledger.Entry earlier = ledger.inherited(id);
      entry = earlier == null ? null : keep(earlier);
      if (entry == null) {
        entry = check(id, earlier == null ? Set.of() : earlier.proved());
      }
      ledger.add(entry);
    }
    return entry.result();
  }

  /** The earlier entry at today's positions, or null if an edit may have affected it. */
  private Ledger.@Nullable Entry keep(Ledger.Entry earlier) {
    MemberResult result = earlier.result();
    if (result.unsupported() != null) {
      return null;
    }
    Dependencies.Unchanged unchanged = earlier.dependencies().in(program, callGraph, comparisons);
    if (unchanged == null) {
      return null;
    }
    List<Vc> vcs = new Relocation(unchanged.correspondences(), sources).move(result.vcs());
    if (vcs == null) {
      return null;
    }
    return new Ledger.Entry(
        new MemberResult(result.id(), vcs, null, false, 0), unchanged.now(), earlier.proved());
  }

  private Ledger.Entry check(Id id, Set<String> provedBefore) {
    Dependencies.Recorder recorder = new Dependencies.Recorder(id, program, callGraph);
    Run run = new Run(provedBefore);
    try {
      Unit unit = new Lowering(recorder, recorder, options.language()).lower(id);
      for (Procedure procedure : unit.procedures()) {
        run.prove(Task.of(unit, procedure));
      }
    } catch (UnsupportedException e) {
      MemberResult result = new MemberResult(id, List.of(), e.diagnostic(), true, 0);
      return new Ledger.Entry(result, recorder.dependencies(), provedBefore);
    } catch (RuntimeException | StackOverflowError | AssertionError e) {
      throw new VerificationFault(id, program.declaration(id).span(), e);
    }
    MemberResult result = new MemberResult(id, List.copyOf(run.vcs), null, true, run.checked);
    return new Ledger.Entry(result, recorder.dependencies(), run.proved);
  }

  /** The proofs of one declaration's procedures. */
  private final class Run {
    private final Set<String> provedBefore;
    private final Set<String> proved = new HashSet<>();
    private final List<Vc> vcs = new ArrayList<>();
    private int batches;
    private int checked;

    Run(Set<String> provedBefore) {
      this.provedBefore = provedBefore;
    }

    void prove(Task task) {
      List<Vc> batch = new ArrayList<>();
      BitSet wanted = new BitSet();
      for (int i = 0; i < task.checks().size(); i++) {
        boolean known = !provedBefore.isEmpty() && provedBefore.contains(task.fingerprint(i));
        Obligation obligation = (Obligation) task.checks().get(i).source();
        batch.add(new Vc(obligation, batches, known ? Verdict.PROVED : Verdict.NOT_REACHED, 0));
        wanted.set(i, !known);
      }
      for (CheckResult result : solve(task, wanted)) {
        Obligation obligation = batch.get(result.index()).obligation();
        batch.set(result.index(), new Vc(obligation, batches, result.verdict(), result.nanos()));
        checked += result.verdict() == Verdict.NOT_REACHED ? 0 : 1;
      }
      for (int i = 0; options.fingerprints() && i < batch.size(); i++) {
        if (batch.get(i).verdict() == Verdict.PROVED) {
          proved.add(task.fingerprint(i));
        }
      }
      vcs.addAll(batch);
      batches++;
    }

    private List<CheckResult> solve(Task task, BitSet wanted) {
      if (!options.isolateAssertions()) {
        return wanted.isEmpty() ? List.of() : prover.prove(task, wanted::get);
      }
      List<CheckResult> results = new ArrayList<>();
      wanted.stream().forEach(alone -> results.addAll(prover.prove(task, i -> i == alone)));
      return results;
    }
  }
}
