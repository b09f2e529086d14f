package dtac.front.reparse;

import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Cuts a replacement where its text still has a declaration that it covers, as when a file is saved
 * with two changes far apart. Any cut gives the same text; a good one leaves little to parse.
 */
final class UnchangedMembers {
  /** Looking for a declaration in vain reads the whole replacement. */
  private static final int MOST_MISSES = 16;

  private final ParsedFile file;
  private final Replacement edit;
  private final List<Replacement> pieces = new ArrayList<>();
  private int from;
  private int done;
  private int misses;

  UnchangedMembers(ParsedFile file, Replacement edit) {
    this.file = file;
    this.edit = edit;
    this.from = edit.start();
  }

  List<Replacement> cut() {
    search(Objects.requireNonNull(file.tree()).declarations());
    add(edit.end(), edit.text().length());
    return pieces;
  }

  private void search(List<Decl> declarations) {
    for (int i = file.firstEndingAfter(declarations, from);
        i < declarations.size() && misses < MOST_MISSES;
        i++) {
      Span span = file.placed(declarations.get(i));
      Decl.Body inside = declarations.get(i).inside();
      if (span.start() >= edit.end()) {
        return;
      } else if (inside != null) {
        search(inside.members());
      } else if (span.start() >= from && span.end() <= edit.end()) {
        int found = edit.text().indexOf(span.text(), done);
        if (found < 0) {
          misses++;
        } else {
          add(span.start(), found);
          from = span.end();
          done = found + span.end() - span.start();
        }
      }
    }
  }

  private void add(int end, int textEnd) {
    Replacement piece =
        new Replacement(from, end, edit.text().substring(done, textEnd)).trimmed(file.source);
    if (!piece.isEmpty()) {
      pieces.add(piece);
    }
  }
}
