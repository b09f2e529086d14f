package dtac.ivl;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;

/** Shows an action each node of the scanned terms once, parts first and triggers included. */
public final class TermScanner {
  private final IdentityHashMap<Term, Term> seen = new IdentityHashMap<>();
  private final Consumer<Term> action;

  public TermScanner(Consumer<Term> action) {
    this.action = action;
  }

  public void scan(Term term) {
    if (seen.put(term, term) != null) {
      return;
    }
    if (term instanceof Term.Apply apply) {
      scanAll(apply.arguments());
    } else if (term instanceof Term.Quantifier quantifier) {
      for (List<Term> trigger : quantifier.triggers()) {
        scanAll(trigger);
      }
      scan(quantifier.body());
    }
    action.accept(term);
  }

  public void scanAll(List<Term> terms) {
    for (int i = 0; i < terms.size(); i++) {
      scan(terms.get(i));
    }
  }
}
