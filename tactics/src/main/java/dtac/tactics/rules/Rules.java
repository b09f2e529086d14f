package dtac.tactics.rules;

import dtac.front.source.Span;
import dtac.tactics.attempt.Aim;
import dtac.tactics.attempt.Context;
import dtac.tactics.attempt.Env;
import dtac.tactics.attempt.LazySeq;
import dtac.tactics.attempt.Scope;
import dtac.tactics.attempt.SharedWork;
import dtac.tactics.attempt.Targets;
import dtac.tactics.code.Code;
import dtac.tactics.code.Match;
import dtac.tactics.code.TacticValue;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Gap;
import dtac.tactics.edit.Occurrence;
import dtac.tactics.edit.Place;
import dtac.tactics.edit.Rewriter;
import dtac.tactics.edit.Routine;
import dtac.tactics.functions.TermEvaluator;
import dtac.tactics.language.CodeTerm;
import dtac.tactics.language.Fragment;
import dtac.tactics.language.Tactic;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Applies a rewrite rule or a match: finds its occurrences in the order in which they are tried.
 */
public final class Rules {
  private final SharedWork work;
  private final Conditions conditions;

  public Rules(SharedWork work, Conditions conditions) {
    this.work = work;
    this.conditions = conditions;
  }

  private record Candidate(Occurrence occurrence, Env env) {}

  public LazySeq<Env> apply(Tactic.Rule rule, Env env) {
    work.countRule();
    String member = env.aim().member();
    if (member != null) {
      Targets.requireEditable(env.routine(member), env.draft());
    }
    Fragment pattern = rule.pattern();
    Map<String, TacticValue> known = Scope.merge(env.aim().values(), env.scope().fixed());
    for (Map.Entry<String, CodeTerm> call : pattern.calls().entrySet()) {
      known.put(call.getKey(), new TermEvaluator(env).value(call.getValue()));
    }
    Finder finder =
        new Finder(
            env.draft(),
            pattern,
            Rewriter.kind(pattern, rule.template()),
            rule.template(),
            Match.knowing(known));
    return candidates(finder, env)
        .orElse(() -> work.failures().fail(env, nowhere(pattern, env)))
        .flatMap(
            found ->
                work.failures()
                    .attempt(found.env, () -> rewrite(rule, found.occurrence, found.env)));
  }

  private static String nowhere(Fragment pattern, Env env) {
    List<Place> places = env.aim().places();
    String member = env.aim().member();
    String where =
        member == null
            ? ""
            : " in " + member + (env.routine(member).body() == null ? ", which has no body" : "");
    if (places != null && places.size() == 1) {
      where = " at " + env.draft().follow(places.get(0)).line() + where;
    } else if (places != null) {
      where = " at the given positions" + where;
    }
    return pattern.nodes().isEmpty()
        ? "there is no place for new code" + where
        : "the pattern " + pattern + " does not match" + (where.isEmpty() ? " anywhere" : where);
  }

  private LazySeq<Candidate> candidates(Finder finder, Env env) {
    String member = env.aim().member();
    List<Place> places = env.aim().places();
    LazySeq<Candidate> all;
    if (places != null) {
      all =
          LazySeq.<Place>from(places)
              .flatMap(place -> tagged(finder.at(env.draft().follow(place)), env));
    } else {
      Env.Last last = env.last();
      all =
          tagged(
                  last == null
                      ? List.of()
                      : finder.near(env.draft().follow(last.place()), last.inBody()),
                  env)
              .append(() -> tagged(finder.atGoal(env.pass()), env.usingGoal()))
              .append(() -> elsewhere(finder, env));
    }
    Set<Object> seen = new HashSet<>();
    return all.filter(
        found ->
            (member == null || found.occurrence.routine().name().equals(member))
                && seen.add(identity(found.occurrence)));
  }

  /** Tells occurrences of one pattern apart without comparing their trees. */
  private static Object identity(Occurrence occurrence) {
    Gap gap = occurrence.gap();
    Place place = occurrence.place();
    return List.of(
        occurrence.match(),
        gap == null ? occurrence.routine() : gap.block(),
        gap == null ? place.start() : gap.index(),
        place.kind() == Place.Kind.MISSING_ELSE);
  }

  /** The first rule of a step leaves other places to the pass without a goal. */
  private static LazySeq<Candidate> elsewhere(Finder finder, Env env) {
    String member = env.aim().member();
    Env.Last last = env.last();
    List<Routine> routines = new ArrayList<>();
    if (member != null) {
      routines.add(env.routine(member));
    } else if (last != null || env.usedGoal() || env.pass().goal() == null) {
      routines.addAll(env.draft().outline().editable());
      routines.sort(
          Comparator.comparing(routine -> last == null || !routine.name().equals(last.member())));
    }
    return LazySeq.<Routine>from(routines).flatMap(routine -> tagged(finder.in(routine), env));
  }

  private static LazySeq<Candidate> tagged(List<Occurrence> occurrences, Env env) {
    return LazySeq.<Occurrence>from(occurrences).map(occurrence -> new Candidate(occurrence, env));
  }

  private LazySeq<Env> rewrite(Tactic.Rule rule, Occurrence occurrence, Env env) {
    Map<String, TacticValue> bound = new LinkedHashMap<>(occurrence.match().values());
    bound
        .keySet()
        .removeIf(
            name ->
                !rule.pattern().variables().contains(name)
                    && !env.aim().values().containsKey(name));
    Code own = occurrence.routine().code();
    bound.replaceAll(
        (name, value) ->
            value instanceof Code code && isAt(code, own.single().span()) ? own : value);
    Env.Last match =
        new Env.Last(occurrence.place(), occurrence.routine().name(), occurrence.gap() != null);
    Env matched = env.after(env.draft(), match).with(env.scope().matched(bound, match.inBody()));

    // A template sees its own pattern's variables, not those of earlier matches.
    Map<String, TacticValue> visible = Scope.merge(env.scope().given(), bound);
    LazySeq<Env> ready = LazySeq.of(matched.with(matched.scope().seeing(visible)));
    for (Aim.Deferred deferred : env.aim().conditions()) {
      ready = ready.flatMap(next -> require(deferred, bound, next));
    }
    Fragment template = rule.template();
    if (template == null) {
      return ready.map(next -> next.with(matched.scope()).with(Aim.NONE));
    }
    return ready
        .flatMap(
            next ->
                work.failures()
                    .attempt(
                        next, () -> LazySeq.<Env>from(Context.choose(template.variables(), next))))
        .flatMap(
            next ->
                work.failures()
                    .attempt(
                        next,
                        () -> {
                          TermEvaluator terms = new TermEvaluator(next);
                          Draft result =
                              work.edit(
                                  env.draft(),
                                  occurrence.routine().file(),
                                  Rewriter.splices(
                                      rule.pattern(),
                                      template,
                                      occurrence,
                                      name -> terms.variable(template, name)));
                          Env.Last made =
                              new Env.Last(
                                  result.result(occurrence.place()),
                                  match.member(),
                                  match.inBody());
                          return LazySeq.of(next.after(result, made).with(matched.scope()));
                        }));
  }

  private static boolean isAt(Code code, Span span) {
    return code.items().size() == 1 && code.single().span().equals(span);
  }

  /** What a waiting condition binds is there for the template too. */
  private LazySeq<Env> require(Aim.Deferred deferred, Map<String, TacticValue> bound, Env env) {
    return conditions
        .require(deferred.condition(), env.with(deferred.scope().matched(bound, true)))
        .map(
            held ->
                held.with(
                    env.scope().seeing(Scope.merge(held.scope().fixed(), env.scope().earlier()))));
  }
}
