package dtac.tactics.infer;

import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Spec;
import dtac.front.typed.Id;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.tactics.code.Scopes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** New lemmas, each proved before it is offered, and the calls that would use them. */
final class HelperLemmas {
  private static final Set<Operator> COMBINING =
      Set.of(Operator.ADD, Operator.MUL, Operator.AND, Operator.OR);

  private final MemberView member;
  private final Deadline deadline;
  private final List<Hint> found = new ArrayList<>();
  private final Set<String> tried = new HashSet<>();

  private HelperLemmas(MemberView member, Deadline deadline) {
    this.member = member;
    this.deadline = deadline;
  }

  /**
   * That a function which walks a sequence splits over a concatenation, for each loop's next
   * element.
   */
  static List<Hint> forLoops(MemberView member, Deadline deadline) {
    HelperLemmas lemmas = new HelperLemmas(member, deadline);
    Terms.closed(member.clauses(Spec.Kind.ENSURES), Expression.Call.class)
        .forEach(lemmas::forRounds);
    return lemmas.found;
  }

  /** A claim about a recursive function as a lemma of its own, where induction can prove it. */
  static List<Hint> forClaims(MemberView member, List<ProofSite> sites, Deadline deadline) {
    HelperLemmas lemmas = new HelperLemmas(member, deadline);
    for (ProofSite site : sites) {
      site.claims().forEach(claim -> lemmas.generalise(site, Formulas.bare(claim)));
      Terms.closed(site.claims(), Expression.Call.class)
          .forEach(call -> lemmas.forConcatenation(site, call));
    }
    return lemmas.found;
  }

  private void forRounds(Expression.Call call) {
    Decl.Function function = member.function(call);
    // The rounds of a loop that goes up follow a function which takes off the last element.
    int at = function == null ? -1 : walked(function, slice -> slice.to() == null);
    if (function == null || at < 0 || at >= call.arguments().size()) {
      return;
    }
    Expression walked = call.arguments().get(at).value();
    String s =
        Formulas.text(walked instanceof Expression.Slice slice ? slice.collection() : walked);
    for (LoopSite loop : member.loops) {
      String name = Slices.indexedIn(loop).contains(s) ? splitting(function, at) : null;
      if (name != null) {
        Spot inside = Spot.before(member, loop.body.statements().get(0));
        loop.counters()
            .forEach(
                i ->
                    found.add(
                        Hint.call(
                            inside,
                            name,
                            split(
                                Terms.arguments(call),
                                at,
                                s + "[.." + i + "]",
                                "[" + s + "[" + i + "]]"))));
      }
    }
  }

  private void forConcatenation(ProofSite site, Expression.Call call) {
    Decl.Function function = member.function(call);
    int at = function == null ? -1 : walked(function, slice -> true);
    if (function != null
        && at >= 0
        && at < call.arguments().size()
        && Formulas.bare(call.arguments().get(at).value()) instanceof Expression.Binary both
        && both.op() == Operator.ADD) {
      String name = splitting(function, at);
      if (name != null) {
        found.add(
            Hint.call(
                site.spot(),
                name,
                split(
                    Terms.arguments(call),
                    at,
                    Formulas.text(both.left()),
                    Formulas.text(both.right()))));
      }
    }
  }

  /** The parameter for which a function passes itself such a slice, or -1. */
  private static int walked(Decl.Function function, Predicate<Expression.Slice> wanted) {
    for (Expression.Call call : Definitions.recursion(function)) {
      for (int i = 0; i < call.arguments().size(); i++) {
        if (call.arguments().get(i).value() instanceof Expression.Slice slice
            && wanted.test(slice)) {
          return i;
        }
      }
    }
    return -1;
  }

  private static List<String> split(List<String> items, int at, String... parts) {
    List<String> all = new ArrayList<>(items);
    all.remove(at);
    all.addAll(at, List.of(parts));
    return all;
  }

  /** The name of a lemma that splits the function over a concatenation; null if none was proved. */
  private @Nullable String splitting(Decl.Function function, int at) {
    String name = member.freshMemberName(function.name().text() + "Append");
    List<Parameter> parameters = Objects.requireNonNull(function.signature().parameters()).list();
    List<String> names = MemberView.names(function.signature().parameters());
    String front = names.get(at);
    String back = names.contains("more") ? front + "'" : "more";
    List<String> declared =
        IntStream.range(0, names.size())
            .mapToObj(i -> names.get(i) + ": " + Formulas.text(parameters.get(i).type()))
            .toList();
    List<String> formals =
        split(
            declared, at, declared.get(at), back + ": " + Formulas.text(parameters.get(at).type()));
    UnaryOperator<String> on =
        s -> function.name().text() + "(" + String.join(", ", split(names, at, s)) + ")";
    for (Expression.Binary step :
        Formulas.find(Objects.requireNonNull(function.body()), Expression.Binary.class)) {
      boolean first = Definitions.recursion(function).contains(step.left());
      if (COMBINING.contains(step.op())
          && (first || Definitions.recursion(function).contains(step.right()))) {
        String shape =
            step.op().precedence() > Operator.EQ.precedence()
                ? "%s == %s %s %s"
                : "%s <==> %s %s %s";
        for (List<String> order : List.of(List.of(front, back), List.of(back, front))) {
          String claim =
              shape.formatted(
                  on.apply(front + " + " + back),
                  on.apply(order.get(0)),
                  step.op().symbol(),
                  on.apply(order.get(1)));
          if (declare(name, function.signature(), formals, List.of(), claim)) {
            return name;
          }
        }
      }
    }
    return null;
  }

  private void generalise(ProofSite site, Expression claim) {

    Expression.Quantifier all =
        claim instanceof Expression.Quantifier each
                && each.universal()
                && each.variables().stream().allMatch(x -> x.range() == null && x.domain() == null)
            ? each
            : null;
    Expression body = all == null ? claim : all.body();
    Set<String> free = Scopes.free(body);
    List<String> scope = new ArrayList<>(site.visible());
    if (all != null) {
      all.variables().forEach(x -> scope.add(x.name().text()));
    }
    List<String> variables = scope.stream().filter(free::contains).distinct().toList();
    boolean isOwnClaim =
        member.isGhostMethod()
            && member.results.isEmpty()
            && all == null
            && member.clauses(Spec.Kind.ENSURES).contains(claim);
    if (!Definitions.mentionsRecursion(member, claim)
        || isOwnClaim
        || variables.isEmpty()
        || variables.stream().anyMatch(member.results::contains)) {
      return;
    }
    List<String> needs =
        member.clauses(Spec.Kind.REQUIRES).stream()
            .filter(
                clause ->
                    Scopes.free(clause).stream()
                        .filter(scope::contains)
                        .allMatch(variables::contains))
            .map(Formulas::text)
            .toList();
    String name =
        member.freshMemberName(
            "Lemma" + (found.isEmpty() ? "" : String.valueOf(found.size() / 2 + 1)));
    List<String> formals = variables.stream().map(x -> x + ": " + member.typeText(x)).toList();
    if (!tried.contains(Formulas.text(body))
        && declare(name, member.signature, formals, needs, Formulas.text(body))) {
      found.add(
          all == null
              ? Hint.call(site.spot(), name, variables)
              : Hint.callForAll(site.spot(), all, name, variables));
    }
  }

  /** Adds the lemma to the candidates if it can be proved, and tells whether it is among them. */
  private boolean declare(
      String name, Decl.Signature origin, List<String> formals, List<String> needs, String claim) {
    String listed = String.join(", ", formals);
    List<String> used = Arrays.asList(listed.split("\\W+", -1));
    String generics =
        origin.typeParameters().stream()
            .filter(type -> used.contains(type.name().text()))
            .map(type -> type.span().text())
            .collect(Collectors.joining(", "));
    String header =
        (member.syntax.has(Modifier.Kind.STATIC) ? "static lemma " : "lemma ")
            + name
            + (generics.isEmpty() ? "" : "<" + generics + ">")
            + "("
            + listed
            + ")";
    String text =
        header
            + needs.stream().map(need -> " requires " + need).collect(Collectors.joining())
            + " ensures "
            + claim
            + " { }";
    if (!tried.add(claim) || deadline.isPast()) {
      return found.stream().anyMatch(hint -> hint.text().equals(text));
    }
    Workspace base = member.workspace;
    int end = member.syntax.span().end();
    Workspace extended =
        base.step(List.of(TextEdit.insert(member.syntax.span().source(), end, "\n" + text)));
    MemberView lemma =
        !extended.isResolved()
            ? null
            : extended.members().stream()
                .filter(id -> id.equals(new Id(member.id.module(), member.id.owner(), name)))
                .findFirst()
                .map(id -> MemberView.of(extended, id))
                .orElse(null);
    if (lemma == null) {
      return false;
    }
    List<Hint> proof = List.of();
    if (!lemma.goals().isEmpty()) {
      Houdini houdini = new Houdini(extended, List.of(lemma.id), deadline);
      // A proof by the member that it is to serve would be circular.
      houdini.add(
          Statements.withoutNewLemmas(lemma, Inference.PROOF).stream()
              .filter(hint -> !hint.text().startsWith(member.id.name() + "("))
              .toList());
      if (!houdini.isProved()) {
        return false;
      }
      proof = houdini.needed();
    }
    List<String> steps = new ArrayList<>();
    needs.forEach(need -> steps.add("pre-I(" + need + ")[?meth := " + lemma.id + "]"));
    steps.add("post-I(" + claim + ")[?meth := " + lemma.id + "]");
    steps.addAll(Hint.script(proof));
    found.add(Hint.lemma(member, text, header, steps));
    return true;
  }
}
