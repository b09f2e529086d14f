package dtac.tactics;

import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.UnsupportedException;
import dtac.mapping.Workspace;
import dtac.tactics.edit.SameText;
import dtac.tactics.engine.Run;
import dtac.tactics.language.Definition;
import dtac.tactics.language.Library;
import dtac.tactics.language.Step;
import dtac.tactics.language.Tactic;
import dtac.tactics.language.TacticException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the steps that apply to each goal, by trying them. */
final class Suggestions {
  private final Library library;
  private final Run.Outcome current;
  private final List<String> names;

  /** For each name, whether it applies to each goal that it has been tried on. */
  private final Map<String, Map<Integer, Boolean>> applies = new HashMap<>();

  Suggestions(Library library, Run.Outcome current) {
    this.library = library;
    this.current = current;
    this.names =
        library.listed().stream()
            .filter(
                d ->
                    d.parameters().isEmpty()
                        && !d.help().isEmpty()
                        && !searches(
                            d.body(), library, Collections.newSetFromMap(new IdentityHashMap<>())))
            .map(Definition::name)
            .toList();
  }

  /**
   * The steps for a goal with their results, each as short as it can be: a bare name takes the
   * first goal it fits.
   */
  Map<String, Workspace> steps(int goal) {
    Map<String, Workspace> steps = new LinkedHashMap<>();
    results(goal)
        .forEach(
            (name, result) ->
                steps.put(
                    IntStream.range(1, goal).anyMatch(earlier -> applies(name, earlier))
                        ? step(name, goal)
                        : name,
                    result));
    return steps;
  }

  /** The new texts that tactics give on a goal, each under the first name that gives it. */
  Map<String, Workspace> results(int goal) {
    Set<SameText> texts = new HashSet<>(Set.of(SameText.of(current.state().workspace())));
    Map<String, Workspace> results = new LinkedHashMap<>();
    for (String name : names) {
      Workspace result = attempt(name, goal);
      if (result != null && texts.add(SameText.of(result))) {
        results.put(name, result);
      }
    }
    return results;
  }

  private boolean applies(String name, int goal) {
    Boolean known = applies.getOrDefault(name, Map.of()).get(goal);
    return known != null ? known : attempt(name, goal) != null;
  }

  private @Nullable Workspace attempt(String name, int goal) {
    Run.Outcome outcome;
    try {
      Step step = library.step(new Source("<step>", step(name, goal)));
      outcome = new Run(current.state(), current.marks()).outcomes(step).next();
    } catch (UnsupportedException limit) {
      // The user has written no step, so the refusal points at the definition.
      throw new TacticException(
          Diagnostic.Kind.UNSUPPORTED,
          Objects.requireNonNull(library.find(name)).definition().span(),
          limit.diagnostic().message());
    }
    applies.computeIfAbsent(name, key -> new HashMap<>()).put(goal, outcome != null);
    return outcome == null ? null : outcome.state().workspace();
  }

  private static String step(String name, int goal) {
    return name + "[goal(" + goal + ")]";
  }

  /** Whether a tactic verifies as it goes, which is too slow for a listing. */
  private static boolean searches(Tactic tactic, Library library, Set<Tactic> seen) {
    if (tactic instanceof Tactic.Call call) {
      Library.Entry callee = library.find(call.name());
      // Each definition is looked at once, as the paths through calls can multiply, and form
      // cycles.
      if (callee != null
          && seen.add(callee.definition().body())
          && searches(callee.definition().body(), callee.home(), seen)) {
        return true;
      }
    }
    Set<Tactic.Combinator> slow =
        Set.of(
            Tactic.Combinator.REPEAT,
            Tactic.Combinator.ANEW,
            Tactic.Combinator.SOLVES,
            Tactic.Combinator.DONE);
    return tactic instanceof Tactic.Infer
        || (tactic instanceof Tactic.Combination combination
            && slow.contains(combination.combinator()))
        || tactic.parts().stream().anyMatch(part -> searches(part, library, seen));
  }
}
