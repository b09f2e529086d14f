package dtac.front.resolve.symbols;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What one signature or body has asked of the symbols, which decides what an edit affects. */
public final class Lookups {

  /** Each without what qualifies it, whether or not it was found. */
  public final Set<String> names = new HashSet<>();

  /** The generic synonyms that it writes, of which the typed program keeps only the expansion. */
  public final List<SynonymUse> synonymUses = new ArrayList<>(0);

  public boolean includeAny(Set<String> wanted) {
    return wanted.size() < names.size()
        ? !Collections.disjoint(names, wanted)
        : !Collections.disjoint(wanted, names);
  }
}
