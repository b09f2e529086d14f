package dtac.mapping.prove;

import dtac.ivl.Command;
import dtac.ivl.Primitive;
import dtac.ivl.Provenance;
import dtac.ivl.Term;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes all runs of a random program at once, with loops cut short. Methods return the states. */
final class Interpreter implements Command.Visitor<Set<Interpreter.State>> {
  private static final int ROUNDS = 5;

  /** A run ends before its numbers can overflow. */
  private static final long LARGEST = 1000;

  record State(long a, long b) {
    State with(Term.Variable variable, long value) {
      return variable.name().equals("a") ? new State(value, b) : new State(a, value);
    }
  }

  private final Set<Provenance> failing = new HashSet<>();
  private Map<String, Set<State>> exits = Map.of();
  private Set<State> states = Set.of(new State(0, 0));

  /** The checks that some run fails. */
  static Set<Provenance> failures(Command program) {
    Interpreter interpreter = new Interpreter();
    program.accept(interpreter);
    return interpreter.failing;
  }

  private static long value(Term term, State state) {
    if (term instanceof Term.Variable variable) {
      return variable.name().equals("a") ? state.a() : state.b();
    } else if (term instanceof Term.Whole whole) {
      return whole.value().longValueExact();
    }
    Term.Apply apply = (Term.Apply) term;
    long[] of = apply.arguments().stream().mapToLong(part -> value(part, state)).toArray();
    return switch ((Primitive) apply.operator()) {
      case NOT -> 1 - of[0];
      case AND -> of[0] & of[1];
      case OR -> of[0] | of[1];
      case EQ -> of[0] == of[1] ? 1 : 0;
      case LT -> of[0] < of[1] ? 1 : 0;
      case LE -> of[0] <= of[1] ? 1 : 0;
      case ADD -> of[0] + of[1];
      case SUB -> of[0] - of[1];
      case ITE -> of[0] == 1 ? of[1] : of[2];
      default -> throw new IllegalArgumentException(apply.operator().toString());
    };
  }

  private Set<State> become(Set<State> next) {
    states = next;
    return next;
  }

  private Set<State> where(Term condition) {
    return states.stream().filter(s -> value(condition, s) == 1).collect(Collectors.toSet());
  }

  @Override
  public Set<State> assign(Command.Assign c) {
    return become(
        states.stream()
            .filter(state -> Math.abs(value(c.value(), state)) <= LARGEST)
            .map(state -> state.with(c.target(), value(c.value(), state)))
            .collect(Collectors.toSet()));
  }

  @Override
  public Set<State> havoc(Command.Havoc c) {
    Set<State> next = new HashSet<>();
    for (int value = RandomPrograms.LOWEST; value <= RandomPrograms.HIGHEST; value++) {
      for (State state : states) {
        next.add(state.with(c.targets().get(0), value));
      }
    }
    return become(next);
  }

  @Override
  public Set<State> assume(Command.Assume c) {
    return become(where(c.condition()));
  }

  @Override
  public Set<State> check(Command.Check c) {
    Set<State> passing = where(c.condition());
    if (passing.size() < states.size()) {
      failing.add(c.origin());
    }
    return c.assumedAfter() ? become(passing) : states;
  }

  @Override
  public Set<State> sequence(Command.Sequence c) {
    for (Command command : c.commands()) {
      command.accept(this);
    }
    return states;
  }

  @Override
  public Set<State> choice(Command.Choice c) {
    Set<State> before = states;
    Set<State> after = new HashSet<>();
    for (Command branch : c.branches()) {
      states = before;
      after.addAll(branch.accept(this));
    }
    return become(after);
  }

  @Override
  public Set<State> aside(Command.Aside c) {
    Set<State> before = states;
    c.body().accept(this);
    return become(before);
  }

  @Override
  public Set<State> loop(Command.Loop c) {
    establish(c.invariants(), true);
    for (int round = 0; round < ROUNDS; round++) {
      c.body().accept(this);
      establish(c.invariants(), false);
    }
    return become(Set.of());
  }

  private void establish(List<Command.Invariant> invariants, boolean onEntry) {
    for (Command.Invariant invariant : invariants) {
      Provenance origin = onEntry ? invariant.onEntry() : invariant.maintained();
      if (origin == null) {
        become(where(invariant.condition()));
      } else {
        check(new Command.Check(invariant.condition(), origin, false));
      }
    }
  }

  @Override
  public Set<State> block(Command.Block c) {
    Map<String, Set<State>> outer = exits;
    Set<State> after = new HashSet<>();
    exits = new HashMap<>(outer);
    exits.put(c.label(), after);
    after.addAll(c.body().accept(this));
    exits = outer;
    return become(after);
  }

  @Override
  public Set<State> exit(Command.Exit c) {
    exits.getOrDefault(c.label(), Set.of()).addAll(states);
    return become(Set.of());
  }
}
