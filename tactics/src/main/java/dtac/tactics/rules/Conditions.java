package dtac.tactics.rules;

import dtac.front.syntax.Node;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.tactics.attempt.Context;
import dtac.tactics.attempt.Env;
import dtac.tactics.attempt.Failures;
import dtac.tactics.attempt.LazySeq;
import dtac.tactics.attempt.SharedWork;
import dtac.tactics.attempt.StepLimits;
import dtac.tactics.attempt.Wording;
import dtac.tactics.code.Code;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Match;
import dtac.tactics.code.Matcher;
import dtac.tactics.code.TacticValue;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Place;
import dtac.tactics.edit.Routine;
import dtac.tactics.edit.Sites;
import dtac.tactics.functions.TermEvaluator;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.CodeTerm;
import dtac.tactics.language.Condition;
import dtac.tactics.language.Fragment;
import dtac.tactics.language.Tactic;
import dtac.tactics.language.Words;
import dtac.tactics.reflect.Reflection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Decides the conditions of {@code when}. */
public final class Conditions {
  private final Visibility visibility;
  private final Failures failures;
  private final StepLimits limits;

  public Conditions(SharedWork work) {
    this.visibility = work.visibility();
    this.failures = work.failures();
    this.limits = work.limits();
  }

  /** Whether a condition speaks of a variable that only the match of the body will bind. */
  public static boolean mustWait(Condition condition, Tactic body, Env env) {
    for (String name : condition.inputs()) {
      boolean settled =
          Context.OF_GOAL.contains(name)
              || Context.OF_MEMBER.contains(name)
              || env.scope().fixed().containsKey(name);
      if (!settled && (env.scope().lookup(name) == null || rebinds(body, name))) {
        return true;
      }
    }
    return false;
  }

  private static boolean rebinds(Tactic body, String variable) {
    if (body instanceof Tactic.Rule rule) {
      return rule.pattern().variables().contains(variable);
    }
    return !(body instanceof Tactic.Call)
        && !body.parts().isEmpty()
        && rebinds(body.parts().get(0), variable);
  }

  /** The ways in which a condition holds, each with what it has bound. */
  public LazySeq<Env> require(Condition condition, Env env) {
    return failures.attempt(
        env,
        () -> {
          Set<String> inputs = condition.inputs();
          Env start = Collections.disjoint(inputs, Context.OF_GOAL) ? env : Context.onGoal(env);
          return LazySeq.<Env>from(Context.choose(inputs, start))
              .flatMap(ready -> failures.attempt(ready, () -> decide(condition, ready)));
        });
  }

  private LazySeq<Env> decide(Condition condition, Env env) {
    if (condition instanceof Condition.Junction junction && junction.all()) {
      LazySeq<Env> ways = LazySeq.of(env);
      for (Condition operand : junction.operands()) {
        ways = ways.flatMap(way -> failures.attempt(way, () -> decide(operand, way)));
      }
      return ways;
    }
    List<Env> ways = ways(condition, env);
    if (ways.isEmpty()) {
      throw new Inapplicable(
          "the condition `"
              + Words.oneLine(condition.span().text())
              + "` does not hold"
              + values(condition, env));
    }
    return LazySeq.<Env>from(ways).map(way -> way.advanced(way.progress() + 1));
  }

  private static String values(Condition condition, Env env) {
    List<String> shown = new ArrayList<>();
    for (String name : condition.inputs()) {
      shown.add(
          name
              + " is "
              + (name.equals("?error")
                  ? env.pass().requireGoal().kind().id()
                  : new TermEvaluator(env).variable(name, condition.span())));
    }
    return shown.isEmpty() ? "" : ": " + String.join(", ", shown);
  }

  private List<Env> ways(Condition condition, Env env) {
    List<Env> ways = evaluate(condition, env);
    limits.countTactics(Math.max(1, ways.size()));
    return ways;
  }

  private List<Env> evaluate(Condition condition, Env env) {
    TermEvaluator terms = new TermEvaluator(env);
    if (condition instanceof Condition.Not not) {
      return test(ways(not.operand(), env).isEmpty(), env);
    } else if (condition instanceof Condition.Junction junction) {
      return junction(junction, env);
    } else if (condition instanceof Condition.Is is) {
      return test(has(terms.code(is.subject()), is.property(), env), env);
    } else if (condition instanceof Condition.ErrorIs error) {
      return test(Wording.isCalled(env.pass().requireGoal(), error.kind()), env);
    } else if (condition instanceof Condition.In in) {
      List<Code> items = terms.code(in.items()).items().stream().map(Code::of).toList();
      String variable =
          in.element() instanceof CodeTerm.Quote quote
              ? quote.code().variable(quote.code().nodes().get(0))
              : null;
      if (variable != null && !terms.isKnown(variable)) {
        return items.stream()
            .map(item -> env.with(env.scope().fixing(Map.of(variable, item))))
            .toList();
      }
      return test(items.stream().anyMatch(terms.code(in.element())::isSame), env);
    }
    Condition.Matches matches = (Condition.Matches) condition;
    Fragment pattern = matches.pattern();
    Map<String, TacticValue> known = new LinkedHashMap<>();
    pattern.calls().keySet().forEach(name -> known.put(name, terms.variable(pattern, name)));
    pattern.variables().stream()
        .filter(terms::isKnown)
        .forEach(name -> known.put(name, terms.variable(pattern, name)));
    return new Matcher(pattern)
        .whole(terms.code(matches.subject()), Match.knowing(known)).stream()
            .map(match -> env.with(env.scope().fixing(match.values())))
            .toList();
  }

  private List<Env> junction(Condition.Junction junction, Env env) {
    List<Env> ways = junction.all() ? List.of(env) : List.of();
    for (Condition operand : junction.operands()) {
      if (junction.all()) {
        ways = ways.stream().flatMap(way -> ways(operand, way).stream()).toList();
      } else if (ways.isEmpty()) {
        ways = ways(operand, env);
      }
    }
    return ways;
  }

  private static List<Env> test(boolean holds, Env env) {
    return holds ? List.of(env) : List.of();
  }

  private boolean has(Code subject, Condition.Property property, Env env) {
    Predicate<Predicate<Routine>> member =
        test -> Context.named(subject, env).stream().anyMatch(test);
    return switch (property) {
      case EMPTY -> subject.items().isEmpty();
      case NEW -> subject.items().stream().allMatch(node -> isNew(node, env.draft()));
      case FIRST -> isFirst(subject.single(), env.draft());
      case PUBLIC -> member.test(this::isPublic);
      case PRIVATE -> member.test(routine -> !isPublic(routine) && !routine.has("generated"));
      case GENERATED -> member.test(routine -> routine.has("generated"));
      case GHOST ->
          isYetToLoad(subject, env.draft())
              || member.test(routine -> isGhost(routine, env.draft()));
      case FUNCTION -> member.test(Routine::isFunction);
      case OPAQUE -> new Reflection(env).isOpaque(subject);
      case NUMBER, SEQUENCE, SET, MULTISET, MAP, DATATYPE ->
          new Reflection(env).isOfKind(subject, property);
    };
  }

  /** Whether a plain function is ghost depends on its module. A new member can only be ghost. */
  private static boolean isGhost(Routine routine, Draft draft) {
    Id id = draft.start().named(routine.name());
    return id == null
        || (draft.start().unplacedProgram().declaration(id) instanceof Member member
            && member.ghost());
  }

  /** A library's module is loaded once the program names it. The guard then judges the call. */
  private static boolean isYetToLoad(Code name, Draft draft) {
    return draft.outline().namedBy(name).isEmpty()
        && draft.start().contents().lacksModuleFor(name.toString());
  }

  private static boolean isNew(Node node, Draft draft) {
    Draft origin = draft.origin(node);
    return origin == null || origin.isNew(node.span().source().name(), node.span().start());
  }

  private static boolean isFirst(Node node, Draft draft) {
    Draft origin = draft.origin(node);
    Sites.Site site =
        origin == null
            ? null
            : Sites.locate(
                Place.at(
                    origin, node.span().source().name(), Place.Kind.TOKEN, node.span().start()));
    return site != null && site.gap().index() == 0;
  }

  private boolean isPublic(Routine routine) {
    return visibility.isPublic(routine.name(), routine::has);
  }
}
