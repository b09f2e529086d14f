package dtac.tactics.attempt;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Routine;
import dtac.tactics.edit.Splice;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts the work of one step over all its attempts, and refuses the step past a limit. */
public final class StepLimits {
  private static final int RULES = 20_000;

  /** Calls and the cases of conditions can multiply without reaching a rule. */
  private static final int TACTICS = 500_000;

  /** The characters of an argument, and those that the step adds to the program. */
  private static final int CODE = 200_000;

  /** Each edit parses its member again, so work grows as the square of what a step adds. */
  private static final long READING = 5_000_000;

  /** The most that a member counts for, so that even a huge one allows a whole repeat. */
  private static final long MEMBER_CAP = 20_000;

  /** The same for an edit between members, which parses the whole file. */
  private static final long FILE_CAP = 100_000;

  /** An edit also keeps a copy of its file, which costs far less than parsing it. */
  private static final int COPIED_PER_READ = 128;

  /** To resolve, lower and prove a text costs far more than to parse it. */
  private static final int VERIFICATIONS = 1_000;

  private static final int DEPTH = 1_000;

  private final Span step;
  private int rules;
  private int tactics;
  private long read;
  private int verifications;
  private boolean isSearching;

  StepLimits(Span step) {
    this.step = step;
  }

  void countRule() {
    require(++rules <= RULES, step, "tries more than " + RULES + " rules");
  }

  public void countTactics(int count) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    tactics += count;
    require(tactics <= TACTICS, step, "runs more than " + TACTICS + " tactics");
  }

  public void limitDepth(int calls) {
    require(calls < DEPTH, step, "nests more than " + DEPTH + " calls of tactics");
  }

  void countVerification() {
    verifications += isSearching ? 0 : 1;
    require(verifications <= VERIFICATIONS, step, "verifies more than " + VERIFICATIONS + " texts");
  }

  void countEdit(Draft draft, Source source, List<Splice> splices) {
    int file = source.length();
    long parsed = 0;
    for (Splice splice : splices) {
      Routine member = draft.outline().at(source, splice.start());
      parsed =
          Math.max(
              parsed,
              member != null && splice.end() < member.span().end()
                  ? Math.min(MEMBER_CAP, length(member.span()))
                  : Math.min(FILE_CAP, file));
    }
    countReading(parsed + file / COPIED_PER_READ);
  }

  public void countReading(long characters) {
    read += isSearching ? 0 : characters;
    require(read <= READING, step, "works through more than " + READING + " characters of code");
  }

  /** The hints that a search has found are bounded by its time, so their edits do not count. */
  public <T> @Nullable T inSearch(Supplier<@Nullable T> work) {
    isSearching = true;
    try {
      return work.get();
    } finally {
      isSearching = false;
    }
  }

  public void limitCode(long characters) {
    limitCode(step, characters);
  }

  public static void limitCode(Span place, long characters) {
    require(mayMake(characters), place, "makes more than " + CODE + " characters of code");
  }

  public static boolean mayMake(long characters) {
    return characters <= CODE;
  }

  public static int length(Span span) {
    return span.end() - span.start();
  }

  private static void require(boolean holds, Span place, String excess) {
    if (!holds) {
      throw new UnsupportedException(place, "a step that " + excess);
    }
  }
}
