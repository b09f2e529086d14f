package dtac.tactics.reflect;

import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.tactics.attempt.Env;
import dtac.tactics.code.Code;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Trees;
import dtac.tactics.language.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions on code that look for lemmas, at the place of the last match. */
public record LemmaReflection(Env env) {
  private static final int MOST_LEMMAS = 20;

  public Code ensures(Code call) {
    ProofPoint point = new ProofPoint(env, List.of(), List.of(call.single()));
    Stmt.Call use = point.calls.get(0);
    Instantiation given = Instantiation.at(point.program, use.target(), use.arguments());
    return point.code(
        ((Member.Method) point.program.member(use.target().member()))
            .contract().ensures().stream()
                .flatMap(
                    clause ->
                        TermParts.conjuncts(Rewriting.plain(given.apply(clause.condition())))
                            .stream())
                .toList());
  }

  public Code lemmas() {
    ProofPoint point = new ProofPoint(env);
    return Code.of(
        lemmasAt(point).stream()
            .map(
                each ->
                    Trees.expression(
                        String.join(
                            ".",
                            Objects.requireNonNullElse(
                                point.names().pathOf(each.id()), List.of(each.id().name())))))
            .toList());
  }

  private static List<Member.Method> lemmasAt(ProofPoint point) {
    return point.reachable().stream()
        .map(point.program::member)
        .filter(
            each ->
                each instanceof Member.Method method
                    && method.kind() == Member.MethodKind.LEMMA
                    && method.results().isEmpty())
        .map(Member.Method.class::cast)
        .toList();
  }

  /**
   * Each is {@code L(a)}, {@code condition ==> L(a)} or a {@code forall} around that. A {@code _}
   * is a lemma or an argument to be found. The condition has the precondition if the call is to be
   * guarded, or stands under a {@code forall}.
   */
  public Code instances(Code name, List<Node> arguments, boolean guarded) {
    List<Integer> positions =
        IntStream.range(0, arguments.size())
            .filter(i -> !Trees.use(arguments.get(i)).equals("_"))
            .boxed()
            .toList();
    ProofPoint point =
        new ProofPoint(env, positions.stream().map(arguments::get).toList(), List.of());
    Map<Integer, Expr> fixed = new HashMap<>();
    positions.forEach(position -> fixed.put(position, point.given.get(fixed.size())));
    LemmaInstances search = new LemmaInstances(point);
    if (name.toString().equals("_")) {
      return Code.of(
          lemmasAt(point).stream()
              .filter(
                  each ->
                      !each.id().equals(point.member.id())
                          && each.parameters().size() >= arguments.size())
              .flatMap(each -> search.of(each, fixed, true).stream().limit(2))
              .sorted(Comparator.comparingInt(LemmaInstances.Instance::rank).reversed())
              .filter(each -> !point.wouldCloseCycle(each.lemma().member()))
              .limit(MOST_LEMMAS)
              .map(each -> written(each, guarded, point))
              .toList());
    }
    Member.Method lemma = lemmaNamed(name, point);
    if (arguments.size() > lemma.parameters().size()) {
      throw new Inapplicable(
          name + " takes " + lemma.parameters().size() + " arguments, not " + arguments.size());
    }
    return Code.of(
        search.of(lemma, fixed, false).stream()
            .map(each -> written(each, guarded, point))
            .toList());
  }

  private static Member.Method lemmaNamed(Code name, ProofPoint point) {
    List<Member.Method> all = lemmasAt(point);
    String written = name.member() != null ? name.member() : name.toString();
    List<String> path = List.of(written.split("\\.", -1));
    return all.stream()
        .filter(each -> path.equals(point.names().pathOf(each.id())))
        .findFirst()
        .or(
            () ->
                all.stream().filter(each -> ("." + each.id()).endsWith("." + written)).findFirst())
        .orElseThrow(
            () ->
                new Inapplicable(
                    "no lemma without results is called "
                        + name
                        + " here"
                        + Words.suggestion(
                            name.toString(), all.stream().map(each -> each.id().name()).toList())));
  }

  private static Expression written(
      LemmaInstances.Instance instance, boolean isGuarded, ProofPoint point) {
    List<Expr> conditions =
        Stream.concat(
                instance.conditions().stream(),
                isGuarded || !instance.open().isEmpty()
                    ? instance.needs().stream()
                    : Stream.empty())
            .toList();
    String call = point.text(instance.lemma(), instance.arguments());
    String guarded =
        conditions.isEmpty() ? call : "(" + point.text(Formula.and(conditions)) + ") ==> " + call;
    return Trees.expression(
        instance.open().isEmpty()
            ? guarded
            : instance.open().stream()
                    .map(each -> each.name() + ": " + point.text(each.type()))
                    .collect(Collectors.joining(", ", "forall ", " :: "))
                + guarded);
  }
}
