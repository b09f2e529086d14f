package dtac.tactics.infer.trial;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.mapping.session.Region;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A version with the text of many candidates, for a {@link dtac.mapping.session.ProofSession}.
 *
 * @param hints those that type-check, in the order in which they were given
 * @param regions where each of them stands
 */
public record CandidateText(Workspace version, List<Hint> hints, List<Region> regions) {
  /** The resolver reports some errors only once there are no others. */
  private static final int MOST_ROUNDS = 6;

  /** Leaves out the candidates that do not resolve. Null if an error is none of theirs. */
  public static @Nullable CandidateText of(Workspace base, List<Hint> candidates) {
    List<Hint> hints = candidates.stream().distinct().toList();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      CandidateText text = written(base, hints);
      if (text.version.isResolved()) {
        return text;
      }
      List<Span> errors =
          text.version.diagnostics().stream()
              .filter(found -> found.kind() != Diagnostic.Kind.WARNING)
              .map(Diagnostic::span)
              .toList();
      List<Hint> right =
          IntStream.range(0, hints.size())
              .filter(i -> errors.stream().noneMatch(text.regions.get(i)::holds))
              .mapToObj(hints::get)
              .toList();
      if (right.size() == hints.size()) {
        return null;
      }
      hints = right;
    }
    return null;
  }

  private static CandidateText written(Workspace base, List<Hint> hints) {
    List<TextEdit> edits = new ArrayList<>();
    Region[] regions = new Region[hints.size()];
    Map<String, Integer> added = new HashMap<>();
    for (int i :
        IntStream.range(0, hints.size())
            .boxed()
            .sorted(Comparator.comparingInt(each -> hints.get(each).offset()))
            .toList()) {
      Hint hint = hints.get(i);
      String text = "\n" + hint.text() + "\n";
      edits.add(TextEdit.insert(requireNonNull(base.source(hint.file())), hint.offset(), text));
      int start = hint.offset() + added.getOrDefault(hint.file(), 0);
      regions[i] = new Region(hint.file(), start, start + text.length());
      added.merge(hint.file(), text.length(), Integer::sum);
    }
    return new CandidateText(edits.isEmpty() ? base : base.step(edits), hints, List.of(regions));
  }

  /** The numbers of all its candidates. */
  public BitSet all() {
    BitSet all = new BitSet();
    all.set(0, hints.size());
    return all;
  }

  public List<Hint> chosen(BitSet numbers) {
    return numbers.stream().mapToObj(hints::get).toList();
  }
}
