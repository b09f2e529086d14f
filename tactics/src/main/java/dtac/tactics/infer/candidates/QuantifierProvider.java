package dtac.tactics.infer.candidates;

import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.bank.Valuation;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Definedness;
import dtac.tactics.infer.logic.StatedQuantifiers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The instances of a universal fact, or the witnesses of an existential claim. The solver finds
 * those whose terms it has; these show it others.
 */
record QuantifierProvider(
    Subgoal goal, Schema schema, int cost, List<Expr> conditions, boolean isWitness)
    implements Provider {
  static QuantifierProvider of(
      Subgoal goal, StatedQuantifiers.Stated stated, List<Expr> path, int cost) {
    List<Expr> premises = new ArrayList<>();
    List<Variable> unknowns = new ArrayList<>(stated.variables());
    Expr body = stated.body();
    while (stated.universal()) {
      if (body instanceof Expr.Binary rule && rule.op() == BinaryOp.IMPLIES) {
        premises.addAll(TermParts.conjuncts(rule.left()));
        body = rule.right();
      } else if (body instanceof Expr.Quantifier inner && inner.universal()) {
        unknowns.addAll(inner.variables());
        body = Formula.matrix(inner);
      } else {
        break;
      }
    }
    Schema whole = Schema.of(unknowns, premises, List.of(body), goal.reducer);
    List<Expr> parts =
        whole.others().stream()
            .filter(part -> !Collections.disjoint(goal.words.table.free(part), unknowns))
            .filter(
                part ->
                    !(part instanceof Expr.Binary e
                        && TermParts.isComparison(e)
                        && e.op() != BinaryOp.EQ))
            .toList();
    return new QuantifierProvider(
        goal,
        new Schema(
            unknowns,
            premises,
            whole.conclusions(),
            parts.stream().limit(6).toList(),
            parts,
            whole.bound()),
        cost,
        Stream.concat(path.stream(), stated.conditions().stream()).toList(),
        !stated.universal());
  }

  /** Values to try even if no term suggests them. */
  List<Valuation> guesses(SchemaValues values, TermBank bank) {
    Variable first = schema.unknowns().get(0);
    Expr like = Formula.use(first);
    TermBuilder terms = goal.words.terms;
    List<Expr> guesses = new ArrayList<>(values.fillers(first, Valuation.NONE));
    for (Expr pattern : schema.others()) {
      if (pattern instanceof Expr.Index element
          && goal.words.table.same(element.indices().get(0), like)
          && terms.isInteger(like)
          && Collections.disjoint(goal.words.table.free(element.collection()), schema.open())
          && !(terms.base(element.collection()) instanceof Type.MapOf)) {
        guesses.addAll(positions(element.collection(), bank));
      } else if (pattern instanceof Expr.Binary e
          && e.op() == BinaryOp.EQ
          && terms.isSeq(like)
          && e.right() instanceof Expr.Binary both
          && goal.words.table.same(both.right(), like)) {
        guesses.add(terms.suffix(e.left(), terms.size(both.left())));
      }
    }
    if (isWitness) {
      guesses.addAll(new SimpleValues(goal).of(first.type()));
    }
    return IntStream.range(0, guesses.size())
        .filter(i -> Collections.disjoint(goal.words.table.free(guesses.get(i)), schema.open()))
        .mapToObj(
            i -> Valuation.NONE.with(first, guesses.get(i)).dearer((isWitness ? 2 : 6) + i / 4))
        .toList();
  }

  /**
   * That an element is in its sequence, where the quantifier ranges over that. The solver does not
   * conclude it from an index.
   */
  List<Candidate> memberships(TermBank bank) {
    List<Candidate> found = new ArrayList<>();
    for (Expr pattern : schema.others()) {
      if (pattern instanceof Expr.Binary test
          && test.op() == BinaryOp.IN
          && test.left() instanceof Expr.Var
          && goal.words.terms.isSeq(test.right())
          && Collections.disjoint(goal.words.table.free(test.right()), schema.open())) {
        for (TermBank.Entry element :
            bank.like(goal.words.terms.element(test.right(), Formula.ZERO))) {
          Expr member = Formula.in(element.term(), test.right());
          List<Expr> guard = goal.guardFor(member);
          if (guard != null
              && found.size() < 2
              && element.term() instanceof Expr.Index index
              && goal.words.table.same(index.collection(), test.right())
              && goal.words.canBeWritten(member)) {
            found.add(
                Candidate.assertion(
                    goal,
                    Inference.WITNESSES,
                    Candidate.Trust.PLAIN,
                    guard,
                    member,
                    Math.max(0, cost) + element.cost() + 2));
          }
        }
      }
    }
    return found;
  }

  /**
   * Its ends, every place of a short display, and the places that the goal looks at with their
   * neighbours.
   */
  private List<Expr> positions(Expr sequence, TermBank bank) {
    TermBuilder terms = goal.words.terms;
    List<Expr> found =
        new ArrayList<>(List.of(Formula.ZERO, goal.words.length(sequence).plus(-1).term(terms)));
    int known =
        (int)
            IntStream.range(1, 13)
                .takeWhile(
                    i -> goal.reducer.known().isNonNegative(goal.words.length(sequence).plus(-i)))
                .count();
    int shown =
        Stream.concat(Stream.of(sequence), bank.forms(sequence).stream())
            .mapToInt(form -> form instanceof Expr.Display all ? all.elements().size() : 0)
            .max()
            .orElse(0);
    IntStream.range(1, Math.min(12, Math.max(known, shown)))
        .forEach(i -> found.add(Formula.number(i)));
    bank.like(terms.element(sequence, Formula.ZERO)).stream()
        .limit(4)
        .map(each -> ((Expr.Index) each.term()).indices().get(0))
        .filter(terms::isInteger)
        .forEach(
            at -> {
              IntStream.of(0, -1, 1)
                  .forEach(by -> found.add(goal.words.sum(at).plus(by).term(terms)));
              if (at instanceof Expr.IntLiteral small && small.value().bitLength() < 4) {
                IntStream.range(1, small.value().intValue())
                    .forEach(i -> found.add(Formula.number(i)));
              }
            });
    return found;
  }

  @Override
  public @Nullable Candidate instance(SchemaInstance instance) {
    Expr body = instance.conclusions().get(0);
    Definedness definedness = new Definedness(goal.reducer);
    List<Expr> needs = new ArrayList<>();
    if (!isWitness) {
      conditions.forEach(
          each ->
              needs.addAll(Stream.concat(definedness.of(each).stream(), Stream.of(each)).toList()));
    }
    needs.addAll(instance.defined());
    for (Expr part :
        Stream.concat(
                instance.premises().stream(),
                isWitness ? TermParts.conjuncts(body).stream() : Stream.empty())
            .toList()) {
      needs.addAll(definedness.of(part));
      needs.add(part);
    }
    needs.addAll(definedness.of(body));
    List<Expr> guard = goal.reducer.known().remaining(needs);
    if (guard == null
        || !goal.words.canBeWritten(body)
        || (!isWitness && goal.reducer.known().holds(body))) {
      return null;
    }
    return isWitness && !guard.isEmpty()
        ? new Candidate(
            Inference.WITNESSES,
            Candidate.Trust.PLAIN,
            guard,
            "",
            instance.cost(),
            List.of(),
            List.of())
        : Candidate.assertion(
            goal, Inference.WITNESSES, Candidate.Trust.PLAIN, guard, body, instance.cost());
  }
}
