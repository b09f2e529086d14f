package dtac.eval.refute;

import dtac.eval.Inputs;
import dtac.eval.Interpreter;
import dtac.eval.Outcome;
import dtac.eval.claims.Culprit;
import dtac.eval.compile.Inspector;
import dtac.eval.input.Choices;
import dtac.eval.input.Drawer;
import dtac.eval.input.InputMaker;
import dtac.eval.input.Landmarks;
import dtac.eval.input.Scenario;
import dtac.eval.input.Shrinker;
import dtac.eval.state.Chooser;
import dtac.eval.state.Heap;
import dtac.eval.state.RunState;
import dtac.eval.state.Violation;
import dtac.eval.state.Watcher;
import dtac.eval.stop.Undecided;
import dtac.eval.text.InputReader;
import dtac.eval.text.InputWriter;
import dtac.eval.text.UnreadableInput;
import dtac.eval.value.BoolValue;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Turns a run that has failed into a counterexample: shrinks it, writes it, reads that back and
 * runs it again.
 */
final class Confirmation {
  private static final long STEPS_OF_SHRINKING = 400_000;
  private final Interpreter interpreter;
  private final InputMaker maker;
  private final Landmarks landmarks;
  private final Violation fault;
  private final long steps;

  /** The steps are those that one run may take. */
  Confirmation(Interpreter interpreter, Landmarks landmarks, Violation fault, long steps) {
    this.interpreter = interpreter;
    this.maker = new InputMaker(interpreter);
    this.landmarks = landmarks;
    this.fault = fault;
    this.steps = steps;
  }

  /** Whether two failures are of one check. */
  static boolean isSame(Violation one, Violation other) {
    return one.kind() == other.kind()
        && one.place().equals(other.place())
        && one.blamed().declaration.id().equals(other.blamed().declaration.id())
        && Objects.equals(spanOf(one.subject()), spanOf(other.subject()));
  }

  private static @Nullable Span spanOf(@Nullable Expr e) {
    return e == null ? null : e.span();
  }

  /**
   * Null if the member's own precondition or assumptions rule the scenario out, or if it has no
   * text.
   */
  @Nullable Counterexample of(Scenario found) {
    Scenario first = rerun(found);
    if (first == null) {
      return null;
    }
    Scenario small =
        new Shrinker(interpreter, landmarks)
            .shrink(first, this::rerun, () -> maker.spent() < STEPS_OF_SHRINKING);
    Id member = small.inputs().member();
    // Fields are read from the text as they are needed, so a second writing has only those that
    // matter.
    Map<String, String> whole = write(small).text();
    Replay needed = replay(member, whole);
    Replay last = needed == null ? null : replay(member, needed.names.text());
    return last == null ? null : explain(member, last);
  }

  private @Nullable Scenario rerun(Scenario scenario) {
    Heap heap = scenario.inputs().heap();
    Choices choices =
        new Choices(
            scenario.choices(),
            new Drawer(interpreter, landmarks, heap, new SplittableRandom(0), 1));
    return maker.run(scenario.inputs(), new RunState(heap, choices, Watcher.NONE, steps))
                instanceof Outcome.Failed failed
            && isSame(failed.violation(), fault)
        ? new Scenario(scenario.inputs(), choices.made())
        : null;
  }

  private InputWriter write(Scenario scenario) {
    InputWriter writer = new InputWriter(interpreter.types(), 0);
    writer.add(scenario.inputs());
    for (int i = 0; i < scenario.choices().size(); i++) {
      Choices.Choice choice = scenario.choices().get(i);
      writer.add(InputReader.CHOICE + (i + 1), choice.value(), choice.type());
    }
    return writer;
  }

  private record Replay(
      Map<String, String> text, InputWriter names, Violation violation, PathLog path) {}

  private @Nullable Replay replay(Id member, Map<String, String> text) {
    Heap heap = new Heap();
    InputReader reader = new InputReader(interpreter.types(), text, heap, Chooser.NONE);
    Choices choices = new Choices(List.of(), reader);
    PathLog path = new PathLog();
    try {
      Inputs inputs = reader.inputs(member);
      return interpreter.run(inputs, new RunState(heap, choices, path, steps))
                  instanceof Outcome.Failed failed
              && isSame(failed.violation(), fault)
          ? new Replay(text, write(new Scenario(inputs, choices.made())), failed.violation(), path)
          : null;
    } catch (UnreadableInput | Undecided noText) {
      return null;
    }
  }

  private Counterexample explain(Id member, Replay replay) {
    Violation violation = replay.violation;
    Expr subject = violation.subject();
    Inspector inspector = interpreter.inspect(violation.scope(), Chooser.NONE, steps);
    replay.names.text();
    boolean isClaim = subject != null && inspector.tryValue(subject) == BoolValue.FALSE;
    Culprit culprit =
        subject == null
            ? null
            : isClaim
                ? Culprit.of(subject, inspector, () -> Culprit.Side.NEITHER)
                : new Culprit(subject, true, new Culprit.Scope(inspector, null, null));
    Map<String, String> values =
        culprit == null
            ? Map.of()
            : ClaimParts.of(culprit.term(), culprit.scope().inspector(), replay.names);
    return new Counterexample(
        member,
        violation.kind(),
        violation.place(),
        spanOf(subject),
        culprit == null ? null : culprit.term().span(),
        replay.text,
        replay.path.turns(),
        values);
  }
}
