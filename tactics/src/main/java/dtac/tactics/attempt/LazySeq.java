package dtac.tactics.attempt;

import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A sequence that is computed as it is read, once. A stream will not do: it computes all of a
 * nested {@code flatMap} to give one element, and each can cost a solver call.
 */
@FunctionalInterface
public interface LazySeq<T> {
  /** The next element, or null from the end on. */
  @Nullable T next();

  static <T> LazySeq<T> empty() {
    return () -> null;
  }

  static <T> LazySeq<T> of(T element) {
    return from(List.of(element));
  }

  static <T> LazySeq<T> from(List<? extends T> elements) {
    Iterator<? extends T> rest = elements.iterator();
    return () -> rest.hasNext() ? rest.next() : null;
  }

  static <T> LazySeq<T> later(Supplier<LazySeq<T>> sequence) {
    return of(sequence).flatMap(Supplier::get);
  }

  default <R> LazySeq<R> flatMap(Function<T, LazySeq<R>> expand) {
    LazySeq<T> outer = this;
    return new LazySeq<R>() {
      private LazySeq<R> inner = empty();

      @Override
      public @Nullable R next() {
        R found = inner.next();
        while (found == null) {
          T element = outer.next();
          if (element == null) {
            inner = empty();
            return null;
          }
          inner = expand.apply(element);
          found = inner.next();
        }
        return found;
      }
    };
  }

  default <R> LazySeq<R> map(Function<T, R> change) {
    return () -> {
      T element = next();
      return element == null ? null : change.apply(element);
    };
  }

  default LazySeq<T> filter(Predicate<T> keep) {
    return () -> {
      T element = next();
      while (element != null && !keep.test(element)) {
        element = next();
      }
      return element;
    };
  }

  default LazySeq<T> append(Supplier<LazySeq<T>> more) {
    return LazySeq.<LazySeq<T>>from(List.of(this, later(more))).flatMap(part -> part);
  }

  /** This sequence or, if it turns out to be empty, another. */
  default LazySeq<T> orElse(Supplier<LazySeq<T>> other) {
    return later(
        () -> {
          T first = next();
          return first == null ? other.get() : of(first).append(() -> this);
        });
  }
}
