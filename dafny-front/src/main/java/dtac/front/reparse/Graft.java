package dtac.front.reparse;

import dtac.front.compare.Records;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Fingerprint;
import dtac.front.syntax.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Puts the trees of an earlier version in the place of new ones that say the same. */
final class Graft {
  private final ParsedFile old;

  /** From the positions of the new trees to those of the new version. */
  private final int shift;

  private final List<TextOrigins.Stretch> stretches;

  /** It adds where the trees that it gives stand, in order. */
  Graft(ParsedFile old, int shift, List<TextOrigins.Stretch> stretches) {
    this.old = old;
    this.shift = shift;
    this.stretches = stretches;
  }

  List<Decl> onto(List<Decl> parsed, List<Decl> earlier) {
    Map<String, Decl> known = new HashMap<>();
    earlier.forEach(each -> known.put(ownText(each, old::placed), each));
    List<Decl> result = new ArrayList<>();
    for (Decl now : parsed) {
      Decl same = known.remove(ownText(now, Node::span));
      // The same text may be read otherwise under other options.
      boolean fits =
          same != null
              && Fingerprint.of(withMembers(same, List.of()))
                  .equals(Fingerprint.of(withMembers(now, List.of())));
      Span span = now.span();
      if (same != null && fits) {
        result.add(reuse(same, now));
      } else {
        stretches.add(
            new TextOrigins.Stretch(
                span.source(), span.start(), span.end() - span.start(), span.start() + shift));
        result.add(now);
      }
    }
    return result;
  }

  private Decl reuse(Decl same, Decl now) {
    Span whole = old.placed(same);
    Decl.Body before = same.inside();
    Decl.Body after = now.inside();
    if (before == null || after == null) {
      old.origins.copy(whole.start(), whole.end(), now.span().start() + shift, stretches);
      return same;
    }
    Span braces = old.placed(before);
    old.origins.copy(whole.start(), braces.start() + 1, now.span().start() + shift, stretches);
    List<Decl> members = onto(after.members(), before.members());
    old.origins.copy(braces.end() - 1, whole.end(), after.span().end() - 1 + shift, stretches);
    return members.equals(before.members()) ? same : withMembers(same, members);
  }

  /** Its text, without what is between its braces if that is declarations. */
  private static String ownText(Decl declaration, Function<Node, Span> place) {
    Span whole = place.apply(declaration);
    Decl.Body inside = declaration.inside();
    if (inside == null) {
      return whole.text();
    }
    Span braces = place.apply(inside);
    Source text = whole.source();
    return text.substring(whole.start(), braces.start() + 1)
        + text.substring(braces.end() - 1, whole.end());
  }

  /** A module or type with other members; any other declaration as it is. */
  static Decl withMembers(Decl holder, List<Decl> members) {
    return holder.inside() == null
        ? holder
        : (Decl)
            Records.mapParts(
                holder,
                part ->
                    part instanceof Decl.Body body ? new Decl.Body(body.span(), members) : part);
  }
}
