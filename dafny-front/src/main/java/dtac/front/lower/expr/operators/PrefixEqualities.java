package dtac.front.lower.expr.operators;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Fuel;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.prelude.Datatypes;
import dtac.front.lower.prelude.Depths;
import dtac.front.lower.prelude.Ordinals;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code a ==#[k] b}: one function for each sort of codatatype values and each sort of depth. */
public final class PrefixEqualities {
  private static final int ASSUMED_FUEL = 2;

  private final Program program;
  private final CallGraph graph;
  private final Prelude prelude;
  private final Types types;

  public PrefixEqualities(UnitContext unit) {
    this.program = unit.program();
    this.graph = unit.graph();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
  }

  public Term of(Type type, Term depth, Term left, Term right, Environment env) {
    Term fuel = Fuel.units(ASSUMED_FUEL + (env.fuel().checked() ? 1 : 0));
    return apply(type, fuel, LiteralMarks.bare(depth), left, right);
  }

  private static Function symbol(Sort values, Sort depth) {
    return Theory.function(
        "PrefixEqual#" + Types.key(values) + "#" + Types.key(depth),
        Sort.Basic.BOOL,
        Fuel.SORT,
        depth,
        values,
        values);
  }

  private Term apply(Type type, Term fuel, Term depth, Term left, Term right) {
    Type.Named erased = (Type.Named) types.theoryOf(type);
    Function symbol = symbol(left.sort(), depth.sort());
    prelude.theory.onceForInstance(
        symbol.name(), erased.arguments(), () -> state(erased, symbol, depth.sort()));
    return symbol.of(fuel, depth, left, right);
  }

  private void state(Type.Named type, Function equal, Sort depthSort) {
    Theory theory = prelude.theory;
    Depths depths = prelude.depths;
    Term fuel = new Term.Variable("fuel", Fuel.SORT);
    Term.Variable k = new Term.Variable("k", depthSort);
    Term.Variable m = new Term.Variable("m", depthSort);
    Term a = new Term.Variable("a", types.sort(type));
    Term b = new Term.Variable("b", a.sort());
    Term any = equal.of(fuel, k, a, b);
    Term other = equal.of(fuel, m, a, b);
    Term fuelled = equal.of(Fuel.more(fuel), k, a, b);
    Term meaning =
        ite(
            depths.isSuccessor(k),
            alike(type, fuel, depths.previous(k), a, b),
            depths.atLimit(true, k, m, other));
    theory.axiom("prefix.unfold", and(eq(fuelled, any), eq(fuelled, meaning)), on(fuelled));
    theory.axiom("prefix.trivial", implies(or(eq(a, b), depths.isZero(k)), any), on(any));
    theory.axiom("prefix.shorter", implies(and(depths.less(k, m), other), any), on(any, other));

    Term.Apply whole = (Term.Apply) prelude.datatypes(type).equal(a, b);
    Term always =
        Depths.over(true, k, depths.isFinite(k), equal.of(Fuel.units(ASSUMED_FUEL), k, a, b));
    theory.axiomFor(
        "prefix.all",
        Theory.forAll(implies(always, whole), whole),
        equal,
        (Function) whole.operator());
    if (Ordinals.isOrdinal(k)) {
      Ordinals ordinals = prelude.ordinals;
      theory.axiom("prefix.infinite", implies(and(any, not(ordinals.isNat(k))), eq(a, b)), on(any));
      Function byInteger = symbol(a.sort(), Sort.Basic.INT);
      Term n = new Term.Variable("n", Sort.Basic.INT);
      Term counted = byInteger.of(fuel, n, a, b);
      theory.axiomFor(
          "prefix.ordinal",
          and(
              Theory.forAll(
                  implies(le(ZERO, n), eq(counted, equal.of(fuel, ordinals.of(n), a, b))), counted),
              Theory.forAll(
                  implies(ordinals.isNat(k), eq(any, byInteger.of(fuel, ordinals.offset(k), a, b))),
                  any)),
          equal,
          byInteger);
    }
  }

  /**
   * That two values have one constructor, and fields that are equal, the co-recursive ones to a
   * depth.
   */
  private Term alike(Type.Named type, Term fuel, Term depth, Term a, Term b) {
    Datatypes datatypes = prelude.datatypes(type);
    Map<Type.Parameter, Type> instance = program.instance(type.id(), type.arguments());
    List<Term> cases = new ArrayList<>();
    for (TypeDecl.Constructor constructor : datatypes.constructors()) {
      List<Term> same = new ArrayList<>(List.of(datatypes.is(constructor.name(), b)));
      for (int i = 0; i < constructor.fields().size(); i++) {
        Type declared = constructor.fields().get(i).variable().type();
        Type part = declared.substitute(instance);
        Term left = datatypes.field(constructor, i, a);
        Term right = datatypes.field(constructor, i, b);
        boolean recurs =
            types.isCodatatype(declared)
                && graph.sameCycle(type.id(), ((Type.Named) types.base(declared)).id());
        same.add(recurs ? apply(part, fuel, depth, left, right) : prelude.equal(part, left, right));
      }
      cases.add(implies(datatypes.is(constructor.name(), a), and(same)));
    }
    return and(cases);
  }
}
