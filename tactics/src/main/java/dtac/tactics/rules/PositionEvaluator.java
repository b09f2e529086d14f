package dtac.tactics.rules;

import dtac.mapping.Goal;
import dtac.tactics.attempt.Context;
import dtac.tactics.attempt.Env;
import dtac.tactics.attempt.Failures;
import dtac.tactics.attempt.Targets;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.edit.Block;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Gap;
import dtac.tactics.edit.Place;
import dtac.tactics.edit.Routine;
import dtac.tactics.edit.Sites;
import dtac.tactics.language.Position;
import dtac.tactics.language.TacticException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Evaluates positions. */
public final class PositionEvaluator {
  private PositionEvaluator() {}

  /** The places of a position, and the attempt, which may have used its goal for them. */
  public record Found(List<Place> places, Env env) {}

  /** The attempt aimed at those places of some positions that agree with its aim so far. */
  public static Env aim(List<Position> positions, Env start) {
    Env env = start;
    List<Place> places = new ArrayList<>();
    for (Position position : positions) {
      if (position.form() == Position.Form.GOAL) {
        return onNumberedGoal(position, env);
      }
      Found found = of(position, env);
      places.addAll(found.places);
      env = found.env;
    }
    String written = positions.stream().map(p -> p.span().text()).collect(Collectors.joining(", "));
    if (places.isEmpty()) {
      throw new Inapplicable("there is no position " + written);
    }
    List<Place> outer = env.aim().places();
    if (outer != null) {
      Draft draft = env.draft();
      places.removeIf(
          place -> outer.stream().noneMatch(other -> agree(draft.follow(other), place)));
      if (places.isEmpty()) {
        throw new Inapplicable("the given position is not " + written);
      }
    }
    return env.with(env.aim().at(places));
  }

  /** Only the pass on that goal goes on, and it is then held to the goal's own place. */
  private static Env onNumberedGoal(Position position, Env env) {
    List<Goal> goals = env.pass().goals();
    Goal goal = env.pass().goal();
    if (goal == null || !position.numbers().contains(goals.indexOf(goal) + 1)) {
      boolean exists = position.numbers().stream().anyMatch(n -> 1 <= n && n <= goals.size());
      throw new Inapplicable(exists ? Failures.NO_GOAL : "there is no " + position.span().text());
    }
    return env;
  }

  /** A place outside any body stands for its whole member. */
  private static boolean agree(Place outer, Place inner) {
    if (!outer.file().equals(inner.file())) {
      return false;
    }
    Sites.Site wanted = Sites.locate(outer);
    Sites.Site offered = Sites.locate(inner);
    if (wanted == null || offered == null) {
      return Objects.equals(outer.routine(), inner.routine());
    }
    return wanted.gap().isSame(offered.gap())
        || (outer.start() <= inner.start() && inner.start() < outer.end());
  }

  public static Found of(Position position, Env env) {
    Draft draft = env.draft();
    return switch (position.form()) {
      case MARK -> mark(position.name(), env);
      case LINE ->
          new Found(
              position.numbers().stream()
                  .flatMap(n -> Sites.line(draft, Targets.file(position, env), n).stream())
                  .toList(),
              env);
      case AT ->
          new Found(
              List.of(
                  Sites.at(
                      draft,
                      Targets.file(position, env),
                      position.numbers().get(0),
                      position.numbers().get(1))),
              env);
      case GOAL ->
          throw TacticException.meaning(
              position.span(), "goal(n) can only stand on its own in a list");
      case UP, DOWN, ENDS -> {
        Found from = of(Objects.requireNonNull(position.from()), env);
        yield new Found(
            from.places.stream().flatMap(place -> move(position.form(), place).stream()).toList(),
            from.env);
      }
    };
  }

  private static List<Place> move(Position.Form form, Place place) {
    Sites.Site site = Sites.locate(place);
    if (site == null) {
      return List.of();
    }
    Gap gap = site.gap();
    if (form == Position.Form.ENDS) {
      Block.Item next = gap.next();
      return next == null ? List.of() : Sites.ends(place.draft(), next);
    }
    Gap moved = form == Position.Form.DOWN ? gap.down() : site.inside() ? gap : gap.up();
    return moved == null ? List.of() : List.of(moved.in(place.draft()));
  }

  private static Found mark(String name, Env env) {
    Draft draft = env.draft();
    Place bound = env.scope().places().get(name);
    if (bound != null) {
      return new Found(List.of(draft.follow(bound)), env);
    }
    List<Place> marks = Sites.marks(draft, name);
    if (!marks.isEmpty() && !Set.of("pos", "s", "e", "m").contains(name)) {
      return new Found(marks, env);
    }
    Env.Last last = env.last();
    Place match = last == null ? null : draft.follow(last.place());
    boolean ofMatch = match != null && env.aim().member() == null && env.scope().hasMatched();
    return switch (name) {
      case "err_pos" -> new Found(List.of(env.pass().place(draft)), Context.onGoal(env));
      case "goal" -> {
        Env onGoal = Context.onGoal(env);
        Gap gap = env.pass().gap(draft);
        yield new Found(gap == null ? List.of() : List.of(gap.in(draft)), onGoal);
      }
      case "pos", "m", "s", "e" ->
          new Found(match == null ? marks : List.of(part(match, name)), env);
      case "start", "end" ->
          ofMatch && match != null
              ? new Found(List.of(part(match, name.substring(0, 1))), env)
              : ofBodies(name, env);
      case "given" -> {
        List<Place> given = env.aim().places();
        yield new Found(
            given == null ? List.of() : given.stream().map(draft::follow).toList(), env);
      }
      case "exits" -> ofBodies(name, env);
      case "focus" -> focus(env);
      default -> new Found(marks, env);
    };
  }

  /**
   * Where a proof goes on: at the given place, after the last match, at the goal, or at the end of
   * the given member.
   */
  private static Found focus(Env env) {
    String member = env.aim().member();
    if (env.aim().places() != null) {
      return mark("given", env);
    }
    if (member == null && env.last() != null) {
      return mark("e", env);
    }
    Goal goal = env.pass().goal();
    boolean isElsewhere =
        member != null
            && (goal == null || (env.last() != null && !goal.member().toString().equals(member)));
    return isElsewhere ? ofBodies("end", env) : mark("goal", env);
  }

  private static Place part(Place match, String name) {
    return switch (name) {
      case "s" -> match.at(Place.Kind.GAP, match.start());
      case "e" -> match.at(Place.Kind.GAP, match.end());
      default -> match;
    };
  }

  private static Found ofBodies(String name, Env env) {
    List<Env> choices = Context.members(env);
    List<Place> places = new ArrayList<>();
    for (Env choice : choices) {
      Routine routine = Objects.requireNonNull(Context.member(choice));
      Targets.requireEditable(routine, env.draft());
      Block body = routine.body();
      if (body != null) {
        places.addAll(
            name.equals("exits")
                ? Sites.exits(env.draft(), routine)
                : List.of((name.equals("start") ? body.before(0) : body.last()).in(env.draft())));
      }
    }
    return new Found(places, choices.stream().anyMatch(Env::usedGoal) ? env.usingGoal() : env);
  }
}
