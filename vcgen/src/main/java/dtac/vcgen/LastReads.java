package dtac.vcgen;

import dtac.ivl.Command;
import dtac.ivl.Commands;
import dtac.ivl.Term;
import dtac.ivl.TermScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where each variable of a body without loops is last read. A place counts the commands before it
 * that hold a term.
 */
final class LastReads {
  private final Map<Term, Integer> places = new HashMap<>();
  private int place;

  LastReads(Command body) {
    List<Term> terms = new ArrayList<>();
    Commands.mapTerms(
        body,
        term -> {
          terms.add(term);
          return term;
        });
    TermScanner scanner =
        new TermScanner(
            term -> {
              if (term instanceof Term.Variable) {
                places.putIfAbsent(term, place);
              }
            });
    for (place = terms.size() - 1; place >= 0; place--) {
      scanner.scan(terms.get(place));
    }
  }

  boolean isReadFrom(int start, Term.Variable variable) {
    return places.getOrDefault(variable, -1) >= start;
  }
}
