package dtac.mapping.session;

import dtac.front.lower.Lowering;
import dtac.front.obligation.Obligation;
import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Task;
import dtac.mapping.prove.WarmSolver;
import dtac.smt.Answer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A member that is lowered once with all its candidates, each of which can be switched off. Its
 * questions go to one solver for each procedure. For one thread, with a large stack.
 *
 * <p>A candidate that is on is assumed after its place, whether or not its own checks are asked
 * about. So a caller can first learn which candidates a goal needs, and then justify only those.
 *
 * <pre>{@code
 * try (ProofSession session = new ProofSession(version, member, regions, check -> true)) {
 *   if (session.ask(all, check -> session.ownerOf(check) < 0, 1_000_000, 500) instanceof Holds holds) {
 *     BitSet needed = holds.core();
 *   }
 * }
 * }</pre>
 */
public final class ProofSession implements AutoCloseable {
  /** What the solver says of some checks. */
  public sealed interface Outcome permits Holds, Fails, Unknown {}

  /** They hold with the candidates of the core alone. Fewer may do. */
  public record Holds(BitSet core, long resources) implements Outcome {}

  /** One of them has a counterexample. */
  public record Fails(Obligation check) implements Outcome {}

  /** The solver has run out of resources or time. */
  public record Unknown() implements Outcome {}

  private final SwitchedProgram program;
  private final List<List<Obligation>> checks = new ArrayList<>();
  private final List<Function<Boolean, WarmSolver>> makers = new ArrayList<>();
  private final List<WarmSolver> solvers = new ArrayList<>();

  /**
   * @param version one that resolves, with the text of all candidates
   * @param candidates they may also be in the contracts of the member's callees
   * @param askable the checks that questions may be about. The fewer, the less the solver loads
   * @throws dtac.front.source.UnsupportedException if the member cannot be lowered
   */
  public ProofSession(
      Workspace version, Id member, List<Region> candidates, Predicate<Obligation> askable) {
    this.program = new SwitchedProgram(version.program(), candidates);
    for (Task task :
        Task.allOf(
            FlatSwitches.of(new Lowering(program, version.callGraph()).lower(member)),
            program.options(member.module()))) {
      List<Obligation> own = task.obligations();
      if (own.stream().anyMatch(askable)) {
        checks.add(own);
        makers.add(
            linear ->
                new WarmSolver(
                    linear ? task.withLinearArithmetic() : task,
                    check -> askable.test(own.get(check)),
                    SwitchedProgram::numberOf,
                    version.runtime()));
        solvers.add(makers.get(makers.size() - 1).apply(false));
      }
    }
  }

  /** Whether the solver has to reason about products of unknowns. */
  public boolean isNonlinear() {
    return solvers.stream().anyMatch(WarmSolver::isNonlinear);
  }

  /**
   * Keeps the solver from that, or lets it do so again. Without it, it copes with far more
   * candidates, and what it proves needs no luck.
   */
  public void keepLinear(boolean linear) {
    close();
    solvers.clear();
    makers.forEach(maker -> solvers.add(maker.apply(linear)));
  }

  /** The candidate that a check is part of, or whose clause it is about; -1 if there is none. */
  public int ownerOf(Obligation check) {
    return Stream.concat(
            Stream.of(check.span()), check.related().stream().map(Obligation.Related::span))
        .mapToInt(program::at)
        .filter(number -> number >= 0)
        .findFirst()
        .orElse(-1);
  }

  /**
   * Whether the wanted checks hold with just some candidates on, given that the others do.
   *
   * @param resources Z3's limit for each procedure
   */
  public Outcome ask(BitSet on, Predicate<Obligation> wanted, long resources, long millis) {
    BitSet core = new BitSet();
    long used = 0;
    for (int i = 0; i < solvers.size(); i++) {
      List<Obligation> own = checks.get(i);
      WarmSolver.Reply reply =
          solvers.get(i).ask(on, check -> wanted.test(own.get(check)), resources, millis);
      if (reply.answer() != Answer.UNSAT) {
        return reply.refuted() < 0 ? new Unknown() : new Fails(own.get(reply.refuted()));
      }
      core.or(reply.core());
      used += reply.resources();
    }
    return new Holds(core, used);
  }

  @Override
  public void close() {
    solvers.forEach(WarmSolver::close);
  }
}
