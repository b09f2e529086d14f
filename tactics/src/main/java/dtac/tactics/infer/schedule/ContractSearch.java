package dtac.tactics.infer.schedule;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.number;
import static dtac.front.term.Formula.unequal;

import dtac.front.source.Span;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.mapping.Workspace;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.trial.Houdini;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Looks for clauses of the methods that are not public: what each copies, and how much it gives.
 */
final class ContractSearch {
  private static final int FIELD_DEPTH = 2;
  private static final int LARGEST_SIZE = 8;

  /** Every subset of so many conditions is tried. */
  private static final int MOST_CONDITIONS = 4;

  private final MemberView member;
  private final TermBuilder terms;

  /** The constructors without fields that the code tests for. */
  private final Set<String> tested;

  private final List<Hint> found = new ArrayList<>();

  private ContractSearch(MemberView member, Set<String> tested) {
    this.member = member;
    this.terms = member.terms;
    this.tested = tested;
  }

  /** The clauses under which the whole program verifies; none if there are no such clauses. */
  static List<Hint> find(Workspace scratch, Visibility visibility, Deadline deadline) {
    List<MemberView> free =
        scratch.members().stream()
            .filter(id -> !visibility.isPublic(scratch.unplacedProgram().declaration(id)))
            .flatMap(id -> Stream.ofNullable(MemberView.of(scratch, id)))
            .filter(member -> member.declaration instanceof Member.Method)
            .toList();
    Set<String> tested = new HashSet<>();
    for (MemberView member : free) {
      for (Expr.Binary test : member.findInBody(Expr.Binary.class)) {
        if (TermParts.isComparison(test)
            && test.right() instanceof Expr.Construct value
            && value.arguments().isEmpty()) {
          tested.add(value.constructor());
        }
      }
    }
    Houdini houdini = new Houdini(scratch, scratch.members(), deadline);
    houdini.add(
        free.stream()
            .flatMap(member -> new ContractSearch(member, tested).clauses().stream())
            .toList());
    return houdini.needed();
  }

  private List<Hint> clauses() {
    List<Expr> inputs = withFields(member.parameters, FIELD_DEPTH);
    List<Expr> outputs = withFields(member.results, FIELD_DEPTH);
    exclusions(inputs).forEach(formula -> found.add(Hint.precondition(member, formula)));
    exclusions(outputs).forEach(this::ensure);
    for (Expr output : outputs) {
      Type type = terms.base(output);
      if (type instanceof Type.Collection) {
        sizes(terms.size(output), inputs);
      } else if (!(type instanceof Type.Reference)) {
        inputs.stream()
            .filter(input -> terms.base(input).equals(type))
            .forEach(input -> ensure(equal(output, input)));
      }
    }
    return found;
  }

  private void ensure(Expr formula) {
    found.add(Hint.postcondition(member, formula));
  }

  private void sizes(Expr size, List<Expr> inputs) {
    for (int most = LARGEST_SIZE; most >= 0; most--) {
      ensure(atMost(size, number(most)));
    }
    List<Expr> tests =
        inputs.stream()
            .flatMap(input -> specialValues(input).stream().map(value -> equal(input, value)))
            .limit(MOST_CONDITIONS)
            .toList();
    for (int chosen = (1 << tests.size()) - 1; chosen > 0; chosen--) {
      ensure(
          implies(
              and(BitSet.valueOf(new long[] {chosen}).stream().mapToObj(tests::get).toList()),
              equal(size, ZERO)));
    }
  }

  /** Of two fields of one object, at most one differs from a special value. */
  private List<Expr> exclusions(List<Expr> all) {
    List<Expr> formulas = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      for (Expr next : all.subList(i + 1, all.size())) {
        if (all.get(i) instanceof Expr.Field one
            && next instanceof Expr.Field other
            && Objects.equals(one.target().receiver(), other.target().receiver())
            && one.type().equals(other.type())) {
          specialValues(one)
              .forEach(value -> formulas.add(implies(unequal(one, value), equal(other, value))));
        }
      }
    }
    return formulas;
  }

  /** The constants of the term's datatype that the code tests for. */
  private List<Expr> specialValues(Expr term) {
    return terms.constructors(term).stream()
        .filter(each -> each.fields().isEmpty() && tested.contains(each.name()))
        .<Expr>map(each -> new Expr.Construct(Span.NONE, terms.base(term), each.name(), List.of()))
        .toList();
  }

  /** The terms, each followed by the fields that are reached from it. */
  private List<Expr> withFields(List<Expr> roots, int depth) {
    return depth == 0
        ? roots
        : roots.stream()
            .flatMap(
                root ->
                    Stream.concat(
                        Stream.of(root), withFields(terms.fields(root), depth - 1).stream()))
            .toList();
  }
}
