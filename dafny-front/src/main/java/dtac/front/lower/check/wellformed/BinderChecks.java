package dtac.front.lower.check.wellformed;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.state.ValueDoubts;
import dtac.front.lower.expr.binders.Comprehensions;
import dtac.front.lower.expr.binders.Quantifiers;
import dtac.front.lower.expr.claims.WitnessGuesses;
import dtac.front.lower.expr.context.BoundVariables;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermRewriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks expressions that bind variables, for arbitrary values of those variables. */
public final class BinderChecks {
  private final Prelude prelude;
  private final Types types;
  private final VariableNames names;
  private final Translator translator;
  private final Ghosts ghosts;
  private final TypeTraits traits;
  private final ExpressionChecker checker;
  private final Quantifiers quantifiers;
  private final Comprehensions comprehensions;
  private final WitnessGuesses witnesses;
  private final CodeBuilder code;
  private final ValueDoubts doubts;
  private final SpecFormulas formulas;
  private final FrameChecks frameChecks;

  public BinderChecks(
      UnitContext unit,
      Ghosts ghosts,
      TypeTraits traits,
      ExpressionChecker checker,
      Quantifiers quantifiers,
      Comprehensions comprehensions,
      WitnessGuesses witnesses,
      CodeBuilder code,
      ValueDoubts doubts,
      SpecFormulas formulas,
      FrameChecks frameChecks) {
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.names = unit.names();
    this.translator = unit.translator();
    this.ghosts = ghosts;
    this.traits = traits;
    this.checker = checker;
    this.quantifiers = quantifiers;
    this.comprehensions = comprehensions;
    this.witnesses = witnesses;
    this.code = code;
    this.doubts = doubts;
    this.formulas = formulas;
    this.frameChecks = frameChecks;
  }

  /**
   * Gives the variables of a binder arbitrary values of their types, and gives the scope that sees
   * them.
   */
  CheckScope arbitrary(List<Variable> variables, BoundVariables binder, CheckScope scope) {
    Map<Term.Variable, Term> values = new LinkedHashMap<>();
    binder.variables().forEach(bound -> values.put(bound, code.arbitrary("any", bound.sort())));
    code.assume(TermRewriter.substitute(binder.typed(), values));
    for (Variable variable : variables) {
      if (traits.mayHoldReferences(variable.type()) && !traits.mayShowReferences(variable.type())) {
        doubts.admitUnallocated();
      }
    }
    return scope.in(scope.env().bind(variables, List.copyOf(values.values())));
  }

  private void scoped(Runnable checks) {
    doubts.underBinder(() -> code.aside(checks));
  }

  /** Gives variables arbitrary values in a range, which is checked and then assumed. */
  public CheckScope inRange(List<Variable> variables, @Nullable Expr range, CheckScope scope) {
    CheckScope inner =
        arbitrary(variables, quantifiers.bind(variables, range, true, scope.env()), scope);
    formulas.checkAndAssume(range, inner);
    return inner;
  }

  void quantifier(Expr.Quantifier e, CheckScope scope) {
    scoped(
        () -> {
          CheckScope inner = arbitrary(e.variables(), quantifiers.bind(e, scope.env()), scope);
          formulas.checkAndAssume(e.range(), inner);
          Expr body = e.body();
          while (body instanceof Expr.Binary guarded
              && (guarded.op() == BinaryOp.IMPLIES || guarded.op() == BinaryOp.AND)) {
            formulas.checkAndAssume(guarded.left(), inner);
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
                types.element(scope.env().type(e)),
                inRange(e.variables(), e.range(), scope)));
  }

  void map(Expr.MapComprehension e, CheckScope scope) {
    Type.MapOf type = (Type.MapOf) types.base(scope.env().type(e));
    scoped(
        () -> {
          CheckScope one = inRange(e.variables(), e.range(), scope);
          Term key = checker.evaluate(e.key(), type.key(), one);
          Term value = checker.evaluate(e.value(), type.value(), one);
          if (!Comprehensions.isPlain(e.variables(), e.key())) {
            CheckScope other = another(e.variables(), e.range(), scope);
            Term clash = eq(key, checker.value(e.key(), other));
            code.check(
                implies(clash, eq(value, checker.value(e.value(), other))),
                Obligations.about(e.key(), e.key().span(), ObligationKind.KEY_CLASH));
          }
        });
  }

  /** A second choice of values in a range that has been checked. */
  public CheckScope another(List<Variable> variables, @Nullable Expr range, CheckScope scope) {
    CheckScope other =
        arbitrary(variables, quantifiers.bind(variables, range, true, scope.env()), scope);
    code.assume(code.known(translator.condition(range, other.env())));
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
            doubts.admitAnyHeap();
            env = env.at(code.arbitrary("heap", HeapTheory.HEAP));
            code.assume(prelude.heaps().good(env.heap()));
          }
          CheckScope inner =
              arbitrary(e.parameters(), quantifiers.bindAll(e.parameters(), env), scope.in(env))
                  .reading(null);
          for (Variable parameter : e.parameters()) {
            if (prelude.allocation.matters(env.type(parameter.type()))) {
              doubts.admitUnallocated();
            }
          }
          formulas.checkAndAssume(e.requires(), inner);
          CheckScope framed = inner.reading(frameChecks.frame(e.reads(), inner));
          code.again(
              kind -> kind == ObligationKind.READS,
              () -> {
                code.aside(() -> formulas.checkAndAssume(e.requires(), framed));
                code.aside(() -> frameChecks.frame(e.reads(), framed));
              });
          checker.evaluate(e.body(), ((Type.Arrow) types.base(env.type(e))).result(), framed);
        });
  }

  /** Checks that a constraint is well-formed for all values. */
  public void constraint(List<Variable> variables, Expr constraint, CheckScope scope) {
    scoped(() -> inRange(variables, constraint, scope));
  }

  public void existence(
      List<Variable> variables,
      Expr constraint,
      List<Attribute> attributes,
      Span place,
      CheckScope scope) {
    WitnessGuesses.Existence existence =
        witnesses.of(variables, constraint, attributes, scope.env());
    code.assume(existence.known());
    code.check(existence.claim(), Obligations.about(constraint, place, ObligationKind.EXISTENCE));
  }

  /** Checks the choice, and gives the scope of the body. */
  public CheckScope letSuchThat(Expr.LetSuchThat e, CheckScope scope) {
    constraint(e.variables(), e.constraint(), scope);
    existence(e.variables(), e.constraint(), e.attributes(), e.span(), scope);
    Environment chosen = comprehensions.choose(e, scope.env());
    Environment env = scope.env();
    for (Variable variable : e.variables()) {
      env = env.bind(variable, code.snapshot(code.known(names.variable(variable, chosen))));
    }
    CheckScope inner = scope.in(env);
    if (ghosts.isCompiled(e) && !e.variables().stream().allMatch(ghosts::isGhost)) {
      scoped(() -> unique(e, inner, scope));
    }
    return inner;
  }

  private void unique(Expr.LetSuchThat e, CheckScope one, CheckScope outer) {
    CheckScope other = another(e.variables(), e.constraint(), outer);
    List<Term> same = new ArrayList<>();
    for (Variable variable : e.variables()) {
      same.add(
          prelude.equal(
              outer.env().type(variable.type()),
              names.variable(variable, one.env()),
              names.variable(variable, other.env())));
    }
    // Compiled code may make any choice, so the body must be defined for each, and agree.
    Term result = checker.evaluate(e.body(), other);
    code.again(kind -> false, () -> checker.check(e.body(), one));
    Term agrees = prelude.equal(outer.env().type(e.body()), checker.value(e.body(), one), result);
    code.check(
        TermFactory.or(and(same), agrees),
        Obligations.about(e.constraint(), e.span(), ObligationKind.UNIQUENESS));
  }
}
