package dtac.tactics.infer.goal;

import dtac.front.obligation.Obligation;
import dtac.mapping.Workspace;
import dtac.tactics.infer.trial.CandidateText;
import dtac.tactics.infer.trial.Hint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A version with some hints, all in one file, and the way back to the version without them. */
public record Patched(CandidateText text) {
  /** Null unless all the hints type-check. */
  public static @Nullable Patched of(Workspace base, List<Hint> hints) {
    CandidateText text = CandidateText.of(base, hints);
    return text == null || text.hints().size() < Set.copyOf(hints).size()
        ? null
        : new Patched(text);
  }

  public Workspace version() {
    return text.version();
  }

  public List<Hint> hints() {
    return text.hints();
  }

  /** The number of the hint that a check is part of, or is about; -1 if there is none. */
  public int ownerOf(Obligation check) {
    return IntStream.range(0, hints().size())
        .filter(
            i ->
                text.regions().get(i).holds(check.span())
                    || check.related().stream()
                        .anyMatch(clause -> text.regions().get(i).holds(clause.span())))
        .findFirst()
        .orElse(-1);
  }

  /** That of the same check in the version without the hints. */
  public GoalMark markOf(Obligation check) {
    return GoalMark.of(check, span -> before(span.source().name(), span.centre()));
  }

  /** Where an offset outside the hints was without them. */
  public int before(String file, int offset) {
    return offset
        - text.regions().stream()
            .filter(region -> region.file().equals(file) && region.end() <= offset)
            .mapToInt(region -> region.end() - region.start())
            .sum();
  }

  /**
   * The number of the hint whose text has an offset in it or at one of its ends; -1 if there is
   * none.
   */
  public int around(int offset) {
    return IntStream.range(0, hints().size())
        .filter(i -> text.regions().get(i).start() < offset && offset < text.regions().get(i).end())
        .findFirst()
        .orElse(-1);
  }

  /** Where in the text of a hint an offset is. */
  public int within(int hint, int offset) {
    return offset - text.regions().get(hint).start() - 1;
  }

  /** Its hints together with some for this version, all for the version without either. */
  public List<Hint> with(List<Hint> more) {
    List<Hint> all = new ArrayList<>(hints());
    List<Hint> inner = new ArrayList<>();
    for (Hint hint : more) {
      int host = around(hint.offset());
      if (host < 0) {
        all.add(hint.at(before(hint.file(), hint.offset())));
      } else if (hint.kind() == Hint.Kind.LEMMA) {
        all.add(hint.at(hints().get(host).offset()));
      } else {
        inner.add(0, hint);
      }
    }
    // From the end, so that the places of the others stay.
    inner.sort(Comparator.comparingInt(Hint::offset).reversed());
    for (Hint hint : inner) {
      int host = around(hint.offset());
      int at = within(host, hint.offset());
      all.set(host, all.get(host).edited(at, at, "\n" + hint.text() + "\n"));
    }
    return all;
  }
}
