package dtac.tactics.code;

import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.tactics.language.Fragment;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the outermost subexpressions that fit, all at once, renaming binders that would capture.
 */
public final class Substitution {
  /**
   * What to put in the place of a subexpression.
   *
   * @param needs names that must mean there what they mean outside the whole expression
   * @param brings names that the new code takes from outside
   */
  private record Replacement(Node code, Set<String> needs, Set<String> brings) {}

  private interface Finder {
    @Nullable Replacement find(Expression expression);
  }

  private Substitution() {}

  /** Replaces each of some expressions by its partner. */
  public static Expression pairs(List<Node> from, List<Node> to, Expression in) {
    return pairs(from, to, in, replaced -> true);
  }

  /** The same, but under {@code old} only those expressions that pass a test. */
  public static Expression pairs(
      List<Node> from, List<Node> to, Expression in, Predicate<Node> alsoInOld) {
    if (from.size() != to.size()) {
      throw new Inapplicable("(" + Code.of(from) + ") and (" + Code.of(to) + ") differ in length");
    }
    List<Object> keys = from.stream().map(Trees::key).toList();
    Finder finder =
        expression -> {
          int i = keys.indexOf(Trees.key(expression));
          return i < 0
              ? null
              : new Replacement(to.get(i), Scopes.free(from.get(i)), Scopes.free(to.get(i)));
        };
    Expression result = apply(in, finder, alsoInOld);
    return result == null ? in : result;
  }

  /** Applies a rule, which must match somewhere. The right side is made from a match. */
  public static Expression rule(
      TacticValue.Rule rule, Expression in, Function<Match, Node> rightSide) {
    Fragment left = rule.rewrite().left();
    Fragment right = rule.rewrite().right();
    Finder finder =
        expression -> {
          List<Match> matches =
              new Matcher(left).whole(Code.of(expression), Match.knowing(rule.known()));
          return matches.isEmpty()
              ? null
              : new Replacement(
                  rightSide.apply(matches.get(0)), ownNames(left, rule), ownNames(right, rule));
        };
    Expression result = apply(in, finder, replaced -> true);
    if (result == null) {
      throw new Inapplicable("the rule " + rule + " does not match in " + Code.of(in));
    }
    return result;
  }

  /** The names that a side of a rule itself mentions, as against those in what it matches. */
  private static Set<String> ownNames(Fragment side, TacticValue.Rule rule) {
    Set<String> names = new HashSet<>(Scopes.free(side.nodes().get(0)));
    for (String variable : side.variables()) {
      if (rule.known().get(variable) instanceof Code code) {
        code.items().forEach(item -> names.addAll(Scopes.free(item)));
      }
    }
    return names;
  }

  private static @Nullable Expression apply(
      Expression in, Finder finder, Predicate<Node> alsoInOld) {
    Patchwork patchwork = new Patchwork(in.span());
    List<Name> capturing = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    int[] oldEnd = {-1};
    Scopes.walk(
        in,
        (node, bound) -> {
          if (node instanceof Expression.Old) {
            oldEnd[0] = Math.max(oldEnd[0], node.span().end());
          }
          Replacement found = node instanceof Expression e ? finder.find(e) : null;
          boolean inOld = node.span().end() < oldEnd[0];
          if (found == null
              || !Collections.disjoint(found.needs, bound.keySet())
              || (inOld && !alsoInOld.test(Trees.core(node)))) {
            return true;
          }
          taken.addAll(found.brings);
          new TreeSet<>(found.brings)
              .stream().map(bound::get).filter(Objects::nonNull).forEach(capturing::add);
          patchwork.putOperand(node.span().start(), node.span().end(), found.code);
          return false;
        });
    if (!capturing.isEmpty()) {
      return apply(rename(in, capturing.get(0), taken), finder, alsoInOld);
    }
    return patchwork.isUnchanged()
        ? null
        : Trees.expression(patchwork.text(Fragment.Kind.EXPRESSION));
  }

  private static Expression rename(Expression in, Name binder, Set<String> taken) {
    Set<String> used = new HashSet<>(taken);
    Trees.all(in).stream().map(Words::soleWord).filter(Objects::nonNull).forEach(used::add);
    String name = binder.text();
    while (used.contains(name)) {
      name += "'";
    }
    String fresh = name;
    Patchwork patchwork = new Patchwork(in.span());
    patchwork.put(binder.span().start(), binder.span().end(), fresh);
    Scopes.walk(
        in,
        (node, bound) -> {
          if (node instanceof Expression.Identifier use && binder.equals(bound.get(use.name()))) {
            patchwork.put(use.span().start(), use.span().start() + use.name().length(), fresh);
          }
          return true;
        });
    return Trees.expression(patchwork.text(Fragment.Kind.EXPRESSION));
  }
}
