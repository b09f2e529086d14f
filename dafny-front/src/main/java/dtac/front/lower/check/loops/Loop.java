package dtac.front.lower.check.loops;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.isTrue;
import static dtac.ivl.TermFactory.or;
import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Mentions;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.state.ChangedState;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.state.LocalVariables;
import dtac.front.lower.check.wellformed.FrameChecks;
import dtac.front.lower.check.wellformed.Recursion;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.expr.termination.DecreasesOrder;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Sealed;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import dtac.ivl.Command;
import dtac.ivl.Commands;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One loop. Its invariants are checked on entry and after the body, and assumed at its head, along
 * with what holds of every loop: types, frames, and a measure that has not grown.
 */
public final class Loop {
  /** Emits what comes before a loop, and gives the loop. */
  public interface Starter {
    Loop start(Span span, Stmt.LoopHead head, CheckScope outer);
  }

  private final Prelude prelude;
  private final CanCall canCall;
  private final VariableNames names;
  private final Translator translator;
  private final ExpressionChecker checker;
  private final Conversions conversions;
  private final DecreasesOrder measures;
  private final CodeBuilder code;
  private final SpecFormulas formulas;
  private final Recursion recursion;
  private final Span span;
  private final Stmt.LoopHead head;
  private final CheckScope scope;
  private final ChangedState changes;

  /** Emits what comes before the loop. */
  public Loop(
      UnitContext unit,
      ExpressionChecker checker,
      Conversions conversions,
      DecreasesOrder measures,
      CodeBuilder code,
      LocalVariables locals,
      HeapChanges heapChanges,
      SpecFormulas formulas,
      Recursion recursion,
      FrameChecks frameChecks,
      Span span,
      Stmt.LoopHead head,
      CheckScope outer) {
    this.prelude = unit.prelude();
    this.canCall = unit.canCall();
    this.names = unit.names();
    this.translator = unit.translator();
    this.checker = checker;
    this.conversions = conversions;
    this.measures = measures;
    this.code = code;
    this.formulas = formulas;
    this.recursion = recursion;
    this.span = span;
    this.head = head;
    this.scope =
        head.modifies() == null
            ? outer
            : outer.writing(
                frameChecks.enter(head.modifies(), "loop modifies clause", span, outer));
    this.changes = new ChangedState(names, code, locals, heapChanges, outer.iterator());
    // Aside, since this assumes the invariants to be well-formed, and that is yet to be shown.
    code.aside(() -> proveInvariants(ObligationKind.INVARIANT_ENTRY));
  }

  /**
   * Emits the loop.
   *
   * @param guard what a measure is guessed from if none is written
   * @param bounded whether the loop ends by construction
   * @param free what holds at the head by construction
   * @param test leaves the loop if it is over
   * @param advance runs after the body, also on {@code continue}
   */
  void lower(
      @Nullable Expr guard,
      boolean bounded,
      Term free,
      Consumer<CheckScope> test,
      Consumer<CheckScope> body,
      Runnable advance) {
    List<Expr> written = head.decreases().measures();
    boolean measured = !head.decreases().unbounded() && (!bounded || !written.isEmpty());
    List<DecreasesOrder.Measure> measure =
        measured && written.isEmpty() && guard != null
            ? new GuessedMeasures(prelude, translator, conversions, scope.env()).of(guard)
            : measures.of(measured ? written : List.of(), scope.env());
    List<DecreasesOrder.Measure> onEntry = snapshot(measure);
    Term known = measured ? knownOf(written) : TRUE;
    Term wasKnown = isTrue(known) ? TRUE : code.snapshot(known);
    Command iteration =
        code.capture(
            () -> {
              test.accept(scope);
              measure.forEach(component -> code.known(component.value()));
              List<DecreasesOrder.Measure> before = snapshot(measure);
              Term yields = scope.iterator() == null ? null : scope.iterator().count();
              code.block(continueLabel(head.id()), () -> body.accept(scope));
              advance.run();
              if (measure.stream().allMatch(component -> isTrue(canCall.of(component.value())))) {
                if (measured) {
                  checkProgress(before, measure, yields);
                }
                // Aside, or the bounds at the head would learn from invariants that were taken to
                // be well-formed there.
                code.aside(() -> proveInvariants(ObligationKind.INVARIANT_MAINTAINED));
              } else {
                code.aside(
                    () -> {
                      proveInvariantsFirst(
                          written.isEmpty() ? List.of(requireNonNull(guard)) : written);
                      measure.forEach(component -> code.known(component.value()));
                      checkProgress(before, measure, yields);
                    });
              }
            });
    Set<Term.Variable> assigned = Commands.assigned(iteration);
    Term lasting =
        and(
            changes.remember(assigned),
            free,
            or(
                changes.hasYielded(),
                Sealed.of(measures.compare(onEntry, measure).decreases(true))));
    code.block(
        exitLabel(head.id()),
        () ->
            code.add(
                new Command.Loop(
                    List.of(),
                    code.capture(
                        () -> {
                          assumeAtHead(assigned, lasting);
                          // The measure is now well-formed wherever the invariants hold, as they
                          // did on entry. Assumed any sooner, this could prove that.
                          code.assume(Sealed.of(and(wasKnown, known)));
                          code.add(iteration);
                        }))));
  }

  /** What is known of the calls in a written measure if it is well-formed. */
  private Term knownOf(List<Expr> measure) {
    return and(translator.values(measure, scope.env()).stream().map(canCall::of).toList());
  }

  /** A loop without a body may change whatever its guard and specification mention. */
  void withoutBody(
      List<Expr> guards, List<Term.Variable> indices, Term free, Consumer<CheckScope> test) {
    List<Expr> mentioned = new ArrayList<>(guards);
    head.invariants().forEach(clause -> mentioned.add(clause.condition()));
    mentioned.addAll(head.decreases().measures());
    Set<Term.Variable> assigned = new LinkedHashSet<>(indices);
    for (Expr e : mentioned) {
      for (Expr part : Mentions.parts(e)) {
        if (part instanceof Expr.Var use
            && (use.variable().kind() == Variable.Kind.LOCAL
                || use.variable().kind() == Variable.Kind.OUT)) {
          assigned.add(names.local(use.variable()));
        }
      }
      if (Subterms.mentions(translator.value(e, scope.env()), List.of(Environment.HEAP))) {
        assigned.add(Environment.HEAP);
      }
    }
    if (head.modifies() != null) {
      assigned.add(Environment.HEAP);
    }
    Term lasting = and(changes.remember(assigned), free);
    assigned.forEach(code::havoc);
    code.block(
        exitLabel(head.id()),
        () -> {
          assumeAtHead(assigned, lasting);
          test.accept(scope);
          code.stop();
        });
  }

  /** A round in which an iterator yields has made progress, whatever the measure says. */
  private void checkProgress(
      List<DecreasesOrder.Measure> before,
      List<DecreasesOrder.Measure> after,
      @Nullable Term yields) {
    Runnable check =
        () -> recursion.checkIteration(before, after, head.decreases().measures().isEmpty(), span);
    if (yields == null) {
      check.run();
    } else {
      code.ifElse(requireNonNull(scope.iterator()).hasYieldedSince(yields), () -> {}, check);
    }
  }

  private void assumeAtHead(Set<Term.Variable> assigned, Term lasting) {
    changes.assumeMade(assigned, scope.writes());
    code.assume(lasting);
    code.aside(
        () -> {
          formulas.checkAndAssume(head.invariants(), scope);
          head.decreases().measures().forEach(component -> checker.check(component, scope));
        });
    head.invariants()
        .forEach(
            clause -> code.assume(Sealed.of(formulas.assumed(clause.condition(), scope.env()))));
  }

  /**
   * What is known of a measure's calls follows only from the invariants, so they are proved before
   * it is compared. Both were well-formed at the head given that the measure had not grown, which
   * is not yet known here, so that is checked anew.
   */
  private void proveInvariantsFirst(List<Expr> measured) {
    for (Clause clause : head.invariants()) {
      if (!isTrue(canCall.of(translator.value(clause.condition(), scope.env())))) {
        checker.check(clause.condition(), scope);
      }
      prove(clause, ObligationKind.INVARIANT_MAINTAINED);
    }
    measured.forEach(e -> checker.check(e, scope));
  }

  private void proveInvariants(ObligationKind kind) {
    head.invariants().forEach(clause -> prove(clause, kind));
  }

  /** An invariant with {@code {:subsumption 0}} is no help in proving those after it. */
  private void prove(Clause clause, ObligationKind kind) {
    if (!SpecFormulas.isSubsumed(clause.attributes())) {
      code.aside(() -> formulas.proveInPlace(clause, scope.env(), kind));
    } else {
      formulas.proveInPlace(clause, scope.env(), kind);
    }
  }

  private List<DecreasesOrder.Measure> snapshot(List<DecreasesOrder.Measure> measure) {
    return measure.stream()
        .map(
            component ->
                new DecreasesOrder.Measure(
                    component.span(), component.type(), code.snapshot(component.value())))
        .toList();
  }

  public static String exitLabel(int id) {
    return "exit" + id;
  }

  public static String continueLabel(int id) {
    return "next" + id;
  }
}
