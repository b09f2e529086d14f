package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ne;
import static dtac.ivl.TermFactory.or;

import dtac.front.lower.theory.Types;
import dtac.front.typed.Type;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The theory of one sort of function values. A value's result, domain and frame depend on a heap.
 */
public final class Arrows {
  private final Prelude prelude;
  private final String name;
  private final Sort sort;
  private final Sort result;
  private final List<Term.Variable> parameters = new ArrayList<>();

  Arrows(Prelude prelude, Type.Arrow type) {
    this.prelude = prelude;
    this.sort = prelude.types.sort(type);
    this.name = Types.key(sort);
    this.result = prelude.types.sort(type.result());
    for (Type parameter : type.parameters()) {
      parameters.add(new Term.Variable("x" + parameters.size(), prelude.types.sort(parameter)));
    }
  }

  /** A variable for each parameter. */
  public List<Term.Variable> parameters() {
    return Collections.unmodifiableList(parameters);
  }

  public Term apply(Term heap, Term function, List<? extends Term> arguments) {
    return use("Apply#", result, heap, function, arguments);
  }

  public Term requires(Term heap, Term function, List<? extends Term> arguments) {
    return use("Requires#", Sort.Basic.BOOL, heap, function, arguments);
  }

  public Term reads(Term heap, Term function, List<? extends Term> arguments) {
    return use("Reads#", prelude.types.sort(Types.OBJECTS), heap, function, arguments);
  }

  private Term use(
      String aspect, Sort resultSort, Term heap, Term function, List<? extends Term> arguments) {
    if (!heap.equals(HeapTheory.ANY)) {
      prelude.theory.once("Frame#" + name, this::stateFrame);
    }
    List<Sort> sorts = new ArrayList<>(List.of(HeapTheory.HEAP, sort));
    List<Term> all = new ArrayList<>(List.of(heap, function));
    parameters.forEach(parameter -> sorts.add(parameter.sort()));
    all.addAll(arguments);
    return new Function(aspect + name, sorts, resultSort).of(all);
  }

  /** That a function is the same at these arguments in two heaps. */
  Term alike(Term one, Term other, Term function) {
    return and(
        eq(requires(one, function, parameters), requires(other, function, parameters)),
        implies(
            requires(one, function, parameters),
            and(
                eq(apply(one, function, parameters), apply(other, function, parameters)),
                eq(reads(one, function, parameters), reads(other, function, parameters)))));
  }

  private void stateFrame() {
    HeapTheory heaps = prelude.heaps();
    Term before = new Term.Variable("before", HeapTheory.HEAP);
    Term after = new Term.Variable("after", HeapTheory.HEAP);
    Term f = new Term.Variable("f", sort);
    Term.Variable o = new Term.Variable("o", Types.REFERENCE);
    List<Term> reasons = new ArrayList<>();
    for (Term heap : List.of(before, after)) {
      Term read = prelude.sets(Types.OBJECTS).contains(reads(heap, f, parameters), o);
      reasons.add(
          and(
              requires(heap, f, parameters),
              forall(
                  List.of(o),
                  List.of(on(read)),
                  implies(and(read, ne(o, HeapTheory.NULL)), heaps.unchanged(before, after, o)))));
    }
    Term formula = implies(or(reasons), alike(before, after, f));
    for (Term user :
        List.of(
            apply(after, f, parameters),
            requires(after, f, parameters),
            reads(after, f, parameters))) {
      heaps.frameAxiom("arrow.frame", formula, before, after, (Term.Apply) user);
    }
  }
}
