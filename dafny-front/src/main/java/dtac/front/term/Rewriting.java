package dtac.front.term;

import dtac.front.compare.Records;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replaces parts of terms. What is unchanged is shared. */
@SuppressWarnings("ReferenceEquality") // To tell that a part is unchanged.
public final class Rewriting {
  /** Gives what replaces a part, or null to keep the part and look inside it. */
  public interface Change {
    @Nullable Expr of(Expr part, @Nullable Expr parent);
  }

  private Rewriting() {}

  /**
   * Replaces the outermost parts that the change accepts. It may mention the binders around them.
   */
  public static Expr rewrite(Expr term, Change change) {
    return rewrite(term, null, change);
  }

  private static Expr rewrite(Expr term, @Nullable Expr parent, Change change) {
    Expr replacement = change.of(term, parent);
    return replacement != null
        ? replacement
        : rebuilt(term, part -> part instanceof Expr child ? rewrite(child, term, change) : null);
  }

  /** Replaces every part that is the same term as this one. */
  public static Expr replace(Expr term, Expr old, Expr replacement) {
    return rewrite(term, (part, parent) -> TermMatcher.same(part, old) ? replacement : null);
  }

  /**
   * For each occurrence of a part, the term with just that one replaced. The middle of a chain is
   * one.
   */
  public static List<Expr> replaceEach(Expr term, Expr old, Expr replacement) {
    Set<Expr> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    return TermParts.all(term).stream()
        .filter(part -> TermMatcher.same(part, old) && seen.add(part))
        .map(one -> rewrite(term, (part, parent) -> part == one ? replacement : null))
        .toList();
  }

  /**
   * The term without positions, proof statements and the conversions that the resolver has added.
   * Terms in this form, as all that are built are, can be compared by {@code equals}.
   */
  public static Expr plain(Expr term) {
    return plain(term, new IdentityHashMap<>());
  }

  /** The middle of a chain stays one part, though it occurs twice. */
  private static Expr plain(Expr term, IdentityHashMap<Expr, Expr> done) {
    Expr result = done.get(term);
    if (result == null) {
      Expr core = core(term);
      result =
          core != term
              ? plain(core, done)
              : rebuilt(
                  term,
                  part ->
                      part instanceof Expr child
                          ? plain(child, done)
                          : part instanceof Span ? Span.NONE : null);
      done.put(term, result);
    }
    return result;
  }

  /** The term with a prime on each bound variable that has one of these names. */
  public static Expr renamed(Expr term, Set<String> taken) {
    Map<Variable, Variable> renamed = new HashMap<>();
    for (Variable old : TermParts.bound(term)) {
      String name = old.name();
      while (taken.contains(name)) {
        name += "'";
      }
      if (!name.equals(old.name())) {
        renamed.put(
            old, new Variable(old.span(), name, old.index(), old.type(), old.ghost(), old.kind()));
      }
    }
    return renamed.isEmpty() ? term : renamed(term, renamed);
  }

  private static Expr renamed(Expr term, Map<Variable, Variable> names) {
    return rebuilt(
        core(term),
        leaf ->
            leaf instanceof Expr child
                ? renamed(child, names)
                : leaf instanceof Variable variable ? names.get(variable) : null);
  }

  /** The term under the outermost forms that its author did not write, or wrote only as proof. */
  static Expr core(Expr term) {
    if (term instanceof Expr.WithStatement proved) {
      return core(proved.value());
    } else if (term instanceof Expr.Let let && let.patterns().isEmpty()) {
      return core(let.body());
    }
    return term instanceof Expr.Convert cast
            && !cast.span().equals(Span.NONE)
            && cast.span().equals(cast.operand().span())
        ? core(cast.operand())
        : term;
  }

  /** Gives the image of a child, variable, type or span; null to keep it. */
  interface Leaves {
    @Nullable Object image(Object leaf);
  }

  /**
   * The same form on the images of its leaves, also of those in its targets, patterns and frames.
   */
  static Expr rebuilt(Expr term, Leaves leaves) {
    return (Expr) withParts(term, leaves);
  }

  private static Object withParts(Object whole, Leaves leaves) {
    boolean[] changed = {false};
    Object result =
        Records.mapParts(
            whole,
            part -> {
              Object image = part == null ? null : image(part, leaves);
              changed[0] |= image != part;
              return image;
            });
    return changed[0] ? result : whole;
  }

  private static Object image(Object part, Leaves leaves) {
    if (part instanceof Expr
        || part instanceof Variable
        || part instanceof Type
        || part instanceof Span) {
      return Objects.requireNonNullElse(leaves.image(part), part);
    }
    return part instanceof Id ? part : withParts(part, leaves);
  }
}
