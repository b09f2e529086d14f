package dtac.tactics.infer.rules;

import static java.util.Objects.requireNonNull;

import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.candidates.DefinitionHints;
import dtac.tactics.infer.goal.DueClaim;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.StatedQuantifiers;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.Spot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules that take a goal apart, and leave its parts as assertions. */
final class ShapingRules {
  private static final int MOST_ARMS = 12;
  private static final int MOST_ALTERNATIVES = 3;

  private ShapingRules() {}

  private static @Nullable String restated(Subgoal goal) {
    return goal.claim == null || !goal.takesStatements() ? null : goal.restated(goal.claim);
  }

  /** Inside a function, statements can stand only in the proof of an assertion. */
  static SearchRule.@Nullable Tries enclose(Subgoal goal, RuleContext context) {
    Expr claim = goal.claim;
    return goal.gap != null || goal.spot == null || claim == null
        ? null
        : SearchRule.Tries.ofTexts(goal, () -> List.of("assert " + goal.print(claim) + " by {\n}"));
  }

  /** The claim at the end of each arm that leads to it, where the arm's own facts are known. */
  static SearchRule.@Nullable Tries arms(Subgoal goal, RuleContext context) {
    List<DueClaim> ends =
        goal.gap == null || goal.claim == null || goal.isRestatement()
            ? List.of()
            : new DueClaim(goal.gap, goal.claim).inArms();
    if (ends.isEmpty()
        || ends.size() > MOST_ARMS
        || ends.get(0).gap().equals(goal.gap)
        || goal.isWritten(ends.get(0).gap().offset())) {
      return null;
    }
    return SearchRule.Tries.of(
        goal,
        () ->
            List.of(
                () ->
                    ends.stream()
                        .map(
                            end ->
                                Hint.statements(
                                    Spot.of(goal.member, end.gap().offset()),
                                    goal.restated(requireNonNull(end.claim()))))
                        .toList()));
  }

  /** A {@code forall} statement for each thing that the claim says of all values. */
  static SearchRule.@Nullable Tries intro(Subgoal goal, RuleContext context) {
    Expr claim = goal.claim;
    if (claim == null || !goal.takesStatements()) {
      return null;
    }
    return SearchRule.Tries.ofTexts(
        goal,
        () -> {
          String reveals =
              DefinitionHints.reveals(goal, context.bank()).stream()
                  .limit(2)
                  .map(each -> each.statement() + "\n")
                  .collect(Collectors.joining());
          List<String> all =
              new StatedQuantifiers(goal.reducer)
                  .quantifiers(claim).stream()
                      .filter(StatedQuantifiers.Stated::universal)
                      .flatMap(each -> Stream.ofNullable(forall(goal, each)))
                      .distinct()
                      .limit(6)
                      .toList();
          return (all.size() <= 1
                  ? all.stream()
                  : Stream.concat(Stream.of(String.join("\n", all)), all.stream().limit(2)))
              .map(each -> reveals + each)
              .toList();
        });
  }

  /** The same for what an equation or an inclusion of collections says of each element. */
  static SearchRule.@Nullable Tries extensionality(Subgoal goal, RuleContext context) {
    List<Expr> conditions = new ArrayList<>();
    Expr rest = goal.claim;
    while (rest instanceof Expr.Binary rule && rule.op() == BinaryOp.IMPLIES) {
      conditions.add(rule.left());
      rest = rule.right();
    }
    if (!(rest instanceof Expr.Binary e)
        || !goal.takesStatements()
        || !goal.words.isExtensional(e.left())
        || !goal.words.isExtensional(e.right())) {
      return null;
    }
    TermBuilder terms = goal.words.terms;
    Expr.Var x =
        terms.isSeq(e.left())
            ? Formula.variable("i", Type.Basic.INT)
            : Formula.variable("x", terms.elementType(e.left()));
    Expr same = Formula.equal(terms.element(e.left(), x), terms.element(e.right(), x));
    Expr inLeft = Formula.in(x, e.left());
    Expr inRight = Formula.in(x, e.right());
    List<Expr> bodies =
        e.op() == BinaryOp.DISJOINT
            ? List.of(Formula.implies(inLeft, Formula.opposite(inRight)))
            : e.op() != BinaryOp.EQ
                ? e.op() == BinaryOp.LE && terms.is(Type.Collection.Kind.SET, e.left())
                    ? List.of(Formula.implies(inLeft, inRight))
                    : List.of()
                : terms.isSeq(e.left())
                    ? List.of(
                        Formula.implies(
                            Formula.within(Formula.ZERO, x, terms.size(e.left())), same))
                    : terms.is(Type.Collection.Kind.MULTISET, e.left())
                        ? List.of(same)
                        : List.of(
                            Formula.implies(
                                inLeft,
                                terms.base(e.left()) instanceof Type.MapOf
                                    ? Formula.and(inRight, same)
                                    : inRight),
                            Formula.implies(inRight, inLeft));
    String sizes =
        terms.isSeq(e.left())
            ? under(
                    goal,
                    conditions,
                    "assert "
                        + goal.print(Formula.equal(terms.size(e.left()), terms.size(e.right())))
                        + ";")
                + "\n"
            : "";
    return bodies.isEmpty()
        ? null
        : SearchRule.Tries.ofTexts(
            goal,
            () ->
                List.of(
                    sizes
                        + bodies.stream()
                            .flatMap(
                                body ->
                                    Stream.ofNullable(
                                        forall(
                                            goal,
                                            new StatedQuantifiers.Stated(
                                                conditions, true, List.of(x.variable()), body))))
                            .collect(Collectors.joining("\n"))));
  }

  private static @Nullable String forall(Subgoal goal, StatedQuantifiers.Stated stated) {
    List<Variable> variables = new ArrayList<>();
    List<Expr> range = new ArrayList<>();
    Expr body = named(goal, stated.variables(), stated.body(), variables);
    while (true) {
      if (body instanceof Expr.Binary rule && rule.op() == BinaryOp.IMPLIES) {
        range.add(rule.left());
        body = rule.right();
      } else if (body instanceof Expr.Quantifier inner && inner.universal()) {
        body = named(goal, inner.variables(), Formula.matrix(inner), variables);
      } else {
        break;
      }
    }
    List<Expr> conditions = goal.reducer.known().remaining(stated.conditions());
    return conditions == null
            || !goal.words.canBeWritten(
                Formula.and(Formula.and(conditions), Formula.and(range), body))
        ? null
        : under(
            goal,
            conditions,
            "forall "
                + declared(goal, variables)
                + (range.isEmpty() ? "" : " | " + goal.print(Formula.and(range)))
                + "\nensures "
                + goal.print(body)
                + "\n{\n}");
  }

  /** The body on new variables that hide nothing, which are added to those given. */
  private static Expr named(
      Subgoal goal, List<Variable> bound, Expr body, List<Variable> variables) {
    Map<Variable, Expr> renamed = new HashMap<>();
    for (Variable old : bound) {
      Variable fresh = goal.fresh(old.name(), old.type(), variables);
      variables.add(fresh);
      renamed.put(old, Formula.use(fresh));
    }
    return Instantiation.substitute(body, renamed);
  }

  private static String declared(Subgoal goal, List<Variable> variables) {
    return variables.stream()
        .map(each -> each.name() + ": " + goal.member.writer.print(each.type()))
        .collect(Collectors.joining(", "));
  }

  private static String under(Subgoal goal, List<Expr> conditions, String statements) {
    return conditions.isEmpty()
        ? statements
        : "if " + goal.print(Formula.and(conditions)) + " {\n" + statements + "\n}";
  }

  /**
   * Names a value that is known to exist: by a fact, by a lemma, or in a collection that is not
   * empty.
   */
  static SearchRule.@Nullable Tries obtain(Subgoal goal, RuleContext context) {
    String claim = restated(goal);
    if (claim == null) {
      return null;
    }
    Deque<String> texts = new ArrayDeque<>();
    AtomicBoolean hasBegun = new AtomicBoolean();
    return deadline -> {
      if (!hasBegun.getAndSet(true)) {
        new Existences(goal, context.bank())
            .beside(context.near(deadline)).stream()
                .flatMap(each -> Stream.ofNullable(obtained(goal, each, claim)))
                .distinct()
                .limit(MOST_ALTERNATIVES)
                .forEach(texts::add);
      }
      return texts.isEmpty()
          ? null
          : Stream.ofNullable(goal.attempt(List.of(goal.hint(texts.remove())), deadline)).toList();
    };
  }

  private static @Nullable String obtained(
      Subgoal goal, Existences.Existence existence, String claim) {
    List<Variable> variables = new ArrayList<>();
    Expr body = named(goal, existence.stated().variables(), existence.stated().body(), variables);
    List<Expr> conditions = goal.reducer.known().remaining(existence.stated().conditions());
    String steps =
        existence.statement()
            + (goal.member.declaration.ghost() ? "var " : "ghost var ")
            + declared(goal, variables)
            + " :| "
            + goal.print(body)
            + ";\n"
            + claim;
    return conditions == null
            || !goal.words.canBeWritten(Formula.and(Formula.and(conditions), body))
        ? null
        : conditions.isEmpty()
            ? steps
            : under(goal, conditions, steps) + " else {\n" + claim + "\n}";
  }

  /**
   * Splits on what the definitions nearest to the claim branch on: the constructor of a parameter,
   * or else any other test.
   */
  static SearchRule.@Nullable Tries split(Subgoal goal, RuleContext context, boolean onParameter) {
    String claim = restated(goal);
    return claim == null
        ? null
        : SearchRule.Tries.ofTexts(
            goal,
            () -> {
              List<Expr> tests = new ArrayList<>();
              for (TermBank.Entry entry : context.bank().entries()) {
                Expr test =
                    entry.term() instanceof Expr.Conditional choice
                        ? choice.test()
                        : entry.term() instanceof Expr.Binary e
                                && e.op() == BinaryOp.IFF
                                && entry.cost() == 0
                            ? e.left()
                            : null;
                if (test != null
                    && entry.cost() <= 4
                    && entry.path().stream().allMatch(goal.reducer.known()::holds)) {
                  tests.add(TermParts.conjuncts(test).get(0));
                }
              }
              // A split on a variable shows more than one on the result of a call.
              return tests.stream()
                  .filter(goal.words::canBeWritten)
                  .filter(
                      test ->
                          !goal.reducer.known().holds(test) && !goal.reducer.known().fails(test))
                  .filter(
                      test ->
                          onParameter
                              == (test instanceof Expr.IsConstructor is
                                  && goal.member.parameters.contains(is.receiver())
                                  && goal.words.terms.constructors(is.receiver()).size()
                                      <= MOST_ARMS))
                  .sorted(Comparator.comparing(test -> TermParts.has(test, Expr.Call.class)))
                  .map(
                      test ->
                          test instanceof Expr.IsConstructor is
                              ? match(goal, is.receiver(), claim)
                              : "if "
                                  + goal.print(test)
                                  + " {\n"
                                  + claim
                                  + "\n} else {\n"
                                  + claim
                                  + "\n}")
                  .distinct()
                  .limit(MOST_ALTERNATIVES)
                  .toList();
            });
  }

  private static String match(Subgoal goal, Expr value, String claim) {
    StringBuilder text = new StringBuilder("match " + goal.print(value) + " {");
    for (TypeDecl.Constructor constructor : goal.words.terms.constructors(value)) {
      List<Variable> fields = new ArrayList<>();
      for (Formal field : constructor.fields()) {
        String name = field.variable().name();
        fields.add(
            goal.fresh(
                name.startsWith("#") ? String.valueOf((char) ('a' + fields.size() % 26)) : name,
                field.variable().type(),
                fields));
      }
      text.append("\ncase ")
          .append(constructor.name())
          .append(
              fields.isEmpty()
                  ? ""
                  : fields.stream().map(Variable::name).collect(Collectors.joining(", ", "(", ")")))
          .append(" =>\n")
          .append(claim);
    }
    return text + "\n}";
  }
}
