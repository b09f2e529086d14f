package dtac.tactics.infer.contracts.symbolic;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Variable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The heap at a point of a run. A read that no write answers is a term of its own: the read, marked
 * with the time at which its value came to be. The run begins at time 0.
 *
 * @param written when each field, the elements of arrays, or everything was last changed
 * @param forgotten the same, counting only the changes of which {@code stored} does not tell
 * @param stored the values that single fields and elements were given
 */
record HeapState(
    int time, Map<Id, Integer> written, Map<Id, Integer> forgotten, Map<Expr, Expr> stored) {
  static final HeapState INITIAL = new HeapState(0, Map.of(), Map.of(), Map.of());
  static final Id ELEMENTS = new Id("", "", "#elements");
  static final Id EVERYTHING = new Id("", "", "#everything");

  /** The field or {@link #ELEMENTS} that a read is of; {@link #EVERYTHING} for a call. */
  static Id region(Expr read) {
    return read instanceof Expr.Field field
        ? field.target().member()
        : read instanceof Expr.Call ? EVERYTHING : ELEMENTS;
  }

  static Expr marked(Expr read, int time) {
    return new Expr.Old(Span.NONE, read.type(), read, Integer.toString(time));
  }

  static int timeOf(Expr.Old marked) {
    return marked.label() == null ? 0 : Integer.parseInt(marked.label());
  }

  Expr read(Expr place) {
    Expr value = stored.get(place);
    return value != null
        ? value
        : marked(place, last(isSingle(place) ? forgotten : written, place));
  }

  private static boolean isSingle(Expr read) {
    return (read instanceof Expr.Field || read instanceof Expr.Index)
        && TermParts.free(read).stream().noneMatch(each -> each.kind() == Variable.Kind.BOUND);
  }

  private int last(Map<Id, Integer> times, Expr read) {
    Id region = region(read);
    return region.equals(EVERYTHING)
        ? time
        : Math.max(times.getOrDefault(region, 0), times.getOrDefault(EVERYTHING, 0));
  }

  /** Whether nothing that it may depend on has been written since. */
  boolean isUnwritten(Expr.Old marked) {
    return timeOf(marked) >= last(written, marked.operand());
  }

  /** Whether the same read would still give it. */
  boolean isCurrent(Expr.Old marked) {
    return isUnwritten(marked) || read(marked.operand()).equals(marked);
  }

  /** Whether a read may give something else than it did at an earlier time. */
  boolean changedSince(int earlier, Expr read) {
    return last(written, read) > earlier;
  }

  HeapState store(Expr place, Expr value, int now) {
    return new HeapState(
        now, with(written, region(place), now), forgotten, with(stored, place, value));
  }

  /**
   * @param owner the only object or array that changes; null if that is not known
   */
  HeapState forget(Id region, @Nullable Expr owner, int now) {
    Map<Expr, Expr> kept = new LinkedHashMap<>(stored);
    kept.keySet()
        .removeIf(
            place ->
                (region.equals(EVERYTHING) || region.equals(region(place)))
                    && (owner == null || owner.equals(Walker.children(place).get(0))));
    return new HeapState(now, with(written, region, now), with(forgotten, region, now), kept);
  }

  private static <K, V> Map<K, V> with(Map<K, V> map, K key, V value) {
    Map<K, V> copy = new LinkedHashMap<>(map);
    copy.put(key, value);
    return copy;
  }
}
