package dtac.tactics.engine;

import dtac.tactics.attempt.Context;
import dtac.tactics.attempt.Env;
import dtac.tactics.attempt.Failures;
import dtac.tactics.attempt.LazySeq;
import dtac.tactics.attempt.Pass;
import dtac.tactics.attempt.Scope;
import dtac.tactics.attempt.SharedWork;
import dtac.tactics.attempt.TacticClosure;
import dtac.tactics.attempt.Targets;
import dtac.tactics.code.Code;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.TacticValue;
import dtac.tactics.edit.Routine;
import dtac.tactics.edit.SameText;
import dtac.tactics.functions.TermEvaluator;
import dtac.tactics.language.CodeTerm;
import dtac.tactics.language.Condition;
import dtac.tactics.language.Definition;
import dtac.tactics.language.Library;
import dtac.tactics.language.Tactic;
import dtac.tactics.rules.Conditions;
import dtac.tactics.rules.PositionEvaluator;
import dtac.tactics.rules.Rules;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The meaning of each form of tactic: from one attempt to the attempts that follow from it. */
final class TacticInterpreter {
  /** How many rounds one {@code repeat} may make, those after backtracking included. */
  private static final int ROUND_LIMIT = 200;

  private final SharedWork work;
  private final Failures failures;
  private final Conditions conditions;
  private final Rules rules;

  TacticInterpreter(SharedWork work) {
    this.work = work;
    this.failures = work.failures();
    this.conditions = new Conditions(work);
    this.rules = new Rules(work, conditions);
  }

  /** Runs a tactic as a step: on each goal that is open now, then on none. */
  LazySeq<Env> step(Tactic tactic, Env env) {
    return passes(tactic, env, 0)
        .flatMap(work::accept)
        .map(end -> end.in(env.pass(), env.usedGoal()));
  }

  /** An outcome that has not used its goal is left to the last pass, which finds it again. */
  private LazySeq<Env> passes(Tactic tactic, Env env, int index) {
    Pass pass = new Pass(work, env.draft(), index);
    return run(tactic, env.in(pass, false))
        .filter(end -> end.usedGoal() || !pass.dependsOnGoal())
        .append(() -> pass.dependsOnGoal() ? passes(tactic, env, index + 1) : LazySeq.empty());
  }

  private LazySeq<Env> run(Tactic tactic, Env env) {
    work.limits().countTactics(1);
    return failures.attempt(env, () -> tactic.accept(new Forms(env)));
  }

  private final class Forms implements Tactic.Visitor<LazySeq<Env>> {
    private final Env env;

    Forms(Env env) {
      this.env = env;
    }

    @Override
    public LazySeq<Env> rule(Tactic.Rule t) {
      return rules.apply(t, env);
    }

    @Override
    public LazySeq<Env> call(Tactic.Call t) {
      Library.Entry callee = Objects.requireNonNull(env.scope().library().find(t.name()));
      work.limits().limitDepth(env.scope().callers().size());
      return withTerms(
          t.arguments(),
          env,
          ready -> {
            Scope inner =
                ready
                    .scope()
                    .enter(callee, arguments(t, callee.definition(), ready), ready.aim().values());
            return run(callee.definition().body(), ready.with(inner))
                .map(
                    end ->
                        end.with(
                            env.scope().matched(end.scope().latest(), end.scope().hasMatched())));
          });
    }

    @Override
    public LazySeq<Env> given(Tactic.Given t) {
      if (!(env.scope().lookup(t.parameter()) instanceof TacticClosure closure)) {
        throw new Inapplicable(t.parameter() + " holds no tactic");
      }
      return run(closure.proof().tactic(), env.with(closure.scope().calledFrom(env.scope())))
          .map(
              end -> end.with(env.scope().matched(end.scope().latest(), end.scope().hasMatched())));
    }

    @Override
    public LazySeq<Env> say(Tactic.Say t) {
      return withTerms(
          t.terms(),
          env,
          ready -> {
            new TermEvaluator(ready)
                .list(t.terms())
                .items()
                .forEach(item -> work.say(Code.of(item).toString()));
            return LazySeq.of(ready);
          });
    }

    @Override
    public LazySeq<Env> combination(Tactic.Combination t) {
      List<Tactic> parts = t.parts();
      return switch (t.combinator()) {
        case THEN -> run(parts.get(0), env).flatMap(next -> run(parts.get(1), next));
        case OR -> LazySeq.<Tactic>from(parts).flatMap(part -> run(part, env));
        case ORELSE -> firstThatApplies(parts, env);
        case TRY -> typed(parts.get(0), env).orElse(() -> LazySeq.of(failures.recovered(env)));
        case REPEAT -> new Repetition(parts.get(0), env).from(env);
        case ANEW -> work.accept(env).flatMap(ready -> step(parts.get(0), ready));
        case SOLVES -> solves(parts.get(0), env);
        case DONE -> work.accept(env).flatMap(new GoalChecks(work)::done);
      };
    }

    @Override
    public LazySeq<Env> infer(Tactic.Infer t) {
      return Inferences.apply(t, env, work, TacticInterpreter.this::step);
    }

    @Override
    public LazySeq<Env> when(Tactic.When t) {
      Condition condition = t.condition();
      LazySeq<Env> holding =
          Conditions.mustWait(condition, t.body(), env)
              ? LazySeq.of(env.with(env.aim().deferring(condition, env.scope())))
              : conditions.require(condition, env);
      return holding.flatMap(next -> run(t.body(), next)).map(this::leave);
    }

    @Override
    public LazySeq<Env> forCode(Tactic.ForCode t) {
      return withTerms(
          List.of(t.items()),
          env,
          ready -> {
            Code items = new TermEvaluator(ready).code(t.items());
            return inTurn(
                items.items().size() == 1
                    ? List.of(items)
                    : items.items().stream().map(Code::of).toList(),
                ready,
                t.body(),
                (scope, item) -> scope.fixing(Map.of(t.variable(), item)));
          });
    }

    @Override
    public LazySeq<Env> forPositions(Tactic.ForPositions t) {
      PositionEvaluator.Found found = PositionEvaluator.of(t.positions(), env);
      if (found.places().isEmpty()) {
        throw new Inapplicable("there is no position " + t.positions().span().text());
      }
      return inTurn(
          found.places(), found.env(), t.body(), (scope, place) -> scope.placing(t.name(), place));
    }

    private <T> LazySeq<Env> inTurn(
        List<T> items, Env start, Tactic body, BiFunction<Scope, T, Scope> bind) {
      LazySeq<Env> outcomes = LazySeq.of(start);
      for (T item : items) {
        outcomes = outcomes.flatMap(next -> run(body, next.with(bind.apply(next.scope(), item))));
      }
      return outcomes.map(this::leave);
    }

    @Override
    public LazySeq<Env> with(Tactic.With t) {
      return withTerms(List.copyOf(t.bindings().values()), env, ready -> instantiate(t, ready))
          .flatMap(
              aimed ->
                  run(t.body(), aimed)
                      .map(end -> leave(end.aim().isUsedUp() ? end : end.with(env.aim()))));
    }

    private Env leave(Env end) {
      return end.with(end.scope().leave(env.scope()));
    }
  }

  /** Goes on once for each choice of the context variables that some terms read. */
  private LazySeq<Env> withTerms(List<CodeTerm> terms, Env env, Function<Env, LazySeq<Env>> next) {
    Set<String> variables = new LinkedHashSet<>();
    terms.forEach(term -> variables.addAll(term.variables()));
    return LazySeq.<Env>from(Context.choose(variables, env))
        .flatMap(ready -> failures.attempt(ready, () -> next.apply(ready)));
  }

  private static Map<String, TacticValue> arguments(Tactic.Call call, Definition callee, Env env) {
    TermEvaluator terms = new TermEvaluator(env);
    Map<String, TacticValue> arguments = new LinkedHashMap<>();
    List<String> parameters = callee.parameters();
    for (int i = 0; i < parameters.size(); i++) {
      boolean rest = callee.variadic() && i == parameters.size() - 1;
      arguments.put(
          parameters.get(i),
          rest
              ? terms.list(call.arguments().subList(i, call.arguments().size()))
              : terms.value(call.arguments().get(i)));
    }
    return arguments;
  }

  private LazySeq<Env> instantiate(Tactic.With with, Env ready) {
    Map<String, TacticValue> values = new LinkedHashMap<>();
    with.bindings()
        .forEach((variable, term) -> values.put(variable, new TermEvaluator(ready).value(term)));
    TacticValue member = values.remove(Context.MEMBER);
    Env given = ready.with(ready.scope().giving(values)).with(ready.aim().with(values));
    LazySeq<Env> aimed =
        member == null
            ? LazySeq.of(given)
            : LazySeq.<Routine>from(Targets.members(member.code(), ready))
                .map(r -> given.with(given.aim().in(r.name())));
    return with.positions().isEmpty()
        ? aimed
        : aimed.flatMap(
            env ->
                failures.attempt(
                    env, () -> LazySeq.of(PositionEvaluator.aim(with.positions(), env))));
  }

  private LazySeq<Env> firstThatApplies(List<Tactic> parts, Env env) {
    if (parts.size() == 1) {
      return run(parts.get(0), env).map(failures::recovered);
    }
    return typed(parts.get(0), env)
        .map(failures::recovered)
        .orElse(() -> firstThatApplies(parts.subList(1, parts.size()), env));
  }

  /** A tactic that spoils a good draft does not count as applying. */
  private LazySeq<Env> typed(Tactic tactic, Env env) {
    return run(tactic, env)
        .flatMap(
            end -> {
              boolean unchanged = end.draft().workspace().equals(env.draft().workspace());
              return unchanged
                  ? LazySeq.of(end)
                  : work.accept(end)
                      .orElse(
                          () -> work.isAcceptable(env.draft()) ? LazySeq.empty() : LazySeq.of(end));
            });
  }

  private LazySeq<Env> solves(Tactic tactic, Env env) {
    env.pass().requireGoal();
    return run(tactic, env.usingGoal())
        .flatMap(work::accept)
        .flatMap(end -> new GoalChecks(work).solved(env.pass(), end));
  }

  /** Each round is a step of its own, and must reach a text that no round has reached before. */
  private final class Repetition {
    private final Tactic tactic;
    private final Env start;
    private final Set<SameText> seen = new HashSet<>();

    Repetition(Tactic tactic, Env start) {
      this.tactic = tactic;
      this.start = start;
      seen.add(start.draft().key());
    }

    LazySeq<Env> from(Env env) {
      LazySeq<Env> rounds = work.accept(env).flatMap(ready -> step(tactic, aimed(ready)));
      LazySeq<Env> bounded = () -> seen.size() > ROUND_LIMIT ? null : rounds.next();
      return bounded
          .filter(next -> seen.add(next.draft().key()))
          .flatMap(this::from)
          .orElse(() -> LazySeq.of(failures.recovered(env)));
    }

    /**
     * Later rounds keep to the member and the values; from a position they go on where they are.
     */
    private Env aimed(Env env) {
      Env.Last last = env.last();
      boolean moves =
          start.aim().places() != null && last != null && !env.draft().equals(start.draft());
      return env.with(moves && last != null ? start.aim().at(List.of(last.place())) : start.aim());
    }
  }
}
