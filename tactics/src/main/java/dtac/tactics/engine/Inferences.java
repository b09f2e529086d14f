package dtac.tactics.engine;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Source;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.tactics.attempt.Aim;
import dtac.tactics.attempt.Context;
import dtac.tactics.attempt.Env;
import dtac.tactics.attempt.LazySeq;
import dtac.tactics.attempt.Scope;
import dtac.tactics.attempt.SharedWork;
import dtac.tactics.attempt.Targets;
import dtac.tactics.edit.Routine;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.schedule.HintSearch;
import dtac.tactics.infer.schedule.Vacuity;
import dtac.tactics.language.Library;
import dtac.tactics.language.Step;
import dtac.tactics.language.Tactic;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The form {@code infer}: the scripts that are found for a member, each as one outcome. */
final class Inferences {
  private Inferences() {}

  /** An outcome leaves fewer goals. {@code runner} gives the outcomes of one step of a script. */
  static LazySeq<Env> apply(
      Tactic.Infer tactic,
      Env start,
      SharedWork work,
      BiFunction<Tactic, Env, LazySeq<Env>> runner) {
    // What an earlier step or round has written does not settle the member; a match does.
    Env free = start.scope().hasMatched() ? start : withLast(start, null);
    return work.accept(free)
        .flatMap(ready -> LazySeq.<Env>from(Context.members(ready)))
        .flatMap(
            env -> work.failures().attempt(env, () -> inMember(tactic.kind(), env, work, runner)))
        .map(end -> withLast(end, start.last()).with(start.aim()))
        .orElse(() -> work.failures().fail(start, "infer: no such hints close a goal"));
  }

  private static Env withLast(Env env, Env.@Nullable Last last) {
    return new Env(
        env.draft(), env.pass(), env.usedGoal(), last, env.scope(), env.aim(), env.progress());
  }

  private static LazySeq<Env> inMember(
      Inference kind, Env env, SharedWork work, BiFunction<Tactic, Env, LazySeq<Env>> runner) {
    Routine routine = requireNonNull(Context.member(env));
    Targets.requireEditable(routine, env.draft());
    String name = routine.name();
    List<Goal> before = work.verify(env.draft()).goals();
    Id member =
        before.stream()
            .map(Goal::member)
            .filter(id -> id.toString().equals(name))
            .findFirst()
            .orElse(null);
    if (member == null) {
      return LazySeq.empty();
    }
    Workspace scratch = HintSearch.scratch(env.draft().workspace());
    List<Supplier<List<String>>> searches =
        HintSearch.scripts(kind, scratch, member, work.visibility(), work.deadline());
    return LazySeq.<Integer>from(IntStream.range(0, searches.size()).boxed().toList())
        .flatMap(
            i ->
                replay(
                    work.inferOnce(List.of(env.draft(), kind, member, i), searches.get(i)),
                    env,
                    runner))
        .filter(end -> HintSearch.isGain(before, work.verify(end.draft()).goals()))
        .filter(end -> !Vacuity.arises(env.draft().workspace(), end.draft().workspace()))
        .map(end -> end.with(env.scope()).in(env.pass(), env.usedGoal()));
  }

  private static LazySeq<Env> replay(
      List<String> script, Env start, BiFunction<Tactic, Env, LazySeq<Env>> runner) {
    Env env = start;
    for (String text : script) {
      Step step = Library.standard().step(new Source("<infer>", text));
      Env clean =
          new Env(
              env.draft(),
              env.pass(),
              false,
              null,
              Scope.of(step.library()),
              Aim.NONE,
              env.progress());
      Env next = start.pass().limits().inSearch(() -> runner.apply(step.tactic(), clean).next());
      if (next == null) {
        return LazySeq.empty();
      }
      env = next;
    }
    return LazySeq.of(env);
  }
}
