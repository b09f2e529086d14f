package dtac.mapping.prove;

import dtac.ivl.Command;
import dtac.ivl.Provenance;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random commands over two integers whose arbitrary values lie in a small range. */
final class RandomPrograms {
  static final List<Term.Variable> VARIABLES =
      List.of(new Term.Variable("a", Sort.Basic.INT), new Term.Variable("b", Sort.Basic.INT));
  static final int LOWEST = -1;
  static final int HIGHEST = 2;

  private final Random random;
  private final boolean loops;
  private int checkCount;

  private RandomPrograms(long seed, boolean loops) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.loops = loops;
  }

  /** The origins of the checks are distinct integers. */
  static Command of(long seed, boolean loops) {
    RandomPrograms programs = new RandomPrograms(seed, loops);
    return Programs.all(
        havoc(VARIABLES.get(0)), havoc(VARIABLES.get(1)), programs.sequence(3, List.of()));
  }

  private static Command havoc(Term.Variable variable) {
    return Programs.all(
        new Command.Havoc(List.of(variable)),
        Programs.assume(
            TermFactory.within(
                TermFactory.integer(LOWEST), variable, TermFactory.integer(HIGHEST + 1))));
  }

  private Command sequence(int depth, List<String> labels) {
    List<Command> commands = new ArrayList<>();
    for (int count = 1 + random.nextInt(2 + depth); count > 0; count--) {
      commands.add(depth > 0 && random.nextInt(5) < 2 ? compound(depth - 1, labels) : simple());
    }
    if (!labels.isEmpty() && random.nextInt(5) == 0) {
      commands.add(new Command.Exit(labels.get(random.nextInt(labels.size()))));
    }
    return new Command.Sequence(commands);
  }

  private Command simple() {
    return switch (random.nextInt(10)) {
      case 0 -> havoc(variable());
      case 1 -> Programs.assume(condition());
      case 2, 3, 4, 5 -> Programs.set(variable(), number(2));
      default -> new Command.Check(claim(), origin(), random.nextInt(4) > 0);
    };
  }

  private Command compound(int depth, List<String> labels) {
    String label = "label" + random.nextInt(2);
    List<String> inner = new ArrayList<>(labels);
    inner.add(label);
    return switch (random.nextInt(loops ? 8 : 4)) {
      case 0 -> Programs.branch(condition(), sequence(depth, labels), sequence(depth, labels));
      case 1 -> new Command.Choice(List.of(sequence(depth, labels), simple(), simple()));
      case 2 -> new Command.Aside(sequence(depth, List.of()));
      case 3 -> new Command.Block(label, sequence(depth, inner));
      default -> {
        Command body =
            Programs.branch(condition(), sequence(depth, inner), new Command.Exit(label));
        yield new Command.Block(label, new Command.Loop(invariants(), body));
      }
    };
  }

  private List<Command.Invariant> invariants() {
    Term claim = claim();
    return random.nextBoolean()
        ? List.of()
        : List.of(
            new Command.Invariant(claim, origin(), origin()),
            new Command.Invariant(claim, null, null));
  }

  private Provenance origin() {
    return new Provenance(checkCount++);
  }

  /** More often true than false. */
  private Term claim() {
    return switch (random.nextInt(3)) {
      case 0 -> TermFactory.le(variable(), TermFactory.integer(random.nextInt(6)));
      case 1 -> TermFactory.le(TermFactory.integer(-random.nextInt(4)), variable());
      default -> TermFactory.or(condition(), condition());
    };
  }

  private Term condition() {
    Term left = number(random.nextInt(2));
    Term right = number(0);
    Term comparison =
        switch (random.nextInt(3)) {
          case 0 -> TermFactory.lt(left, right);
          case 1 -> TermFactory.le(left, right);
          default -> TermFactory.eq(left, right);
        };
    return random.nextBoolean() ? comparison : TermFactory.not(comparison);
  }

  private Term number(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 6)) {
      case 0 -> variable();
      case 1 -> TermFactory.integer(random.nextInt(6) - 1);
      case 2, 3 -> TermFactory.add(variable(), number(depth - 1));
      case 4 -> TermFactory.sub(number(depth - 1), number(0));
      default ->
          TermFactory.ite(TermFactory.lt(number(0), number(0)), number(depth - 1), number(0));
    };
  }

  private Term.Variable variable() {
    return VARIABLES.get(random.nextInt(VARIABLES.size()));
  }
}
