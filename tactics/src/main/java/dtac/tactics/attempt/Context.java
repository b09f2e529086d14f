package dtac.tactics.attempt;

import dtac.front.obligation.ObligationKind;
import dtac.front.source.Source;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.mapping.Goal;
import dtac.tactics.code.Code;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.TacticValue;
import dtac.tactics.code.Trees;
import dtac.tactics.edit.Block;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Gap;
import dtac.tactics.edit.Place;
import dtac.tactics.edit.Routine;
import dtac.tactics.edit.Routines;
import dtac.tactics.edit.Sites;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The variables that no pattern binds: those of the goal, and those of the member. */
public final class Context {
  public static final String MEMBER = "?meth";
  public static final Set<String> OF_GOAL = Set.of("?error", "?err_arg", "?err_prop");
  public static final List<String> OF_MEMBER = List.of(MEMBER, "?pre", "?post", "?arg");

  /** The goals that come with their hypotheses, being conjuncts of a claim. */
  private static final Set<ObligationKind> CLAIMS =
      Set.of(
          ObligationKind.ASSERTION,
          ObligationKind.POSTCONDITION,
          ObligationKind.INVARIANT_ENTRY,
          ObligationKind.INVARIANT_MAINTAINED,
          ObligationKind.FORALL_POSTCONDITION,
          ObligationKind.CALC_STEP);

  private Context() {}

  /** The attempts in which those of some variables that belong to the context have a value. */
  public static List<Env> choose(Set<String> variables, Env start) {
    Env env = start;
    if (variables.stream()
        .anyMatch(name -> OF_GOAL.contains(name) && start.scope().lookup(name) == null)) {
      env.pass().requireGoal();
      env = env.usingGoal();
    }
    List<Env> choices = List.of(env);
    for (String variable : OF_MEMBER) {
      if (variables.contains(variable) && env.scope().lookup(variable) == null) {
        List<Env> next = new ArrayList<>();
        choices.forEach(
            choice -> members(choice).forEach(inMember -> next.addAll(values(variable, inMember))));
        if (next.isEmpty()) {
          throw new Inapplicable("there is nothing for " + variable + " to stand for");
        }
        choices = next;
      }
    }
    return choices;
  }

  /** The member that the attempt is in, if that is settled. */
  public static @Nullable Routine member(Env env) {
    String aimed = env.aim().member();
    Env.Last last = env.last();
    return aimed != null ? env.routine(aimed) : last != null ? env.routine(last.member()) : null;
  }

  /**
   * The attempts in which the member is settled: by a position, a match or the goal, or else
   * freely.
   */
  public static List<Env> members(Env env) {
    List<Place> places = env.aim().places();
    if (env.aim().member() != null || (places == null && env.last() != null)) {
      return List.of(env);
    }
    boolean byGoal = places == null && env.pass().goal() != null;
    Routines outline = env.draft().outline();
    Stream<Routine> candidates =
        places == null && !byGoal
            ? outline.editable().stream()
            : (places == null ? List.of(env.pass().place(env.draft())) : places)
                .stream()
                    .map(place -> env.draft().follow(place).routine())
                    .filter(Objects::nonNull)
                    .distinct();
    Env from = byGoal ? env.usingGoal() : env;
    return candidates.map(routine -> from.with(env.aim().in(routine.name()))).toList();
  }

  private static List<Env> values(String variable, Env env) {
    Routine routine = Objects.requireNonNull(member(env));
    if (variable.equals(MEMBER)) {
      return List.of(env);
    }
    List<Node> nodes =
        new ArrayList<>(
            variable.equals("?arg")
                ? routine.parameters()
                : routine.conditions(
                    variable.equals("?pre") ? Spec.Kind.REQUIRES : Spec.Kind.ENSURES));
    if (variable.equals("?post")) {
      List<Place> failing = env.pass().places(env.draft());
      nodes.sort(Comparator.comparing(n -> failing.stream().noneMatch(p -> p.isIn(n.span()))));
    }
    return nodes.stream()
        .map(node -> env.with(env.scope().fixing(Map.of(variable, Code.of(node)))))
        .toList();
  }

  /** The members that some code names: at least one, that of the same class or module first. */
  public static List<Routine> named(Code name, Env env) {
    Routines outline = env.draft().outline();
    List<Routine> found = outline.namedBy(name);
    if (found.isEmpty()
        && name.items().size() == 1
        && name.single() instanceof Expression.Dot dot) {
      found = outline.namedBy(Code.of(dot.name()));
    }
    if (found.isEmpty()) {
      List<String> names = outline.simpleNames();
      throw new Inapplicable(
          "no method or function is called " + name + Words.suggestion(name.toString(), names));
    }
    return found;
  }

  static boolean isClaim(Goal goal) {
    return CLAIMS.contains(goal.kind());
  }

  /** The value of a variable of the goal. */
  public static TacticValue ofGoal(String variable, Env env) {
    Goal goal = env.pass().requireGoal();
    String text =
        switch (variable) {
          case "?error" -> '"' + goal.kind().id() + '"';
          case "?err_arg" -> goal.argument();
          default -> goal.property();
        };
    if (text == null) {
      throw new Inapplicable(
          "Dafny has no words for "
              + variable
              + " of the goal "
              + Wording.describe(goal, env.draft()));
    }
    Expression claim = Trees.expression(text);
    Gap gap =
        variable.equals("?err_prop") && !isClaim(goal) ? env.pass().gap(env.pass().draft()) : null;
    Block.Item item = gap == null ? null : gap.next();
    return Code.of(item == null ? claim : Surroundings.close(claim, item.node(), goal.span()));
  }

  /**
   * The attempt on its goal, which must be where the attempt is aimed. That uses up the positions.
   */
  public static Env onGoal(Env env) {
    Draft draft = env.draft();
    Place goal = env.pass().place(draft);
    String member = env.aim().member();
    Routine routine = goal.routine();
    if (member != null && (routine == null || !routine.name().equals(member))) {
      throw new Inapplicable("no goal in " + member + " suits it");
    }
    List<Place> places = env.aim().places();
    if (places != null
        && places.stream().map(draft::follow).noneMatch(place -> isGoalAt(place, env))) {
      throw new Inapplicable("no goal at that position suits it");
    }
    return env.usingGoal().with(env.aim().at(null));
  }

  private static boolean isGoalAt(Place place, Env env) {
    Source source = place.source();
    Sites.Site site = Sites.locate(place);
    Sites.Site reported = Sites.locate(env.pass().place(env.draft()));
    Gap own = env.pass().gap(env.draft());
    if (site != null) {
      return (own != null && own.isSame(site.gap()))
          || (reported != null && reported.gap().isSame(site.gap()));
    }
    return env.pass().places(env.draft()).stream()
        .anyMatch(
            p ->
                p.file().equals(place.file())
                    && source.line(p.start()) == source.line(place.start()));
  }
}
