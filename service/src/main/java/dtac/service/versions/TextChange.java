package dtac.service.versions;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.service.options.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An edit that names its place by the text there, which no earlier edit can put off by a line.
 *
 * @param file null for the only root, or that of the member
 * @param member null to look in the whole file
 * @param old must occur once there; null for all of the member or file
 */
public record TextChange(
    @Nullable String file, @Nullable String member, @Nullable String old, String text) {
  private static final int MOST_LINES_LISTED = 8;

  /** The edits of some changes, all of which name places of this version. */
  public static List<TextEdit> edits(Workspace version, List<TextChange> changes) {
    List<TextEdit> edits = new ArrayList<>();
    for (TextChange change : changes) {
      TextEdit edit = change.in(version);
      if (edits.stream()
          .anyMatch(
              other ->
                  other.source().equals(edit.source())
                      && other.start() < edit.end()
                      && edit.start() < other.end())) {
        throw new InputException(
            "edit " + (edits.size() + 1) + " overlaps an earlier one; make one edit of the two");
      }
      edits.add(edit);
    }
    return edits;
  }

  private TextEdit in(Workspace version) {
    Span range =
        member == null
            ? whole(NamedMembers.file(version, file))
            : version.writtenAt(NamedMembers.declaration(version, member));
    Source source = range.source();
    if (!version.editable().contains(source.name())) {
      throw new InputException(
          source.name()
              + " is only used here, and not verified; to edit it, give it or its project as the path");
    }
    String lineEnd = source.contains("\r\n") ? "\r\n" : "\n";
    Span place = old == null ? range : only(old, range);
    boolean isAll = old == null && member == null;
    return TextEdit.replace(
        place, isAll && text.contains("\r") ? text : text.replaceAll("\r?\n", lineEnd));
  }

  private static Span whole(Source source) {
    return new Span(source, 0, source.length(), 0);
  }

  /** If the exact text is not there, one that differs in its white space will do. */
  private Span only(String wanted, Span range) {
    if (wanted.isBlank()) {
      throw new InputException(
          "'old' is empty; to insert, give the text next to the place, and repeat it in 'new'");
    }
    List<Span> found = matches(Pattern.quote(wanted), range);
    if (found.isEmpty()) {
      found =
          matches(
              Stream.of(wanted.strip().split("\\s+"))
                  .map(Pattern::quote)
                  .collect(Collectors.joining("\\s+")),
              range);
    }
    String where = member != null ? member : range.source().name();
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new InputException(
        found.isEmpty()
            ? "'old' does not occur in " + where + "; copy it from the current text"
            : "'old' occurs more than once in "
                + where
                + ", on lines "
                + found.stream()
                    .map(each -> Integer.toString(each.line()))
                    .distinct()
                    .collect(Collectors.joining(", "))
                + "; give more of the text, or a 'member'");
  }

  private static List<Span> matches(String pattern, Span range) {
    return Pattern.compile(pattern)
        .matcher(range.source().text())
        .region(range.start(), range.end())
        .results()
        .limit(MOST_LINES_LISTED)
        .map(match -> new Span(range.source(), match.start(), match.end(), match.start()))
        .toList();
  }
}
