package dtac.front.resolve.modules;

import dtac.front.resolve.written.Declarations;
import dtac.front.resolve.written.WrittenSpecs;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Assignment;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Merges the body of a refining method, which may leave parts out with {@code ...}, into the old.
 */
final class Skeletons {
  private final Problems problems;

  /** The fields and variables that the refinement declares; its statements may assign no others. */
  private final Set<String> newState;

  private final Set<String> newLabels = new HashSet<>();

  Skeletons(Problems problems, Set<String> newFields) {
    this.problems = problems;
    this.newState = new HashSet<>(newFields);
  }

  /** All clauses of both; a new {@code decreases} takes the place of {@code decreases *}. */
  static List<Spec> mergeSpecs(Problems problems, List<Spec> old, List<Spec> now) {
    List<Spec> all = new ArrayList<>();
    for (Spec spec : old) {
      if (spec.kind() != Spec.Kind.DECREASES || !WrittenSpecs.has(now, Spec.Kind.DECREASES)) {
        all.add(spec);
      } else if (!(spec.condition() instanceof Expression.Star)) {
        problems.error(
            now.get(0).span(),
            "a refinement can give a decreases clause only in place of 'decreases *'");
      }
    }
    for (Spec spec : now) {
      if (allowsDivergence(spec) && old.stream().noneMatch(Skeletons::allowsDivergence)) {
        problems.error(spec.span(), "a refinement cannot add 'decreases *'");
      }
    }
    all.addAll(now);
    return all;
  }

  static boolean allowsDivergence(Spec spec) {
    return spec.kind() == Spec.Kind.DECREASES && spec.condition() instanceof Expression.Star;
  }

  /** The two divisions of a constructor are merged apart. */
  Statement.Block mergeBodies(Statement.Block old, Statement.Block now) {
    List<Statement> before = old.statements();
    List<Statement> after = now.statements();
    int i = division(before);
    int j = division(after);
    List<Statement> all = merge(before.subList(0, i), after.subList(0, j));
    if (i < before.size() || j < after.size()) {
      all.add(j < after.size() ? after.get(j) : before.get(i));
      all.addAll(merge(following(before, i), following(after, j)));
    }
    return new Statement.Block(now.span(), all);
  }

  private static int division(List<Statement> statements) {
    int i = 0;
    while (i < statements.size() && !(statements.get(i) instanceof Statement.FinishConstruction)) {
      i++;
    }
    return i;
  }

  private static List<Statement> following(List<Statement> statements, int position) {
    return statements.subList(Math.min(position + 1, statements.size()), statements.size());
  }

  private List<Statement> merge(List<Statement> old, List<Statement> now) {
    List<Statement> all = new ArrayList<>();
    int next = 0;
    for (int i = 0; i < now.size(); i++) {
      Statement statement = now.get(i);
      if (statement instanceof Statement.Ellipsis) {
        while (next < old.size()
            && (i + 1 == now.size() || !stopsAt(now.get(i + 1), old.get(next)))) {
          all.add(old.get(next++));
        }
      } else if (next < old.size() && refines(unlabelled(statement), unlabelled(old.get(next)))) {
        List<Statement> merged = mergeOne(unlabelled(old.get(next)), unlabelled(statement));
        Statement labels = statement instanceof Statement.Labelled ? statement : old.get(next);
        all.add(relabel(labels, merged.get(0)));
        all.addAll(following(merged, 0));
        next++;
      } else {
        checkAddition(statement);
        checkJumps(statement, 0, Set.of());
        all.add(statement);
      }
    }
    all.addAll(old.subList(next, old.size()));
    return all;
  }

  private static Statement unlabelled(Statement s) {
    return s instanceof Statement.Labelled labelled ? unlabelled(labelled.statement()) : s;
  }

  /** Labels stay unless an added statement has taken them over. */
  private Statement relabel(Statement labels, Statement s) {
    if (!(labels instanceof Statement.Labelled labelled)) {
      return s;
    }
    Statement inner = relabel(labelled.statement(), s);
    return newLabels.contains(labelled.label().text())
        ? inner
        : new Statement.Labelled(labelled.span(), labelled.label(), inner);
  }

  private static boolean stopsAt(Statement now, Statement old) {
    if (now instanceof Statement.Labelled wanted) {
      return old instanceof Statement.Labelled found
          && wanted.label().text().equals(found.label().text());
    }
    return refines(now, unlabelled(old));
  }

  private static boolean isOmitted(Expression e) {
    return e.stripped() instanceof Expression.Ellipsis;
  }

  private static boolean refinesGuard(Expression now, Expression old) {
    return isOmitted(now) || old.stripped() instanceof Expression.Star;
  }

  private static @Nullable Expression conditionOf(Statement s) {
    if (s instanceof Statement.Assert assertion) {
      return assertion.condition();
    }
    return s instanceof Statement.Assume assumption ? assumption.condition() : null;
  }

  private static boolean refines(Statement now, Statement old) {
    Expression condition = conditionOf(now);
    if (condition != null) {
      return isOmitted(condition) && conditionOf(old) != null;
    }
    if (now instanceof Statement.If a && old instanceof Statement.If b) {
      return refinesGuard(a.guard(), b.guard());
    }
    if (now instanceof Statement.While a && old instanceof Statement.While b) {
      return refinesGuard(a.guard(), b.guard());
    }
    if (now instanceof Statement.Modify a && old instanceof Statement.Modify) {
      return !a.frames().isEmpty() && isOmitted(a.frames().get(0));
    }
    if (now instanceof Statement.Declare a && old instanceof Statement.Declare b) {
      return namesOf(a).equals(namesOf(b)) && leavesChoice(b.initializer());
    }
    if (now instanceof Statement.Assign a && old instanceof Statement.Assign b) {
      return Declarations.same(a.targets(), b.targets()) && leavesChoice(b.assignment());
    }
    return now instanceof Statement.Block && old instanceof Statement.Block;
  }

  private static List<String> namesOf(Statement.Declare s) {
    List<String> names = new ArrayList<>();
    for (Binder variable : s.variables()) {
      names.add(variable.name().text());
    }
    return names;
  }

  private static boolean leavesChoice(@Nullable Assignment assignment) {
    if (assignment instanceof Assignment.Values values) {
      return values.values().stream()
          .allMatch(rhs -> rhs instanceof dtac.front.syntax.RightSide.Havoc);
    }
    return !(assignment instanceof Assignment.OrFail);
  }

  private List<Statement> mergeOne(Statement old, Statement now) {
    if (now instanceof Statement.Declare a && old instanceof Statement.Declare b) {
      return tighten(
          new Statement.Declare(a.span(), a.ghost(), b.variables(), a.initializer()),
          b.initializer());
    }
    return old instanceof Statement.Assign b
        ? tighten(now, b.assignment())
        : List.of(mergeParts(old, now));
  }

  /** The new value must be one that the old statement could choose. */
  private static List<Statement> tighten(Statement now, @Nullable Assignment old) {
    return old instanceof Assignment.SuchThat choice
        ? List.of(
            now,
            new Statement.Assert(
                now.span(), List.of(), null, movedTo(now.span(), choice.constraint()), null))
        : List.of(now);
  }

  /** An inherited condition under a let without variables, so that it fails at the new place. */
  private static Expression movedTo(Span span, Expression condition) {
    return new Expression.Let(
        span, false, List.of(), List.of(), Expression.LetKind.EXACT, List.of(), condition);
  }

  private Statement mergeParts(Statement old, Statement now) {
    if (now instanceof Statement.Assert a) {
      return new Statement.Assert(
          a.span(),
          a.attributes(),
          a.label(),
          movedTo(a.span(), Objects.requireNonNull(conditionOf(old))),
          a.proof());
    }
    if (now instanceof Statement.Assume a) {
      return new Statement.Assume(
          a.span(), a.attributes(), Objects.requireNonNull(conditionOf(old)));
    }
    if (now instanceof Statement.If a && old instanceof Statement.If b) {
      Statement.If guarded = isOmitted(a.guard()) ? b : a;
      return new Statement.If(
          a.span(),
          guarded.attributes(),
          guarded.bindings(),
          guarded.guard(),
          block(b.then(), a.then()),
          a.otherwise() == null ? b.otherwise() : block(b.otherwise(), a.otherwise()));
    }
    if (now instanceof Statement.While a && old instanceof Statement.While b) {
      return new Statement.While(
          a.span(),
          b.attributes(),
          isOmitted(a.guard()) ? b.guard() : a.guard(),
          mergeSpecs(problems, b.specs(), a.specs()),
          optionalBlock(b.body(), a.body()));
    }
    if (now instanceof Statement.Modify a && old instanceof Statement.Modify b) {
      return new Statement.Modify(
          a.span(), b.attributes(), b.frames(), optionalBlock(b.body(), a.body()));
    }
    return block(old, now);
  }

  private Statement.@Nullable Block optionalBlock(
      Statement.@Nullable Block old, Statement.@Nullable Block now) {
    return now == null ? old : block(old, now);
  }

  private Statement.Block block(@Nullable Statement old, Statement now) {
    return new Statement.Block(
        now.span(), merge(old == null ? List.of() : contents(old), contents(now)));
  }

  private static List<Statement> contents(Statement s) {
    return s instanceof Statement.Block block ? block.statements() : List.of(s);
  }

  private void checkAddition(Node node) {
    if (node instanceof Statement.Declare declaration) {
      newState.addAll(namesOf(declaration));
    } else if (node instanceof CasePattern.Id variable) {
      newState.add(variable.name().text());
    } else if (node instanceof Statement.Labelled labelled) {
      newLabels.add(labelled.label().text());
    } else if (node instanceof Statement.Assign assignment) {
      for (Expression target : assignment.targets()) {
        String name =
            target instanceof Expression.Identifier id
                ? id.name()
                : target instanceof Expression.Dot dot ? dot.name().text() : target.span().text();
        if (!newState.contains(name)) {
          problems.error(
              target.span(),
              "refinement method cannot assign to variable defined in parent module ('"
                  + name
                  + "')");
        }
      }
    }
    for (Node child : node.children()) {
      checkAddition(child);
    }
  }

  /** An added jump stays inside what is added. */
  private void checkJumps(Node node, int loops, Set<String> labels) {
    if (node instanceof Statement.Jump jump
        && (jump.label() == null
            ? jump.breaks() + (jump.continues() ? 1 : 0) > loops
            : !labels.contains(jump.label().text()))) {
      problems.error(
          jump.span(), "a jump that a refinement adds is not allowed to leave the added statement");
    }
    Set<String> inner = new HashSet<>(labels);
    if (node instanceof Statement.Labelled labelled) {
      inner.add(labelled.label().text());
    }
    boolean isLoop =
        node instanceof Statement.While
            || node instanceof Statement.WhileCase
            || node instanceof Statement.For;
    node.children().forEach(child -> checkJumps(child, loops + (isLoop ? 1 : 0), inner));
  }
}
