package dtac.mapping;

import dtac.front.typed.Id;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What one snapshot has found out so far, in front of what the snapshots before it had. */
final class Ledger {
  /**
   * What is known of one declaration.
   *
   * @param proved the fingerprints of its proved VCs
   */
  record Entry(MemberResult result, Dependencies dependencies, Set<String> proved) {}

  private final Map<Id, Entry> entries = new ConcurrentHashMap<>();
  private volatile @Nullable Ledger earlier;

  Ledger(@Nullable Ledger earlier) {
    this.earlier = earlier;
  }

  @Nullable Entry own(Id id) {
    return entries.get(id);
  }

  /** The newest entry of an earlier snapshot. */
  @Nullable Entry inherited(Id id) {
    for (Ledger ledger = earlier; ledger != null; ledger = ledger.earlier) {
      Entry entry = ledger.own(id);
      if (entry != null) {
        return entry;
      }
    }
    return null;
  }

  void add(Entry entry) {
    entries.putIfAbsent(entry.result().id(), entry);
  }

  /** Lets go of the earlier snapshots, once every declaration has its own entry. */
  void complete() {
    earlier = null;
  }
}
