package dtac.benchmarks.crosscheck;

import dtac.benchmarks.random.RandomProgram;
import dtac.eval.Interpreter;
import dtac.eval.state.Chooser;
import dtac.eval.state.Watcher;
import dtac.eval.text.ValueWriter;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.Value;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a run of a random program saw at its {@code observe} lines, and the texts that are made from
 * that.
 */
final class ObservedValues implements Watcher, Chooser {
  private static final String PLAIN = "observe ";
  private static final String GHOST = "observe ghost ";

  /**
   * A ghost value cannot be printed, so the run shows it by the place of the choice that it asks
   * for.
   */
  private static final String BRANCHES = "if %s { if * {} } else { if * {} }";

  /** A line that saw more values gets no assertion. */
  private static final int MOST_VALUES = 4;

  /** One value that was seen, on a line that counts from 1. */
  record Visit(int line, String value) {}

  private final List<String> lines;
  private final Interpreter interpreter;
  private final List<Visit> visits = new ArrayList<>();

  ObservedValues(RandomProgram program, Interpreter interpreter) {
    this.lines = program.lines();
    this.interpreter = interpreter;
  }

  /** The text whose run shows the values. All texts of a program have the same lines. */
  static String watchedText(RandomProgram program) {
    return program.lines().stream()
        .map(ObservedValues::watched)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private static String watched(String line) {
    String code = line.stripLeading();
    return !code.startsWith(PLAIN)
        ? line
        : margin(line) + (code.startsWith(GHOST) ? BRANCHES : "print %s;").formatted(subject(line));
  }

  private static String margin(String line) {
    return line.substring(0, line.indexOf(PLAIN));
  }

  private static String subject(String line) {
    String code = line.stripLeading();
    return code.substring((code.startsWith(GHOST) ? GHOST : PLAIN).length());
  }

  List<Visit> visits() {
    return visits;
  }

  /** The text that asserts what was seen, but for one visit, whose value it denies. */
  String assertingText(@Nullable Visit denied) {
    Map<Integer, Set<String>> seen = valuesByLine();
    StringBuilder text = new StringBuilder();
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      Set<String> values = seen.get(number);
      if (denied != null && denied.line == number) {
        line = margin(line) + "assert (%s) != %s;".formatted(subject(line), denied.value);
      } else if (values == null) {
        line = watched(line);
      } else if (values.size() == 1) {
        line =
            margin(line) + "assert (%s) == %s;".formatted(subject(line), values.iterator().next());
      } else {
        line =
            margin(line)
                + "assert var seen := %s; seen == %s;"
                    .formatted(subject(line), String.join(" || seen == ", values));
      }
      text.append(line).append('\n');
    }
    return text.toString();
  }

  /** Of the lines that get an assertion. */
  Map<Integer, Set<String>> valuesByLine() {
    Map<Integer, Set<String>> seen = new HashMap<>();
    visits.forEach(
        visit -> seen.computeIfAbsent(visit.line, line -> new LinkedHashSet<>()).add(visit.value));
    seen.values().removeIf(values -> values.size() > MOST_VALUES);
    return seen;
  }

  @Override
  public void printed(Expr argument, Type type, Value value) {
    ValueWriter writer =
        new ValueWriter(
            interpreter.types(),
            object -> {
              throw new IllegalStateException("an object is observed");
            });
    visits.add(new Visit(argument.span().line(), writer.write(value, type)));
  }

  /** Choices depend on the line alone, so that the runs of both texts make the same. */
  @Override
  public int oneOf(int count, Span place) {
    String line = lines.get(place.line() - 1);
    if (line.stripLeading().startsWith(GHOST)) {
      visits.add(
          new Visit(
              place.line(), Boolean.toString(place.column() < watched(line).lastIndexOf("else"))));
    }
    return place.line() % count;
  }

  /** The first two values are in every newtype of the grammar. */
  @Override
  public Value any(Type type, Span place) {
    List<Value> values = interpreter.smallValues().of(type).values();
    return values.size() < 2 ? Chooser.NONE.any(type, place) : values.get(place.line() % 2);
  }

  @Override
  public Value input(ObjectValue object, int cell) {
    return Chooser.NONE.input(object, cell);
  }
}
