package dtac.front.lower.check;

import static dtac.ivl.Terms.and;
import static dtac.ivl.Terms.eq;
import static dtac.ivl.Terms.implies;

import dtac.front.lower.expr.BoundVariables;
import dtac.front.lower.expr.Comprehensions;
import dtac.front.lower.expr.Environment;
import dtac.front.lower.expr.WitnessGuesses;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import dtac.ivl.TermRewriter;
import dtac.ivl.Terms;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks expressions that bind variables, for arbitrary values of those variables. */
final class BinderChecks {
  private final Checker checker;

  private boolean unallocated;
  private boolean inAnyHeap;

  BinderChecks(Checker checker) {
    this.checker = checker;
  }

  /**
   * Gives the variables of a binder arbitrary values of their types, and gives the scope that sees
   * them.
   */
  CheckScope arbitrary(List<Variable> variables, BoundVariables binder, CheckScope scope) {
    Map<Term.Variable, Term> values = new LinkedHashMap<>();
    binder
        .variables()
        .forEach(bound -> values.put(bound, checker.code.arbitrary("any", bound.sort())));
    checker.code.assume(TermRewriter.substitute(binder.typed(), values));
    for (Variable variable : variables) {
      unallocated |=
          checker.traits.mayHoldReferences(variable.type())
              && !checker.traits.mayShowReferences(variable.type());
    }
    return scope.in(scope.env().bind(variables, List.copyOf(values.values())));
  }

  /**
   * Whether a variable in scope may hold objects that are yet to be allocated. Any value may then
   * be made of it.
   */
  boolean mayHaveUnallocated() {
    return unallocated;
  }

  /** Whether all that a local variable can be given is allocated in the current heap. */
  boolean seesOnlyThePresent() {
    return !unallocated && !inAnyHeap;
  }

  private void scoped(Runnable checks) {
    boolean wasUnallocated = unallocated;
    boolean wasInAnyHeap = inAnyHeap;
    checker.code.aside(checks);
    unallocated = wasUnallocated;
    inAnyHeap = wasInAnyHeap;
  }

  /** Gives variables arbitrary values in a range, which is checked and then assumed. */
  CheckScope inRange(List<Variable> variables, @Nullable Expr range, CheckScope scope) {
    CheckScope inner =
        arbitrary(
            variables,
            checker.translator.quantifiers.bind(variables, range, true, scope.env()),
            scope);
    checker.formulas.checkAndAssume(range, inner);
    return inner;
  }

  void quantifier(Expr.Quantifier e, CheckScope scope) {
    scoped(
        () -> {
          CheckScope inner =
              arbitrary(e.variables(), checker.translator.quantifiers.bind(e, scope.env()), scope);
          checker.formulas.checkAndAssume(e.range(), inner);
          Expr body = e.body();
          while (body instanceof Expr.Binary guarded
              && (guarded.op() == BinaryOp.IMPLIES || guarded.op() == BinaryOp.AND)) {
            checker.formulas.checkAndAssume(guarded.left(), inner);
            body = guarded.right();
          }
          checker.check(body, inner);
        });
  }

  void set(Expr.SetComprehension e, CheckScope scope) {
    scoped(
        () ->
            checker.evaluate(
                e.element(),
                checker.types.element(scope.env().type(e)),
                inRange(e.variables(), e.range(), scope)));
  }

  void map(Expr.MapComprehension e, CheckScope scope) {
    Type.MapOf type = (Type.MapOf) checker.types.base(scope.env().type(e));
    scoped(
        () -> {
          CheckScope one = inRange(e.variables(), e.range(), scope);
          Term key = checker.evaluate(e.key(), type.key(), one);
          Term value = checker.evaluate(e.value(), type.value(), one);
          if (!Comprehensions.isPlain(e.variables(), e.key())) {
            CheckScope other = another(e.variables(), e.range(), scope);
            Term clash = eq(key, checker.value(e.key(), other));
            checker.code.check(
                implies(clash, eq(value, checker.value(e.value(), other))),
                Obligations.about(e.key(), e.key().span(), ObligationKind.KEY_CLASH));
          }
        });
  }

  /** A second choice of values in a range that has been checked. */
  CheckScope another(List<Variable> variables, @Nullable Expr range, CheckScope scope) {
    CheckScope other =
        arbitrary(
            variables,
            checker.translator.quantifiers.bind(variables, range, true, scope.env()),
            scope);
    checker.code.assume(checker.code.known(checker.translator.condition(range, other.env())));
    return other;
  }

  /**
   * A lambda that reads the heap may be applied in any later one, so it is checked in an arbitrary
   * one. Any other may still be given objects that do not exist yet.
   */
  void lambda(Expr.Lambda e, CheckScope scope) {
    scoped(
        () -> {
          Environment env = scope.env();
          if (!e.reads().isEmpty()) {
            inAnyHeap = true;
            env = env.at(checker.code.arbitrary("heap", HeapTheory.HEAP));
            checker.code.assume(checker.prelude.heaps().good(env.heap()));
          }
          CheckScope inner =
              arbitrary(
                      e.parameters(),
                      checker.translator.quantifiers.bindAll(e.parameters(), env),
                      scope.in(env))
                  .reading(null);
          for (Variable parameter : e.parameters()) {
            unallocated |= checker.prelude.allocation.matters(env.type(parameter.type()));
          }
          checker.formulas.checkAndAssume(e.requires(), inner);
          CheckScope framed = inner.reading(checker.accesses.frame(e.reads(), inner));
          checker.code.again(
              kind -> kind == ObligationKind.READS,
              () -> {
                checker.code.aside(() -> checker.formulas.checkAndAssume(e.requires(), framed));
                checker.code.aside(() -> checker.accesses.frame(e.reads(), framed));
              });
          checker.evaluate(
              e.body(), ((Type.Arrow) checker.types.base(env.type(e))).result(), framed);
        });
  }

  /** Checks that a constraint is well-formed for all values. */
  void constraint(List<Variable> variables, Expr constraint, CheckScope scope) {
    scoped(() -> inRange(variables, constraint, scope));
  }

  void existence(
      List<Variable> variables,
      Expr constraint,
      List<Attribute> attributes,
      Span place,
      CheckScope scope) {
    WitnessGuesses.Existence existence =
        checker.translator.witnesses.of(variables, constraint, attributes, scope.env());
    checker.code.assume(existence.known());
    checker.code.check(
        existence.claim(), Obligations.about(constraint, place, ObligationKind.EXISTENCE));
  }

  /** Checks the choice, and gives the scope of the body. */
  CheckScope letSuchThat(Expr.LetSuchThat e, CheckScope scope) {
    constraint(e.variables(), e.constraint(), scope);
    existence(e.variables(), e.constraint(), e.attributes(), e.span(), scope);
    Environment chosen = checker.translator.comprehensions.choose(e, scope.env());
    Environment env = scope.env();
    for (Variable variable : e.variables()) {
      env =
          env.bind(
              variable,
              checker.code.snapshot(
                  checker.code.known(checker.translator.variable(variable, chosen))));
    }
    CheckScope inner = scope.in(env);
    if (checker.ghosts.isCompiled(e) && !e.variables().stream().allMatch(checker.ghosts::isGhost)) {
      scoped(() -> unique(e, inner, scope));
    }
    return inner;
  }

  private void unique(Expr.LetSuchThat e, CheckScope one, CheckScope outer) {
    CheckScope other = another(e.variables(), e.constraint(), outer);
    List<Term> same = new ArrayList<>();
    for (Variable variable : e.variables()) {
      same.add(
          checker.prelude.equal(
              outer.env().type(variable.type()),
              checker.translator.variable(variable, one.env()),
              checker.translator.variable(variable, other.env())));
    }
    // Compiled code may make any choice, so the body must be defined for each, and agree.
    Term result = checker.evaluate(e.body(), other);
    checker.code.again(kind -> false, () -> checker.check(e.body(), one));
    Term agrees =
        checker.prelude.equal(outer.env().type(e.body()), checker.value(e.body(), one), result);
    checker.code.check(
        Terms.or(and(same), agrees),
        Obligations.about(e.constraint(), e.span(), ObligationKind.UNIQUENESS));
  }
}
