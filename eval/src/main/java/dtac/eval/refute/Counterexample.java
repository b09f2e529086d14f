package dtac.eval.refute;

import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Inputs on which a declaration fails one of its checks.
 *
 * @param place where the verifier reports such a failure, or the clause in which it does
 * @param subject the clause that is false, or the operation that is undefined; null if the check
 *     has neither
 * @param claim the part of the subject that is to blame, which may be in a predicate
 * @param inputs Dafny text by name, with the run's choices as {@code *1}, {@code *2} and so on
 * @param path the last turns that the run took
 * @param values those of the claim's parts
 */
public record Counterexample(
    Id member,
    ObligationKind kind,
    Span place,
    @Nullable Span subject,
    @Nullable Span claim,
    Map<String, String> inputs,
    List<Turn> path,
    Map<String, String> values) {
  /** Such as "the test is true", or "3 rounds". */
  public record Turn(Span place, String what) {}

  /** How well it fits a check of its declaration; 0 if it is of another kind. */
  public int fit(Obligation check) {
    if (check.kind() != kind) {
      return 0;
    }
    List<Span> places =
        Stream.concat(
                Stream.of(check.span()), check.related().stream().map(Obligation.Related::span))
            .toList();
    boolean isThere =
        check.span().source().name().equals(place.source().name())
            && check.span().centre() == place.centre();
    return 1
        + (isThere ? 1 : 0)
        + (places.stream().anyMatch(each -> contains(subject, each)) ? 2 : 0)
        + (places.stream().anyMatch(each -> contains(each, claim)) ? 2 : 0);
  }

  static boolean contains(@Nullable Span whole, @Nullable Span part) {
    return whole != null
        && part != null
        && whole.source().name().equals(part.source().name())
        && whole.start() <= part.centre()
        && part.centre() < whole.end();
  }
}
