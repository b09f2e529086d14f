package dtac.tactics.infer;

import dtac.front.obligation.ObligationKind;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Spec;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Candidate decreases clauses, for loops and recursive members that give none. */
final class Measures {
  private Measures() {}

  static boolean isGiven(List<Spec> specs) {
    return specs.stream().anyMatch(spec -> spec.kind() == Spec.Kind.DECREASES);
  }

  /** How many of the goals are about termination. */
  static long count(List<Goal> goals) {
    return goals.stream()
        .map(Goal::kind)
        .filter(
            kind ->
                kind == ObligationKind.TERMINATION
                    || kind == ObligationKind.DECREASES
                    || kind == ObligationKind.DECREASES_BOUND)
        .count();
  }

  /**
   * The guess that leaves the fewest of the open goals about termination; null if none leaves
   * fewer.
   */
  static @Nullable Hint choose(
      Workspace base,
      Id member,
      List<Hint> kept,
      List<Goal> open,
      List<Hint> guesses,
      Deadline deadline) {
    long fewest = count(open);
    Hint best = null;
    for (int i = 0; i < guesses.size() && fewest > 0 && !deadline.isPast(); i++) {
      List<Hint> hints = new ArrayList<>(kept);
      hints.add(guesses.get(i));
      Trial trial = Trial.run(base, List.of(member), hints);
      // A check of termination that fails is assumed afterwards, and so may have hidden false
      // hints.
      while (count(trial.open()) < fewest
          && !trial.refuted().contains(guesses.get(i))
          && hints.removeAll(trial.refuted())) {
        trial = Trial.run(base, List.of(member), hints);
      }
      if (trial.isConclusive() && count(trial.open()) < fewest) {
        fewest = count(trial.open());
        best = guesses.get(i);
      }
    }
    return best;
  }

  static List<Hint> of(LoopSite loop) {
    List<String> sizes = new ArrayList<>(Bounds.ends(loop));
    Set<String> guesses = new LinkedHashSet<>(Progress.of(loop));
    guesses.addAll(guesses(loop.changedIntegers(), sizes));
    loop.changed.stream().map(loop.member::size).filter(Objects::nonNull).forEach(guesses::add);
    guesses.addAll(loop.changed);
    return guesses.stream().map(guess -> Hint.decreases(loop, guess)).toList();
  }

  /** A measure for a member that calls itself; none if it needs none or none was found. */
  static List<Hint> ofRecursion(Workspace base, Id id, Deadline deadline) {
    MemberView member = MemberView.of(base, id);
    if (member == null
        || !member.body.span().text().contains(id.name())
        || count(member.goals()) == 0) {
      return List.of();
    }
    // Nothing can be added to a measure later, so it has to close all these goals.
    return first(member, deadline);
  }

  /**
   * A measure that an induction over a range can follow, with the statements that it then needs.
   */
  static List<Hint> ofInduction(MemberView member, Inference wanted, Deadline deadline) {
    if (!member.isGhostMethod()
        || !member.loops.isEmpty()
        || isGiven(member.specs)
        || !Definitions.mentionsRecursion(member, member.syntax)) {
      return List.of();
    }
    for (String guess : ofFunctions(member)) {
      List<Hint> hints = new ArrayList<>(List.of(Hint.measure(member, guess)));
      hints.addAll(Statements.withoutNewLemmas(member, wanted));
      Houdini houdini = new Houdini(member.workspace, List.of(member.id), deadline);
      houdini.add(hints);
      if (houdini.isProved()) {
        return houdini.needed();
      }
    }
    return List.of();
  }

  /**
   * The measures of the functions that a member calls, at their arguments, and the width of each
   * range of two parameters. The shortest come first.
   */
  private static List<String> ofFunctions(MemberView member) {
    List<String> found = new ArrayList<>();
    for (Expression.Call call : Formulas.find(member.syntax, Expression.Call.class)) {
      MemberView callee = member.callee(call);
      if (callee != null && callee.syntax instanceof Decl.Function) {
        List<Expression> measures =
            isGiven(callee.specs)
                ? callee.clauses(Spec.Kind.DECREASES)
                : Progress.of(callee).stream().map(Formulas::parse).toList();
        measures.stream()
            .map(measure -> Definitions.atCall(measure, callee.signature, call))
            .filter(Objects::nonNull)
            .filter(
                measure ->
                    measure instanceof Expression.Binary
                        && member.parameters.containsAll(Formulas.names(measure)))
            .forEach(measure -> found.add(Terms.sum(Formulas.text(measure))));
      }
    }
    for (String x : member.parameters.stream().filter(member::isInteger).toList()) {
      member.parameters.stream()
          .filter(member::isInteger)
          .filter(y -> member.parameters.indexOf(y) == member.parameters.indexOf(x) + 1)
          .forEach(y -> found.add(y + " - " + x));
    }
    return found.stream().distinct().sorted(Comparator.comparingInt(String::length)).toList();
  }

  private static List<Hint> first(MemberView member, Deadline deadline) {
    List<String> sizes =
        member.parameters.stream().map(member::size).filter(Objects::nonNull).toList();
    Set<String> guesses = new LinkedHashSet<>(Progress.of(member));
    guesses.addAll(sizes);
    guesses.addAll(guesses(member.parameters.stream().filter(member::isInteger).toList(), sizes));
    guesses.addAll(member.parameters);
    guesses.addAll(weights(member));
    return guesses.stream()
        .takeWhile(guess -> !isGiven(member.specs) && !deadline.isPast())
        .map(guess -> List.of(Hint.measure(member, guess)))
        .filter(
            measure -> {
              Trial trial = Trial.run(member.workspace, List.of(member.id), measure);
              return trial.isConclusive() && count(trial.open()) == 0;
            })
        .findFirst()
        .orElse(List.of());
  }

  /**
   * What a function gives as the size of a datatype parameter, and the collections that objects
   * hold.
   */
  private static List<String> weights(MemberView member) {
    List<String> found = new ArrayList<>();
    for (Id other : member.program().declarations()) {
      Declaration declaration = member.program().declaration(other);
      boolean holds =
          declaration instanceof Member.Field field
              && member.base(field.type()) instanceof Type.Collection;
      if (holds && Objects.equals(other.ownerType(), member.id.ownerType())) {
        found.add(other.name());
      }
      for (String x : member.parameters) {
        if (holds
            && member.type(x) instanceof Type.Reference object
            && object.id().equals(other.ownerType())) {
          found.add(
              (object.nullable() ? "if %1$s == null then {} else %1$s.%2$s" : "%s.%s")
                  .formatted(x, other.name()));
        } else if (!other.equals(member.id)
            && declaration instanceof Member.Function function
            && function.parameters().size() == 1
            && member.base(function.resultType()) == Type.Basic.INT
            && Witnesses.isSameDatatype(
                function.parameters().get(0).variable().type(), member.type(x))) {
          found.add(other.name() + "(" + x + ")");
        }
      }
    }
    return found;
  }

  /** Each integer, its distance to each end and to each other one, their sums and magnitudes. */
  private static Set<String> guesses(List<String> integers, List<String> ends) {
    Set<String> guesses = new LinkedHashSet<>(integers);
    for (String x : integers) {
      ends.forEach(end -> guesses.add(Bounds.difference(end, x)));
      integers.stream()
          .filter(y -> !y.equals(x))
          .forEach(
              y -> guesses.addAll(List.of(y + " - " + x, y + " - " + x + " + 1", x + " + " + y)));
    }
    integers.forEach(x -> guesses.add("if %1$s < 0 then 1 - %1$s else %1$s".formatted(x)));
    return guesses;
  }
}
