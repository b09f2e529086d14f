package dtac.cli.logs;

import dtac.front.typed.Id;
import dtac.mapping.MemberResult;
import dtac.service.options.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The lines of {@code --progress}. Members end in any order, and are awaited in source order. */
public final class ProgressLines {
  /** How much is told. */
  public enum Level {
    NONE,
    SYMBOL,
    BATCH;

    /**
     * Reads the value of the option, if it has one.
     *
     * @throws InputException if the value is none of them
     */
    public static Level parse(@Nullable String value) {
      try {
        return value == null ? NONE : valueOf(value.toUpperCase(Locale.ROOT));
      } catch (IllegalArgumentException e) {
        throw new InputException("--progress takes None, Symbol or Batch, not '" + value + "'");
      }
    }
  }

  private final Level level;
  private final List<Id> members;
  private final Consumer<String> lines;
  private final Set<Id> finished = new HashSet<>();
  private int awaited;

  /** Tells of the first member at once. */
  public ProgressLines(Level level, List<Id> members, Consumer<String> lines) {
    this.level = level;
    this.members = members;
    this.lines = lines;
    announce();
  }

  /** Any thread may call this. */
  public synchronized void finished(MemberResult result) {
    List<LogEntry> scopes = level == Level.BATCH ? LogEntry.of(result) : List.of();
    for (int i = 0; i < scopes.size(); i++) {
      LogEntry scope = scopes.get(i);
      String part = scope.ofBody() || scopes.size() == 1 ? "entire body" : "contract consistency";
      lines.accept(
          "Verified %s/%s of %s: %s - %s (time: %s, resource count: %s)"
              .formatted(
                  i + 1,
                  scopes.size(),
                  scope.member(),
                  part,
                  scope.outcome().phrase,
                  scope.duration().replaceFirst("^0", ""),
                  scope.resources()));
    }
    finished.add(result.id());
    while (awaited < members.size() && finished.contains(members.get(awaited))) {
      awaited++;
      announce();
    }
  }

  private void announce() {
    if (level != Level.NONE && awaited < members.size()) {
      lines.accept(
          "Verified %s/%s symbols. Waiting for %s to verify."
              .formatted(awaited, members.size(), members.get(awaited)));
    }
  }
}
