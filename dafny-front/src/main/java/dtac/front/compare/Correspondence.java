package dtac.front.compare;

import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The proof that two typed trees differ in positions alone: what each part of the old became. */
public final class Correspondence {
  private final IdentityHashMap<Object, Object> nodes = new IdentityHashMap<>();
  private final Map<Span, Span> spans = new HashMap<>();

  /** The same ranges, each under the span that is centred on its start. */
  private final Map<Span, Span> ranges = new HashMap<>();

  private final boolean skipsProof;

  private Correspondence(boolean skipsProof) {
    this.skipsProof = skipsProof;
  }

  /** Whether two trees differ at most in positions and in the statements inside expressions. */
  public static boolean holdsUpToProof(Object before, Object after) {
    return new Correspondence(true).match(before, after);
  }

  /** Empty if the trees differ in more than positions. */
  public static Optional<Correspondence> between(Object before, Object after) {
    Correspondence found = new Correspondence(false);
    return found.match(before, after) ? Optional.of(found) : Optional.empty();
  }

  /** What an expression, variable or span became; null if the old tree does not have it. */
  public @Nullable Object image(Object part) {
    return part instanceof Span span ? image(span) : nodes.get(part);
  }

  private @Nullable Span image(Span span) {
    Span exact = spans.get(span);
    if (exact != null) {
      return exact;
    }
    Span range = ranges.get(span.atStart());
    if (range == null) {
      return null;
    }
    if (span.equals(span.atStart())) {
      return range.atStart();
    }
    return span.equals(span.atEnd()) ? range.atEnd() : null;
  }

  @SuppressWarnings("ReferenceEquality") // Trees share parts; each pair is compared once.
  private boolean match(@Nullable Object before, @Nullable Object after) {
    if (before == null || after == null || before == after) {
      return before == after;
    }
    if (skipsProof) {
      if (before instanceof Expr.WithStatement proved) {
        return match(proved.value(), after);
      } else if (after instanceof Expr.WithStatement proved) {
        return match(before, proved.value());
      } else if (before instanceof Variable left && after instanceof Variable right) {
        // The variables of a proof shift the numbers of later ones.
        return left.name().equals(right.name()) && left.type().equals(right.type());
      }
    }
    if (before instanceof List<?> left && after instanceof List<?> right) {
      return left.size() == right.size() && matchAll(left.toArray(), right.toArray());
    }
    if (before instanceof Span left && after instanceof Span right) {
      spans.putIfAbsent(left, right);
      ranges.putIfAbsent(left.atStart(), right);
      return true;
    }
    if (!(before instanceof Record left) || isPositionFree(before)) {
      return before.equals(after);
    }
    if ((before instanceof Expr || before instanceof Variable)
        && nodes.put(before, after) == after) {
      return true;
    }
    return before.getClass() == after.getClass()
        && matchAll(Records.components(left), Records.components((Record) after));
  }

  private boolean matchAll(@Nullable Object[] before, @Nullable Object[] after) {
    for (int i = 0; i < before.length; i++) {
      if (!match(before[i], after[i])) {
        return false;
      }
    }
    return true;
  }

  public static boolean isPositionFree(Object part) {
    return part instanceof Type || part instanceof Id;
  }
}
