package dtac.eval.refute;

import static java.util.Objects.requireNonNull;

import dtac.eval.Interpreter;
import dtac.eval.Outcome;
import dtac.eval.claims.Culprit;
import dtac.eval.compile.Inspector;
import dtac.eval.input.Drawer;
import dtac.eval.input.InputMaker;
import dtac.eval.input.Landmarks;
import dtac.eval.state.Activation;
import dtac.eval.state.Heap;
import dtac.eval.state.RunState;
import dtac.eval.state.Watcher;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.text.InputWriter;
import dtac.eval.value.BoolValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.Value;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Finds out why an invariant that no run breaks cannot be proved. It runs up to the loop, changes
 * what the loop assigns so that the invariants still hold, and runs one round.
 */
public final class InductionBreaker {
  private static final long STEPS = 400_000;
  private static final long STEPS_OF_A_RUN = 20_000;
  private static final int MOST_RUNS = 600;
  private static final int CHANGES_PER_RUN = 8;

  /** Of so many states, the one with the shortest text is shown. */
  private static final int COMPARED = 12;

  private final Interpreter interpreter;
  private final Id member;
  private final InputMaker maker;

  public InductionBreaker(Interpreter interpreter, Id member) {
    this.interpreter = interpreter;
    this.member = member;
    this.maker = new InputMaker(interpreter);
  }

  /** For a check that an invariant is maintained. Null if it finds no such state. */
  public @Nullable BrokenInvariant search(Obligation check) {
    LoopUses loop = LoopUses.around(check.span(), interpreter.program().declaration(member));
    Landmarks landmarks = Landmarks.of(member, interpreter.types());
    SplittableRandom random = new SplittableRandom(1);
    List<BrokenInvariant> found = new ArrayList<>();
    for (int run = 0;
        loop != null
            && run < MOST_RUNS
            && maker.spent() < STEPS
            && found.size() < COMPARED
            && !Thread.currentThread().isInterrupted();
        run++) {
      BrokenInvariant broken =
          new Round(
                  loop,
                  new Drawer(
                      interpreter,
                      landmarks,
                      new Heap(),
                      random.split(),
                      2 + random.nextInt(2 + run / 60)))
              .breaks(check.span());
      if (broken != null) {
        found.add(broken);
      }
    }
    return found.stream()
        .min(Comparator.comparingInt(each -> each.state().toString().length()))
        .orElse(null);
  }

  /** One run, which is changed at some visit of the loop's head and ends at the next. */
  private final class Round implements Watcher {
    private final LoopUses loop;
    private final Drawer drawer;
    private final InputWriter names = new InputWriter(interpreter.types(), 0);
    private int visitsLeft;
    private @Nullable Map<String, String> changed;

    Round(LoopUses loop, Drawer drawer) {
      this.loop = loop;
      this.drawer = drawer;
      this.visitsLeft = drawer.random.nextInt(4);
    }

    @Nullable BrokenInvariant breaks(Span invariant) {
      Outcome outcome;
      try {
        outcome =
            maker
                .attempt(
                    maker.draw(member, drawer),
                    drawer,
                    () -> new RunState(drawer.heap, drawer, this, STEPS_OF_A_RUN))
                .outcome();
      } catch (Undecided noInput) {
        return null;
      }
      if (changed == null
          || !(outcome instanceof Outcome.Failed failed)
          || failed.violation().kind() != ObligationKind.INVARIANT_MAINTAINED) {
        return null;
      }
      Expr clause = requireNonNull(failed.violation().subject());
      Culprit culprit =
          Culprit.of(
              clause,
              interpreter.inspect(failed.violation().scope(), drawer, STEPS_OF_A_RUN),
              () -> Culprit.Side.NEITHER);
      return Counterexample.contains(clause.span(), invariant)
          ? new BrokenInvariant(
              loop.loop().span(),
              changed,
              ClaimParts.of(culprit.term(), culprit.scope().inspector(), names))
          : null;
    }

    @Override
    public void atLoopHead(Stmt statement, Activation state) {
      if (!statement.span().equals(loop.loop().span()) || visitsLeft-- > 0) {
        return;
      }
      int time = drawer.heap.time();
      for (int tries = 0; changed == null && tries < CHANGES_PER_RUN; tries++) {
        drawer.heap.rewind(time);
        Inspector inspector = change(state);
        boolean holds =
            loop.head().invariants().stream()
                .allMatch(clause -> inspector.tryValue(clause.condition()) == BoolValue.TRUE);
        state.run.spend(inspector.state().run.spent() + 20);
        if (holds) {
          changed = describe(inspector);
          state.slots = inspector.state().slots;
          return;
        }
      }
      throw Abandoned.excludedBy("the end of the round");
    }

    @Override
    public void tested(Stmt statement, boolean goesOn) {
      if (changed != null && !goesOn && statement.span().equals(loop.loop().span())) {
        throw Abandoned.excludedBy("the end of the loop");
      }
    }

    private Inspector change(Activation state) {
      Inspector before = interpreter.inspect(state.frozen(), drawer, STEPS_OF_A_RUN);
      for (Expr term : loop.written()) {
        if (before.tryValue(term) instanceof ObjectValue array && array.isArray()) {
          for (int cell = 0; cell < array.cellCount(); cell++) {
            if (drawer.random.nextInt(3) == 0) {
              drawer.heap.write(array, cell, drawer.draw(array.layout().typeOf(cell)));
            }
          }
        } else if (term instanceof Expr.Field field
            && state.self instanceof ObjectValue object
            && !interpreter.types().traits.mayShowReferences(term.type())
            && drawer.random.nextBoolean()) {
          drawer.heap.write(
              object, object.layout().cellOf(field.target().member()), drawer.draw(term.type()));
        }
      }
      Inspector inspector = interpreter.inspect(state.frozen(), drawer, STEPS_OF_A_RUN);
      loop.assigned().stream()
          .filter(each -> drawer.random.nextBoolean())
          .forEach(each -> inspector.assign(each, drawer.draw(each.type())));
      return inspector;
    }

    private Map<String, String> describe(Inspector inspector) {
      Map<String, String> state = new LinkedHashMap<>();
      for (Expr term : loop.terms()) {
        Value value = inspector.tryValue(term);
        String name = requireNonNull(LoopUses.nameOf(term));
        if (value instanceof ObjectValue object && !object.isArray()) {
          names.add(name, value, term.type());
        }
        String text = value == null ? name : ClaimParts.write(value, term.type(), inspector, names);
        if (!text.equals(name)) {
          state.put(name, text);
        }
      }
      return Collections.unmodifiableMap(state);
    }
  }
}
