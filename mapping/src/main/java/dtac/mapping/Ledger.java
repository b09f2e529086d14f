package dtac.mapping;

import dtac.front.resolve.update.Changes;
import dtac.front.typed.Id;
import dtac.front.version.Askers;
import dtac.front.version.Memo;
import dtac.front.version.Table;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What is known of each declaration that one version is to verify. It begins as a copy of an
 * earlier version's, with the entries that an edit may have affected marked as doubtful.
 */
final class Ledger {
  /**
   * What is known of one declaration, in the positions of the trees that it was lowered from.
   *
   * @param proved the fingerprints of its proved VCs
   * @param decided how many of its VCs have a verdict
   */
  record Entry(
      MemberResult result,
      Dependencies dependencies,
      Set<String> proved,
      int decided,
      boolean verified) {
    Entry(MemberResult result, Dependencies dependencies, Set<String> proved) {
      this(result, dependencies, proved, result.reused() + result.checked(), result.isVerified());
    }
  }

  /**
   * The sum over some declarations.
   *
   * @param own those that were lowered for this version
   */
  record Totals(Supplier<List<Entry>> all, List<Entry> unverified, List<Entry> own, int decided) {}

  private final Selection members;
  private Table<Id, Entry> entries = new Table<>();
  private Askers<Id, Id> askers = new Askers<>();
  private final Set<Id> doubtful = new HashSet<>();

  // These leave out the doubtful entries.
  private final Set<Id> unverified = new HashSet<>();
  private final Set<Id> own = new HashSet<>();
  private int decided;

  Ledger(Selection members, @Nullable Ledger earlier) {
    this.members = members;
    if (earlier == null) {
      doubtful.addAll(members.ids());
      return;
    }
    earlier.copyTo(this);
    Changes changes = members.revision.changesSince(earlier.members.revision);
    Set<Id> regrouped =
        members.revision.callGraph().regroupedSince(earlier.members.revision.callGraph());
    Set<Id> suspects = members.changedSince(earlier.members);
    suspects.addAll(changes.touched());
    // What could not be lowered may point anywhere, and costs no proof to try again.
    unverified.stream()
        .filter(
            id ->
                Objects.requireNonNull(entries.get(id)).result.unsupported() != null
                    && !changes.touched().isEmpty())
        .forEach(suspects::add);
    Set<Id> keys = new HashSet<>(changes.altered());
    keys.addAll(regrouped);
    for (Id id : changes.rewired() ? entries.keys() : askers.of(keys)) {
      Entry entry = entries.get(id);
      if (entry != null
          && (changes.rewired() || !Collections.disjoint(keys, entry.dependencies.subjects()))) {
        suspects.add(id);
      }
    }
    suspects.forEach(this::doubt);
  }

  private synchronized void copyTo(Ledger later) {
    // A table that has been copied must not change, so both go on with a copy.
    later.entries = entries.copy();
    entries = entries.copy();
    later.askers = askers.copy();
    askers = askers.copy();
    later.doubtful.addAll(doubtful);
    later.unverified.addAll(unverified);
    later.decided = decided;
  }

  private void doubt(Id id) {
    Entry entry = entries.get(id);
    if (doubtful.add(id) && entry != null) {
      decided -= entry.decided;
      unverified.remove(id);
    }
    if (!members.contains(id)) {
      doubtful.remove(id);
      entries.put(id, null);
    }
  }

  /** The newest entry, doubtful or not. */
  synchronized @Nullable Entry latest(Id id) {
    return entries.get(id);
  }

  synchronized boolean isDoubtful(Id id) {
    return doubtful.contains(id);
  }

  /** In source order. */
  synchronized List<Id> doubtful() {
    return members.revision.inSourceOrder(doubtful);
  }

  /** Settles a doubtful entry; if two threads try, the first wins. */
  synchronized void settle(Id id, Entry entry) {
    if (doubtful.remove(id)) {
      Entry before = entries.get(id);
      askers.note(
          id,
          entry.dependencies.subjects(),
          before == null ? Set.of() : before.dependencies.subjects());
      entries.put(id, entry);
      decided += entry.decided;
      if (entry.result.lowered()) {
        own.add(id);
      }
      if (!entry.verified) {
        unverified.add(id);
      }
    }
  }

  /** Over all members, none of which may be doubtful. */
  synchronized Totals totals() {
    return new Totals(
        new Memo<>(() -> entriesOf(members.ids())),
        entriesOf(members.revision.inSourceOrder(unverified)),
        entriesOf(members.revision.inSourceOrder(own)),
        decided);
  }

  /** The same over some. */
  synchronized Totals totals(List<Id> ids) {
    List<Entry> all = entriesOf(ids);
    return new Totals(
        () -> all,
        all.stream().filter(entry -> !entry.verified).toList(),
        entriesOf(ids.stream().filter(own::contains).toList()),
        all.stream().mapToInt(Entry::decided).sum());
  }

  private synchronized List<Entry> entriesOf(List<Id> ids) {
    return ids.stream().map(id -> Objects.requireNonNull(entries.get(id))).toList();
  }
}
