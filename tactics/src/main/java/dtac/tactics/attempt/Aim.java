package dtac.tactics.attempt;

import dtac.tactics.code.TacticValue;
import dtac.tactics.edit.Place;
import dtac.tactics.language.Condition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the next rule is held to. That rule uses it up.
 *
 * @param places if not null, it applies at one of these
 * @param member the qualified name of the member that it applies in
 * @param values that variables of its pattern must have
 * @param conditions that wait for the variables of its pattern
 */
public record Aim(
    @Nullable List<Place> places,
    @Nullable String member,
    Map<String, TacticValue> values,
    List<Deferred> conditions) {

  public static final Aim NONE = new Aim(null, null, Map.of(), List.of());

  public record Deferred(Condition condition, Scope scope) {}

  public boolean isUsedUp() {
    return places == null && member == null && values.isEmpty() && conditions.isEmpty();
  }

  public Aim at(@Nullable List<Place> newPlaces) {
    return new Aim(newPlaces, member, values, conditions);
  }

  public Aim in(String newMember) {
    return new Aim(places, newMember, values, conditions);
  }

  public Aim with(Map<String, TacticValue> more) {
    return new Aim(places, member, Scope.merge(values, more), conditions);
  }

  public Aim deferring(Condition condition, Scope scope) {
    List<Deferred> more = new ArrayList<>(conditions);
    more.add(new Deferred(condition, scope));
    return new Aim(places, member, values, more);
  }
}
