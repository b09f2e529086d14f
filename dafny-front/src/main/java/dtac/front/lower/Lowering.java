package dtac.front.lower;

import dtac.front.analysis.Mentions;
import dtac.front.analysis.bounds.AllocationUse;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.check.DeclarationChecks;
import dtac.front.lower.check.directives.Selectors;
import dtac.front.obligation.Obligation;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.ivl.Unit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lowers the declarations of one program. It keeps no state, so threads may share it. */
public final class Lowering {
  private final Program program;
  private final CallGraph graph;

  public Lowering(Program program, CallGraph graph) {
    this.program = program;
    this.graph = graph;
  }

  /**
   * The procedures whose checks are the declaration's obligations; none if it has none.
   *
   * @throws UnsupportedException if it depends on a construct that cannot be lowered
   */
  public Unit lower(Id id) {
    return lower(id, Selectors.NONE);
  }

  /** The same, with its premises and claims behind selectors. */
  public Unit lower(Id id, Selectors selectors) {
    return Wrappers.dropIdle(checks(id, selectors, 0).unit());
  }

  /**
   * The procedure of a function or method that makes a check, for a search for its failure; null if
   * there is none.
   *
   * @param callDepth how many levels of called methods give their bodies in place of contracts
   */
  public @Nullable OpenProcedure open(Id id, Predicate<Obligation> check, int callDepth) {
    return program.declaration(id) instanceof Member.Callable member
        ? OpenProcedure.of(member, checks(id, Selectors.NONE, callDepth), check)
        : null;
  }

  private DeclarationChecks checks(Id id, Selectors selectors, int callDepth) {
    Declaration declaration = program.declaration(id);

    boolean allocates =
        declaration instanceof Member.Method method
            ? method.kind() != Member.MethodKind.LEMMA
            : declaration instanceof Member.Function function && function.byMethod() != null;
    // An older parameter is a claim about every heap.
    boolean twoState =
        declaration instanceof Member.Callable callable
            && (callable.flavour() == Member.Flavour.TWO_STATE
                || callable.parameters().stream().anyMatch(Formal::isOlder));
    boolean singleState = !allocates && !twoState && !looksBeyondItsHeap(declaration);
    // The body of a callee may use what its module hides from this one.
    Program seen = callDepth == 0 ? new ModuleView(program, id.module()) : program;
    return DeclarationChecks.of(seen, graph, declaration, singleState, selectors, callDepth);
  }

  /**
   * Whether it both quantifies over allocated values and has a function that may be partial: a
   * function's type speaks of all arguments, so the two cannot be taken for the same.
   */
  private boolean looksBeyondItsHeap(Declaration declaration) {
    return Mentions.partsOn(walker -> walker.declaration(declaration)).stream()
            .anyMatch(
                e ->
                    e instanceof Expr.Lambda
                        || (e.type() instanceof Type.Arrow arrow
                            && arrow.kind() != Type.Arrow.Kind.TOTAL))
        && AllocationUse.in(program, declaration);
  }
}
