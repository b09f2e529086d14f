package dtac.tactics.infer.theory;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Definedness;
import dtac.tactics.infer.logic.KnownFacts;
import dtac.tactics.infer.logic.Reducer;
import dtac.tactics.infer.logic.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What may be true of every state of a machine: clauses of one or two of the tests and updates that
 * its predicates make, for all values of their other parameters.
 */
public final class StateClauses {
  private static final int MOST_ATOMS = 9;

  private final Subgoal goal;
  private final Vocabulary words;
  private final Expr state;
  private final Reducer plain;

  /** One for each type, so that two atoms can speak of the same value. */
  private final Map<Type, Variable> bound = new LinkedHashMap<>();

  private final List<Expr> atoms = new ArrayList<>();

  private StateClauses(Subgoal goal, Expr state) {
    this.goal = goal;
    this.words = goal.words;
    this.state = state;
    this.plain = new Reducer(words, new KnownFacts(words));
  }

  /** About a term that is a state; the shorter first. */
  public static List<Expr> of(Subgoal goal, Expr state) {
    StateClauses found = new StateClauses(goal, state);
    for (Id id : goal.member.workspace.callGraph().reachedFrom(goal.member.id)) {
      Expr body =
          goal.words.program.declares(id)
                  && goal.words.program.declaration(id) instanceof Member.Function
              ? goal.words.body(id)
              : null;
      if (body != null) {
        goal.words.table.subterms(found.plain.reduce(body)).forEach(found::read);
      }
    }
    return found.clauses();
  }

  private void read(Expr term) {
    TermBuilder terms = words.terms;
    if (term instanceof Expr.Construct made && words.areComparable(made, state)) {
      List<Formal> fields = words.fields(made, made.constructor());
      IntStream.range(0, fields.size())
          .forEach(i -> written(terms.destruct(state, fields.get(i)), made.arguments().get(i)));
    } else if (term instanceof Expr.DatatypeUpdate update && words.areComparable(update, state)) {
      IntStream.range(0, update.fields().size())
          .forEach(
              i ->
                  written(
                      new Expr.Destruct(
                          Span.NONE, update.values().get(i).type(), state, update.fields().get(i)),
                      update.values().get(i)));
    } else if (terms.isTruth(term)
        && TermParts.binders(term).isEmpty()
        && !(term instanceof Expr.Call)
        && words.table.parts(term).stream().noneMatch(terms::isTruth)
        && !(term instanceof Expr.Binary e
            && (words.areComparable(e.left(), state) || isBound(e)))) {
      List<Variable> states =
          words.table.free(term).stream()
              .filter(each -> words.areComparable(Formula.use(each), state))
              .toList();
      if (states.size() == 1) {
        atom(term, Map.of(states.get(0), state));
      }
    }
  }

  /** That an index is in range is part of each clause that needs it. */
  private static boolean isBound(Expr.Binary test) {
    return test.op() == BinaryOp.LT
        && test.left() instanceof Expr.Var
        && test.right() instanceof Expr.Unary;
  }

  /** A step gives a field a value, so a state may have that value. */
  private void written(Expr field, Expr value) {
    if (value instanceof Expr.Update update) {
      written(words.terms.element(field, update.index()), update.value());
    } else if (words.table.free(value).stream()
            .noneMatch(each -> words.areComparable(Formula.use(each), state))
        && !(value instanceof Expr.DefaultArgument)) {
      atom(
          value instanceof Expr.BoolLiteral
              ? field
              : value instanceof Expr.Construct made && made.arguments().isEmpty()
                  ? Formula.isConstructor(field, made.constructor())
                  : Formula.equal(field, value),
          Map.of());
    }
  }

  private void atom(Expr term, Map<Variable, Expr> given) {
    Map<Variable, Expr> values = new HashMap<>(given);
    List<Variable> others =
        words.table.free(term).stream()
            .filter(each -> !given.containsKey(each) && !words.table.free(state).contains(each))
            .toList();
    if (others.size() <= 1) {
      others.forEach(
          each ->
              values.put(
                  each,
                  Formula.use(
                      bound.computeIfAbsent(
                          words.form(each.type()),
                          type -> goal.fresh("k", type, bound.values())))));
      atoms.add(
          Instantiation.substitute(
              term instanceof Expr.Binary e && (e.op() == BinaryOp.NE || e.op() == BinaryOp.NOT_IN)
                  ? Formula.opposite(e)
                  : term,
              values));
    }
  }

  private List<Expr> clauses() {
    List<Expr> literals =
        words.table.distinct(atoms).stream()
            .filter(words::canBeWritten)
            .limit(MOST_ATOMS)
            .flatMap(each -> Stream.of(each, Formula.opposite(each)))
            .toList();
    List<Expr> bodies = new ArrayList<>(literals);
    for (int i = 0; i < literals.size(); i++) {
      for (int j = 0; j < i - i % 2; j++) {
        bodies.add(Formula.implies(literals.get(j ^ 1), literals.get(i)));
      }
    }
    return bodies.stream().flatMap(body -> Stream.ofNullable(closed(body))).toList();
  }

  private @Nullable Expr closed(Expr body) {
    Definedness definedness = new Definedness(plain);
    List<Expr> needs = new ArrayList<>();
    (body instanceof Expr.Binary rule && rule.op() == BinaryOp.IMPLIES
            ? List.of(rule.left(), rule.right())
            : List.of(body))
        .forEach(each -> needs.addAll(definedness.of(each)));
    words.table.subterms(body).stream()
        .filter(Expr.Construct.class::isInstance)
        .map(Expr.Construct.class::cast)
        .forEach(
            made ->
                IntStream.range(0, made.arguments().size())
                    .forEach(
                        i ->
                            needs.addAll(
                                definedness.membership(
                                    made.arguments().get(i),
                                    words
                                        .fields(made, made.constructor())
                                        .get(i)
                                        .variable()
                                        .type()))));
    List<Expr> guard = plain.known().with(definedness.of(state)).remaining(needs);
    List<Variable> variables =
        bound.values().stream().filter(words.table.free(body)::contains).toList();
    Expr guarded =
        guard == null ? null : guard.isEmpty() ? body : Formula.implies(Formula.and(guard), body);
    return guarded == null || variables.isEmpty() ? guarded : Formula.forall(variables, guarded);
  }
}
