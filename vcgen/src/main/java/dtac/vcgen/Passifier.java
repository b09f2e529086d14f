package dtac.vcgen;

import dtac.ivl.Command;
import dtac.ivl.Function;
import dtac.ivl.Provenance;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermRewriter;
import dtac.vcgen.Passive.Kind;
import dtac.vcgen.Passive.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Brings a body without loops into passive form. An assignment makes a new version of its target
 * and assumes an equality, so that the solver sees the value as a term even if it is never read.
 */
final class Passifier implements Command.Visitor<Void> {
  /** In the names of made-up variables; no front end has a use for it. */
  static final char MARK = '\0';

  private static final int LONG_CHAIN = 32;

  private final List<Step> steps = new ArrayList<>();
  private final List<Provenance> checks = new ArrayList<>();
  private Map<String, List<Path>> exits = new HashMap<>();
  private @Nullable Path path = new Path(0, new LinkedHashMap<>());
  private final Map<Term, List<Term>> definitions = new HashMap<>();
  private final JoinBounds bounds;
  private final Command body;
  private @Nullable LastReads reads;

  /** The place that has been reached, as {@link LastReads} counts. */
  private int place;

  private int versionCount;

  private Passifier(Command body, Predicate<Function> isIdentity) {
    this.body = body;
    this.bounds = new JoinBounds(isIdentity, term -> List.of());
    steps.add(new Step(Kind.ASSUME, TermFactory.TRUE, List.of(), Passive.NO_CHECK));
  }

  static Passive run(Command body, Predicate<Function> isIdentity) {
    Passifier passifier = new Passifier(body, isIdentity);
    body.accept(passifier);
    return new Passive(passifier.steps, passifier.checks, passifier.definitions);
  }

  /** The end of the runs that reach a point: their last step, and what each variable stands for. */
  private final class Path {
    private final Map<Term.Variable, Term> versions;
    private int last;
    private @Nullable TermRewriter reader;

    Path(int last, Map<Term.Variable, Term> versions) {
      this.last = last;
      this.versions = versions;
    }

    Path fork() {
      return new Path(last, new LinkedHashMap<>(versions));
    }

    Term version(Term.Variable variable) {
      return versions.getOrDefault(variable, variable);
    }

    void set(Term.Variable variable, Term version) {
      versions.put(variable, version);
      reader = null;
    }

    Term read(Term term) {
      if (reader == null) {
        reader =
            new TermRewriter() {
              @Override
              protected @Nullable Term before(Term part) {
                if (part instanceof Term.Quantifier quantifier) {
                  refuseCapture(quantifier);
                }
                return part instanceof Term.Variable variable ? version(variable) : null;
              }
            };
      }
      return reader.rewrite(term);
    }

    private void refuseCapture(Term.Quantifier quantifier) {
      for (Term.Variable variable : quantifier.variables()) {
        if (versions.containsKey(variable)) {
          throw new IllegalArgumentException("a quantifier binds the variable " + variable.name());
        }
      }
    }

    void assume(Term condition) {
      if (!TermFactory.isTrue(condition)) {
        add(Kind.ASSUME, condition, Passive.NO_CHECK);
      }
    }

    void add(Kind kind, Term condition, int check) {
      steps.add(new Step(kind, condition, List.of(last), check));
      last = steps.size() - 1;
    }
  }

  private Term.Variable newVersion(Term.Variable variable) {
    return new Term.Variable(variable.name() + MARK + ++versionCount, variable.sort());
  }

  private @Nullable Path join(List<Path> paths) {
    if (paths.size() <= 1) {
      return paths.isEmpty() ? null : paths.get(0);
    }
    Set<Term.Variable> variables = new LinkedHashSet<>();
    for (Path each : paths) {
      variables.addAll(each.versions.keySet());
    }
    Map<Term.Variable, Term> versions = new LinkedHashMap<>();
    List<Term> ranges = new ArrayList<>();
    reads = reads == null ? new LastReads(body) : reads;
    for (Term.Variable variable : variables) {
      if (reads.isReadFrom(place, variable)) {
        versions.put(variable, merge(variable, paths, ranges));
      }
    }
    List<Integer> ends = new ArrayList<>();
    for (Path each : paths) {
      ends.add(each.last);
    }
    steps.add(new Step(Kind.ASSUME, TermFactory.TRUE, ends, Passive.NO_CHECK));
    Path joined = new Path(steps.size() - 1, versions);
    ranges.forEach(joined::assume);
    return joined;
  }

  private Term merge(Term.Variable variable, List<Path> paths, List<Term> ranges) {
    Term first = paths.get(0).version(variable);
    boolean agree = true;
    for (Path each : paths) {
      agree &= each.version(variable).equals(first);
    }
    if (agree) {
      return first;
    }
    Term merged = newVersion(variable);
    for (Path each : paths) {
      each.add(Kind.MERGE, TermFactory.eq(merged, each.version(variable)), Passive.NO_CHECK);
    }
    List<Term> values = paths.stream().map(each -> each.version(variable)).toList();
    definitions.put(merged, values);
    ranges.add(bounds.merged(merged, values));
    return merged;
  }

  @Override
  public Void assign(Command.Assign c) {
    place++;
    if (path != null) {
      Term value = path.read(c.value());
      if (value instanceof Term.Apply || value instanceof Term.Quantifier) {
        Term version = newVersion(c.target());
        path.assume(TermFactory.eq(version, value));
        path.assume(bounds.assigned(version, value));
        definitions.put(version, List.of(value));
        value = version;
      }
      path.set(c.target(), value);
    }
    return null;
  }

  @Override
  public Void havoc(Command.Havoc c) {
    if (path != null) {
      for (Term.Variable target : c.targets()) {
        path.set(target, newVersion(target));
      }
    }
    return null;
  }

  @Override
  public Void assume(Command.Assume c) {
    place++;
    if (path != null) {
      Term condition = path.read(c.condition());
      if (TermFactory.isFalse(condition)) {
        path = null;
      } else {
        path.assume(condition);
      }
    }
    return null;
  }

  @Override
  public Void check(Command.Check c) {
    place++;
    if (path != null) {
      Term condition = path.read(c.condition());
      if (!TermFactory.isTrue(condition)) {
        path.add(c.assumedAfter() ? Kind.CHECK_AND_ASSUME : Kind.CHECK, condition, checks.size());
      }
    }
    checks.add(c.origin());
    return null;
  }

  @Override
  public Void sequence(Command.Sequence c) {
    for (Command command : c.commands()) {
      command.accept(this);
    }
    return null;
  }

  @Override
  public Void choice(Command.Choice c) {
    List<Path> ends = new ArrayList<>();
    runBranches(c, isLongChain(c, LONG_CHAIN), ends);
    path = join(ends);
    return null;
  }

  /**
   * If flat, the branches of a choice that ends a branch join with these, so that no value passes
   * through many joins.
   */
  private void runBranches(Command.Choice c, boolean flat, List<Path> ends) {
    Path before = path;
    for (Command branch : c.branches()) {
      path = before == null ? null : before.fork();
      runToEnd(branch, flat, ends);
    }
  }

  private void runToEnd(Command command, boolean flat, List<Path> ends) {
    if (flat && command instanceof Command.Choice choice) {
      runBranches(choice, true, ends);
    } else if (flat
        && command instanceof Command.Sequence sequence
        && !sequence.commands().isEmpty()) {
      List<Command> commands = sequence.commands();
      commands.subList(0, commands.size() - 1).forEach(each -> each.accept(this));
      runToEnd(commands.get(commands.size() - 1), true, ends);
    } else {
      command.accept(this);
      if (path != null) {
        ends.add(path);
      }
    }
  }

  /**
   * Whether so many choices each end the last branch of the one before, as after {@code else if}.
   */
  private static boolean isLongChain(Command command, int length) {
    List<Command> parts =
        command instanceof Command.Choice choice
            ? choice.branches()
            : command instanceof Command.Sequence sequence ? sequence.commands() : List.of();
    return length == 0
        || (!parts.isEmpty()
            && isLongChain(
                parts.get(parts.size() - 1),
                command instanceof Command.Choice ? length - 1 : length));
  }

  @Override
  public Void aside(Command.Aside c) {
    Path before = path;
    Map<String, List<Path>> outerExits = exits;
    path = before == null ? null : before.fork();
    exits = new HashMap<>();
    c.body().accept(this);
    exits = outerExits;
    path = before;
    return null;
  }

  @Override
  public Void loop(Command.Loop c) {
    throw new IllegalArgumentException("loops must be cut first");
  }

  @Override
  public Void block(Command.Block c) {
    List<Path> ends = new ArrayList<>();
    List<Path> shadowed = exits.put(c.label(), ends);
    c.body().accept(this);
    if (shadowed == null) {
      exits.remove(c.label());
    } else {
      exits.put(c.label(), shadowed);
    }
    if (path != null) {
      ends.add(path);
    }
    path = join(ends);
    return null;
  }

  @Override
  public Void exit(Command.Exit c) {
    List<Path> ends = exits.get(c.label());
    if (ends == null) {
      throw new IllegalArgumentException("no block to exit is labelled " + c.label());
    }
    if (path != null) {
      ends.add(path);
    }
    path = null;
    return null;
  }
}
