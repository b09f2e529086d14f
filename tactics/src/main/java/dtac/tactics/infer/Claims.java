package dtac.tactics.infer;

import dtac.front.syntax.Argument;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Candidate invariants from what the method promises: the promise, for the part that is done. */
final class Claims {
  private static final int MOST_COUNTERS = 2;

  private final LoopSite loop;
  private final MemberView member;
  private final Set<String> found = new LinkedHashSet<>();

  private Claims(LoopSite loop) {
    this.loop = loop;
    this.member = loop.member;
  }

  static List<String> of(LoopSite loop) {
    Claims claims = new Claims(loop);
    List<Expression> promises = claims.promises();
    promises.forEach(promise -> claims.found.add(Formulas.text(promise)));
    for (String counter : loop.counters().stream().limit(MOST_COUNTERS).toList()) {
      promises.forEach(promise -> claims.vary(promise, counter));
    }
    promises.forEach(claims::throughCopies);
    loop.member.clauses(Spec.Kind.REQUIRES).forEach(claims::keepPrecondition);
    claims.found.addAll(Accumulators.of(loop, promises));
    return List.copyOf(claims.found);
  }

  /** The promises, with no bound variable that hides one of the loop's. */
  static List<Expression> promises(LoopSite loop) {
    Claims claims = new Claims(loop);
    return claims.promises().stream().map(claims::apart).toList();
  }

  /** The parts of the preconditions, and of what the loop's assertions and calls need. */
  static List<Expression> givens(LoopSite loop) {
    Claims claims = new Claims(loop);
    Set<String> texts = new LinkedHashSet<>();
    for (Expression.Call call : Formulas.find(loop.body, Expression.Call.class)) {
      if (call.callee() instanceof Expression.Identifier name
          && loop.member.declaration(name.name()) instanceof Decl.Method callee) {
        Map<String, String> actual = actuals(callee.signature(), call);
        callee.specs().stream()
            .filter(spec -> spec.kind() == Spec.Kind.REQUIRES)
            .forEach(
                spec ->
                    claims.addParts(
                        Formulas.parse(Formulas.substitute(claims.apart(spec.condition()), actual)),
                        texts,
                        0));
      }
    }
    Formulas.find(loop.body, Statement.Assert.class)
        .forEach(each -> claims.addParts(each.condition(), texts, 0));
    loop.member.clauses(Spec.Kind.REQUIRES).stream()
        .filter(Claims::isSubstantial)
        .forEach(clause -> claims.addParts(clause, texts, 1));
    return texts.stream().map(Formulas::parse).map(claims::apart).toList();
  }

  private static Map<String, String> actuals(Decl.Signature signature, Expression.Call call) {
    List<String> formals = MemberView.names(signature.parameters());
    Map<String, String> actual = new HashMap<>();
    for (int i = 0; i < Math.min(formals.size(), call.arguments().size()); i++) {
      actual.put(formals.get(i), Formulas.text(call.arguments().get(i).value()));
    }
    return actual;
  }

  /**
   * The postconditions and later assertions in terms of the loop's variables, with their telling
   * parts.
   */
  private List<Expression> promises() {
    Set<String> texts = new LinkedHashSet<>();
    for (Map<String, String> naming : namings()) {
      for (Expression clause : member.clauses(Spec.Kind.ENSURES)) {
        addParts(Formulas.parse(Formulas.substitute(apart(clause), naming)), texts, 2);
      }
    }
    for (Statement.Assert later : Formulas.find(member.body, Statement.Assert.class)) {
      if (later.span().start() > loop.statement.span().end()) {
        addParts(later.condition(), texts, 1);
      }
    }
    return texts.stream().map(Formulas::parse).toList();
  }

  /** What each result may stand for: itself, or what it is given after the loop. */
  private Set<Map<String, String>> namings() {
    Set<Map<String, String>> namings = new LinkedHashSet<>(List.of(Map.of()));
    Map<String, String> assigned = new HashMap<>();
    int end = loop.statement.span().end();
    for (LoopSite.Write write : LoopSite.writesIn(member.body)) {
      String name = Formulas.text(write.target());
      if (write.value().span().start() > end
          && member.results.contains(name)
          && !Formulas.names(write.value()).isEmpty()) {
        assigned.put(name, Formulas.text(write.value()));
      }
    }
    namings.add(assigned);
    for (Statement.Return exit : Formulas.find(member.body, Statement.Return.class)) {
      Map<String, String> returned = new HashMap<>();
      for (int i = 0;
          exit.span().start() > end && i < Math.min(exit.values().size(), member.results.size());
          i++) {
        if (exit.values().get(i) instanceof dtac.front.syntax.RightSide.Value value
            && !Formulas.names(value).isEmpty()) {
          returned.put(member.results.get(i), Formulas.text(value.value()));
        }
      }
      namings.add(returned);
    }
    for (String result : member.results) {
      if (member.isInteger(result)
          && !loop.changed.contains(result)
          && loop.counters().size() == 2) {
        loop.counters().forEach(counter -> namings.add(Map.of(result, counter)));
      }
    }
    return namings;
  }

  private void addParts(Expression whole, Set<String> texts, int depth) {
    for (Expression e : Formulas.conjuncts(whole)) {
      texts.add(Formulas.text(e));
      if (e instanceof Expression.Binary binary && isConnective(binary)) {
        for (Expression side :
            List.of(Formulas.bare(binary.left()), Formulas.bare(binary.right()))) {
          if (isSubstantial(side)) {
            addParts(side, texts, depth);
            texts.add(Formulas.negation(side));
          }
        }
      } else if (e instanceof Expression.Chain chain) {
        for (int i = 0; i < chain.links().size(); i++) {
          texts.add(
              chain.operands().get(i).span().text()
                  + " "
                  + chain.links().get(i).op().symbol()
                  + " "
                  + chain.operands().get(i + 1).span().text());
        }
      } else if (e instanceof Expression.Call call && depth > 0) {
        Decl.Function predicate = member.function(call);
        List<String> formals =
            predicate == null ? List.of() : MemberView.names(predicate.signature().parameters());
        if (predicate != null
            && predicate.body() != null
            && formals.size() == call.arguments().size()
            && !Formulas.names(predicate.body()).contains(predicate.name().text())) {
          Map<String, String> actual = actuals(predicate.signature(), call);
          addParts(
              apart(Formulas.parse(Formulas.substitute(apart(predicate.body().value()), actual))),
              texts,
              depth - 1);
        }
      }
    }
  }

  private boolean isConnective(Expression.Binary e) {
    boolean equatesTruths =
        e.op() == Operator.EQ
            && (member.type(Formulas.text(e.left())) == Type.Basic.BOOL
                || member.type(Formulas.text(e.right())) == Type.Basic.BOOL);
    return equatesTruths || e.op().compareTo(Operator.OR) <= 0;
  }

  static boolean isSubstantial(Expression e) {
    return !Formulas.find(e, Expression.Quantifier.class).isEmpty()
        || !Formulas.find(e, Expression.Call.class).isEmpty()
        || !Formulas.find(e, Expression.Slice.class).isEmpty()
        || (e instanceof Expression.Binary binary
            && (binary.op() == Operator.IN || binary.op() == Operator.NOT_IN));
  }

  /** The formula with its bound variables renamed where they would hide one of the loop's. */
  private Expression apart(Expression e) {
    String text = Formulas.text(e);
    for (Binder bound : Formulas.find(e, Binder.class)) {
      String name = bound.name().text();
      if (loop.visible.contains(name)) {
        text =
            text.replaceAll(
                "(?<![\\w'.])"
                    + java.util.regex.Pattern.quote(name)
                    + "(?![\\w'])|(?<=\\.\\.)"
                    + java.util.regex.Pattern.quote(name)
                    + "(?![\\w'])",
                name + "'");
      }
    }
    return Formulas.parse(text);
  }

  private void vary(Expression promise, String i) {
    Expression e = apart(promise);
    Set<String> ends = Bounds.ends(loop);
    member.parameters.stream()
        .filter(member::isInteger)
        .filter(
            name ->
                Formulas.names(loop.statement).contains(name) || loop.initial.containsValue(name))
        .forEach(ends::add);
    String start = loop.start(i);
    List<String> positions = new ArrayList<>(List.of(i));
    if (!"0".equals(start) || loop.limits().stream().anyMatch(limit -> limit.contains("-"))) {
      positions.add(i + " + 1");
    }
    if (start != null && !start.equals("0") && start.length() == 1) {
      positions.add(i + " - 1");
    }
    for (String position : positions) {
      for (String end : ends) {
        moveEnd(e, end, position);
      }
      found.add(slices(e, ".." + position, position));
      String rest = slices(e, position + "..", null);
      found.add(rest);
      withRest(e, Formulas.parse(rest));
      if (!"0".equals(start)) {
        found.add(
            Formulas.rewrite(e, (part, parent) -> isLowerEnd(part, parent) ? position : null));
      }
      restrict(e, position);
    }
    if (start != null && !start.equals("0")) {
      ends.forEach(end -> moveEnd(e, end, Bounds.difference(start, i)));
    }
  }

  static boolean isLowerEnd(Expression part, @Nullable Node parent) {
    return Formulas.isWritten(part, "0")
        && (parent instanceof Expression.Chain
            || parent instanceof Argument
            || parent instanceof Expression.Slice);
  }

  /** Puts a position in place of an end: everywhere, and at each occurrence alone. */
  private void moveEnd(Expression e, String end, String position) {
    List<Expression> occurrences =
        Formulas.find(e, Expression.class).stream()
            .filter(part -> Formulas.isWritten(part, end))
            .toList();
    if (occurrences.isEmpty()) {
      return;
    }
    String moved = Formulas.replace(e, end, position);
    found.add(moved);
    withRest(e, Formulas.parse(moved));
    for (Expression one :
        occurrences.size() > 1
            ? occurrences.subList(0, Math.min(3, occurrences.size()))
            : List.<Expression>of()) {
      found.add(
          Formulas.rewrite(e, (part, parent) -> part.span().equals(one.span()) ? position : null));
    }
  }

  /**
   * Cuts down each whole array and each sequence that the loop leaves alone, and maybe their sizes.
   */
  private String slices(Expression e, String range, @Nullable String size) {
    return Formulas.rewrite(
        e,
        (part, parent) -> {
          if (part instanceof Expression.Slice slice
              && slice.from() == null
              && slice.to() == null) {
            return Formulas.text(slice.collection()) + "[" + range + "]";
          }
          if (size != null
              && part instanceof Expression.Unary unary
              && unary.operand() instanceof Expression.Identifier name
              && isInput(name)) {
            return size;
          }
          boolean indexed =
              parent instanceof Expression.Index || parent instanceof Expression.Slice;
          return part instanceof Expression.Identifier name && isInput(name) && !indexed
              ? name.name() + "[" + range + "]"
              : null;
        });
  }

  private boolean isInput(Expression.Identifier name) {
    return member.isSeq(name.name()) && !loop.changed.contains(name.name());
  }

  /** For {@code r == E}: the result so far, put together with what is left of E, gives E. */
  private void withRest(Expression whole, Expression rest) {
    if (!(whole instanceof Expression.Binary all
            && all.op() == Operator.EQ
            && rest instanceof Expression.Binary left)
        || Formulas.text(whole).equals(Formulas.text(rest))) {
      return;
    }
    boolean resultFirst = all.left() instanceof Expression.Identifier;
    String result = Formulas.text(resultFirst ? all.left() : all.right());
    Expression goal = resultFirst ? all.right() : all.left();
    String remaining = Formulas.text(resultFirst ? left.right() : left.left());
    if (Formulas.find(goal, Expression.Call.class).isEmpty() || member.type(result) == null) {
      return;
    }
    for (String sum : loop.changed) {
      if (Objects.equals(member.type(sum), member.type(result)) && !loop.counters().contains(sum)) {
        found.add(sum + " == " + remaining);
        found.add(sum + " + " + Formulas.operand(remaining) + " == " + Formulas.text(goal));
        if (member.isSeq(sum)) {
          found.add(remaining + " + " + sum + " == " + Formulas.text(goal));
        }
        if ("1".equals(loop.start(sum))) {
          found.add(sum + " * " + Formulas.operand(remaining) + " == " + Formulas.text(goal));
        }
        if (goal instanceof Expression.Call call
            && call.arguments().size() == 1
            && Formulas.parse(remaining) instanceof Expression.Call now
            && member.isInteger(sum)) {
          for (String shift : List.of(" + 1", " - 1")) {
            found.add(
                sum
                    + " == "
                    + Formulas.text(call.callee())
                    + "("
                    + Formulas.text(now.arguments().get(0).value())
                    + shift
                    + ")");
          }
        }
      }
    }
  }

  /** Keeps a quantifier's first variable below the position, whatever its range says. */
  private void restrict(Expression e, String position) {
    if (e instanceof Expression.Quantifier all
        && all.universal()
        && all.variables().size() > 1
        && Formulas.bare(all.body()) instanceof Expression.Binary body
        && body.op() == Operator.IMPLIES) {
      String first = all.variables().get(0).name().text();
      String last = all.variables().get(1).name().text();
      for (String bound : List.of(first + " < " + position, position + " <= " + last)) {
        found.add(
            Formulas.rewrite(
                e,
                (part, parent) ->
                    part.span().equals(body.left().span())
                        ? Formulas.text(part) + " && " + bound
                        : null));
      }
    }
  }

  /** Where the loop works on copies of parameters: the promise about the copies. */
  private void throughCopies(Expression promise) {
    Map<String, String> copies = copies();
    if (copies.isEmpty()) {
      return;
    }
    Expression rest = Formulas.parse(Formulas.substitute(promise, copies));
    withRest(promise, rest);
    for (Expression.Call call : Formulas.find(promise, Expression.Call.class)) {
      String onCopies = Formulas.substitute(call, copies);
      if (!onCopies.equals(call.span().text())) {
        found.add(onCopies + " == " + Formulas.text(call));
      }
    }
    copies.forEach(
        (parameter, copy) -> {
          found.add(
              Formulas.substitute(
                  promise,
                  Map.of(
                      parameter,
                      member.isSeq(copy)
                          ? parameter + "[..|" + parameter + "| - |" + copy + "|]"
                          : parameter + " - " + copy)));
          if (member.isSeq(copy)) {
            found.add(
                "|" + copy + "| <= |" + parameter + "| && " + copy + " == " + parameter + "[|"
                    + parameter + "| - |" + copy + "|..]");
          }
        });
  }

  private Map<String, String> copies() {
    Map<String, String> copies = new LinkedHashMap<>();
    for (String variable : loop.changed) {
      String start = loop.initial.get(variable);
      if (start != null && member.parameters.contains(start)) {
        copies.putIfAbsent(start, variable);
      }
    }
    return copies;
  }

  private void keepPrecondition(Expression clause) {
    if (!Collections.disjoint(Formulas.names(clause), copies().keySet())) {
      found.add(Formulas.substitute(clause, copies()));
    }
    if ((isSubstantial(clause) || !Formulas.find(clause, Expression.Index.class).isEmpty())
        && !member.modifiesNothing()) {
      found.add(Formulas.text(clause));
    }
  }
}
