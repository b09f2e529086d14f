package dtac.mapping;

import static java.util.Objects.requireNonNull;

import dtac.front.syntax.Decl;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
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

  private final Analysis analysis;
  private final @Nullable Entry[] entries;
  private final BitSet doubtful = new BitSet();

  /** The entries that were made for this version. */
  private final BitSet own = new BitSet();

  Ledger(Analysis analysis, @Nullable Ledger earlier) {
    this.analysis = analysis;
    this.entries = new Entry[analysis.members().ids().size()];
    if (earlier != null
        && earlier.analysis.isKinOf(analysis.contents())
        && earlier.analysis.members().ids().equals(analysis.members().ids())) {
      earlier.copyTo(this);
      analysis
          .contents()
          .changedSince(earlier.analysis.contents())
          .forEach(part -> doubt(part, earlier.analysis));
    } else {
      doubtful.set(0, entries.length);
      for (int i = 0; earlier != null && i < entries.length; i++) {
        int place = earlier.analysis.members().indexOf(analysis.members().ids().get(i));
        entries[i] = place < 0 ? null : earlier.latest(place);
      }
    }
  }

  private synchronized void copyTo(Ledger later) {
    System.arraycopy(entries, 0, later.entries, 0, entries.length);
    later.doubtful.or(doubtful);
  }

  /** Marks an edited member and, unless the edit is to a method's statements alone, its users. */
  private void doubt(int part, Analysis earlier) {
    Id id = analysis.memberOf(part);
    int index = analysis.members().indexOf(id);
    if (index >= 0) {
      doubtful.set(index);
    }
    boolean sameOutside =
        sameUpToBody(earlier.contents().latest(part), analysis.contents().latest(part))
            && Dependencies.looksTheSame(
                requireNonNull(earlier.revision()).program().declaration(id),
                requireNonNull(analysis.revision()).program().declaration(id));
    for (int i = 0; !sameOutside && i < entries.length; i++) {
      Entry entry = entries[i];
      if (entry != null && entry.dependencies.mentions(id)) {
        doubtful.set(i);
      }
    }
  }

  private static boolean sameUpToBody(Decl before, Decl after) {
    return before instanceof Decl.Method one
        && after instanceof Decl.Method other
        && upToBody(one).equals(upToBody(other));
  }

  private static String upToBody(Decl.Method method) {
    return method
        .span()
        .source()
        .text()
        .substring(method.span().start(), requireNonNull(method.body()).span().start());
  }

  /** The newest entry, doubtful or not. */
  synchronized @Nullable Entry latest(int index) {
    return entries[index];
  }

  synchronized boolean isDoubtful(int index) {
    return doubtful.get(index);
  }

  synchronized List<Integer> doubtful() {
    return doubtful.stream().boxed().toList();
  }

  /** Settles a doubtful entry; if two threads try, the first wins. */
  synchronized void settle(int index, Entry entry) {
    if (doubtful.get(index)) {
      entries[index] = entry;
      doubtful.clear(index);
      own.set(index);
    }
  }

  /** The verification of these declarations, none of which may be doubtful. */
  synchronized Verification verification(int[] indices, Program program) {
    Entry[] chosen = new Entry[indices.length];
    BitSet made = new BitSet();
    for (int i = 0; i < indices.length; i++) {
      chosen[i] = requireNonNull(entries[indices[i]]);
      if (own.get(indices[i])) {
        made.set(i);
      }
    }
    return new Verification(
        chosen, made, analysis.anchors(), program, requireNonNull(analysis.revision()));
  }
}
