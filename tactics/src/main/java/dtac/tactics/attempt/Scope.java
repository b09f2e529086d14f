package dtac.tactics.attempt;

import dtac.tactics.code.TacticValue;
import dtac.tactics.edit.Place;
import dtac.tactics.language.Library;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names that the text of one definition, or of a step, can use.
 *
 * @param callers the definitions being run, outermost first
 * @param fixed parameters and what {@code for} and {@code when} bind; patterns keep to these
 * @param given by the instantiation lists around
 * @param earlier what earlier matches in this text have bound; only terms see these
 * @param latest what the last match has bound, which the caller gets to see
 * @param places bound by {@code for}
 * @param hasMatched whether this text has matched statements yet
 */
public record Scope(
    Library library,
    List<String> callers,
    Map<String, TacticValue> fixed,
    Map<String, TacticValue> given,
    Map<String, TacticValue> earlier,
    Map<String, TacticValue> latest,
    Map<String, Place> places,
    boolean hasMatched) {

  public static Scope of(Library library) {
    return new Scope(library, List.of(), Map.of(), Map.of(), Map.of(), Map.of(), Map.of(), false);
  }

  public static <V> Map<String, V> merge(Map<String, V> base, Map<String, ? extends V> more) {
    Map<String, V> merged = new LinkedHashMap<>(base);
    merged.putAll(more);
    return merged;
  }

  public @Nullable TacticValue lookup(String variable) {
    TacticValue value = fixed.get(variable);
    return value != null ? value : earlier.get(variable);
  }

  /** The scope in which a callee starts. */
  public Scope enter(
      Library.Entry callee, Map<String, TacticValue> arguments, Map<String, TacticValue> pending) {
    List<String> trail = new ArrayList<>(callers);
    trail.add(callee.definition().name());
    return new Scope(callee.home(), trail, arguments, pending, pending, Map.of(), Map.of(), false);
  }

  /** The same names, for a tactic of this text that another definition runs. */
  public Scope calledFrom(Scope runner) {
    return new Scope(library, runner.callers, fixed, given, earlier, latest, places, false);
  }

  /** After a match, or a call whose last match bound these. */
  public Scope matched(Map<String, TacticValue> bound, boolean statements) {
    return new Scope(
        library, callers, fixed, given, merge(earlier, bound), bound, places, statements);
  }

  /** With only these in place of what earlier matches have bound. */
  public Scope seeing(Map<String, TacticValue> visible) {
    return new Scope(library, callers, fixed, given, visible, latest, places, hasMatched);
  }

  public Scope fixing(Map<String, TacticValue> more) {
    return new Scope(
        library,
        callers,
        merge(fixed, more),
        given,
        merge(earlier, more),
        latest,
        places,
        hasMatched);
  }

  public Scope giving(Map<String, TacticValue> more) {
    return new Scope(
        library,
        callers,
        fixed,
        merge(given, more),
        merge(earlier, more),
        latest,
        places,
        hasMatched);
  }

  public Scope placing(String name, Place place) {
    return new Scope(
        library,
        callers,
        fixed,
        given,
        earlier,
        latest,
        merge(places, Map.of(name, place)),
        hasMatched);
  }

  /** On leaving a construct that was entered in the outer scope. */
  public Scope leave(Scope outer) {
    return new Scope(
        library, callers, outer.fixed, outer.given, earlier, latest, outer.places, hasMatched);
  }
}
