package dtac.front.lower.expr.binders;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.isTrue;

import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Fuel;
import dtac.front.lower.expr.triggers.Triggers;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Theory;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermRewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names a value that is described under a binder, such as a lambda or a comprehension, by a
 * function of the parts that do not depend on what is bound. Descriptions of one shape share that
 * function, so equal parts give equal values.
 */
public final class Closures {
  private final Prelude prelude;
  private final CanCall canCall;
  private final Map<Term, Function> shapes = new HashMap<>();
  private final Outlines outlines;

  public Closures(Prelude prelude, CanCall canCall) {
    this.prelude = prelude;
    this.canCall = canCall;
    this.outlines = new Outlines(prelude.theory);
  }

  /** Stands for the value in its own description. */
  public static Term.Variable self(Sort sort) {
    return new Term.Variable("$self", sort);
  }

  /**
   * The value with this description.
   *
   * @param meaning what holds of it, whatever its parts are
   * @param known what holds of it if it is well-formed
   */
  public Term lift(Term.Variable self, Term meaning, Term known) {
    return lift("", self, meaning, known);
  }

  /** The same, but sharing a function only with values of the same kind. */
  public Term lift(String kind, Term.Variable self, Term meaning, Term known) {
    Shape shape = new Shape(self, and(meaning, known));
    Term always = shape.rewrite(meaning);
    Term ifDefined = shape.rewrite(known);
    List<Sort> sorts = shape.holes.stream().map(Term::sort).toList();
    Term key =
        Theory.function(kind, self.sort(), Sort.Basic.BOOL, Sort.Basic.BOOL).of(always, ifDefined);
    Function closure = shapes.get(key);
    if (closure == null) {
      closure = new Function("Closure#" + shapes.size(), sorts, self.sort());
      shapes.put(key, closure);
      define(closure, self, shape.holes, always, ifDefined);
      if (kind.isEmpty()) {
        outlines.add(closure.of(shape.holes), self, always);
      }
    }
    return closure.of(shape.parts);
  }

  private void define(
      Function closure,
      Term.Variable self,
      List<Term.Variable> holes,
      Term always,
      Term ifDefined) {
    Theory theory = prelude.theory;
    Term value = closure.of(holes);
    Function defined =
        new Function("Defined#" + closure.name(), closure.parameters(), Sort.Basic.BOOL);
    if (!isTrue(ifDefined)) {
      canCall.register(closure, defined::of);
    }
    theory.axiom(
        "closure",
        TermRewriter.substitute(
            and(always, implies(defined.of(holes), ifDefined)), Map.of(self, value)),
        on(value));
    for (Term.Variable hole : holes) {
      if (Fuel.isLevel(hole)) {
        Term more = TermRewriter.substitute(value, Map.of(hole, Fuel.more(hole)));
        theory.axiom("closure.fuel", eq(more, value), on(more));
      }
    }
  }

  /** Replaces the parts of a description by holes, and gives its bound variables standard names. */
  private final class Shape extends TermRewriter {
    final List<Term> parts = new ArrayList<>();
    final List<Term.Variable> holes = new ArrayList<>();
    private final Map<Term.Variable, Term.Variable> renamed = new HashMap<>();
    private final Set<Term> fixed = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<Term, Term> holeOf = new HashMap<>();

    Shape(Term.Variable self, Term description) {
      renamed.put(self, self);
      for (Term part : Subterms.of(description)) {
        if (part instanceof Term.Quantifier quantifier) {
          quantifier
              .variables()
              .forEach(
                  variable ->
                      renamed.putIfAbsent(
                          variable, new Term.Variable("b" + renamed.size(), variable.sort())));
        }
      }
    }

    @Override
    protected @Nullable Term before(Term term) {
      if (term instanceof Term.Variable variable && renamed.containsKey(variable)) {
        return renamed.get(variable);
      }
      if (staysInShape(term)) {
        return null;
      }
      Term part = LiteralMarks.bare(term);
      // A constant gets a hole each time, so that a shape does not depend on two of them being
      // equal.
      Term hole = LiteralMarks.isLiteral(part) ? null : holeOf.get(part);
      if (hole == null) {
        holes.add(new Term.Variable("c" + holes.size(), term.sort()));
        parts.add(part);
        hole = holes.get(holes.size() - 1);
        holeOf.put(part, hole);
      }
      return hole;
    }

    @Override
    protected Term after(Term term) {
      if (term instanceof Term.Quantifier quantifier) {
        List<Term.Variable> variables =
            quantifier.variables().stream()
                .map(variable -> renamed.getOrDefault(variable, variable))
                .toList();
        return new Term.Quantifier(
            quantifier.universal(),
            variables,
            quantifier.triggers(),
            quantifier.body(),
            quantifier.weight(),
            quantifier.origin());
      }
      return term;
    }

    /**
     * A call stays, since it may be well-formed only under the guards around it; so does a formula.
     */
    private boolean staysInShape(Term term) {
      if (fixed.contains(term)) {
        return true;
      }
      boolean stays =
          term instanceof Term.Variable variable
              ? renamed.containsKey(variable)
              : term instanceof Term.Bool
                  || term.equals(HeapTheory.ANY)
                  || Triggers.isFormula(term)
                  || !isTrue(canCall.of(term));
      for (Term part : Subterms.parts(term)) {
        stays = stays || staysInShape(part);
      }
      if (stays) {
        fixed.add(term);
      }
      return stays;
    }
  }
}
