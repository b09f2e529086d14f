package dtac.service.cost;

import dtac.front.typed.Id;
import dtac.mapping.MemberResult;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.mapping.cost.SeedRuns;
import dtac.mapping.cost.Spread;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.tactics.infer.Deadline;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The members of a program under several seeds.
 *
 * @param seeds how many, from 0 up
 * @param spreads of those that have anything to prove, in source order
 * @param complete false if the time ran out before all were measured
 */
public record Survey(int seeds, Map<Id, Spread> spreads, boolean complete) {
  /** The version must resolve. A member that cannot be lowered is left out. */
  static Survey of(
      Workspace version, Verification usual, int seeds, Deadline deadline, Control control) {
    List<Id> members =
        usual.members().stream()
            .filter(result -> result.unsupported() == null && !result.vcs().isEmpty())
            .map(MemberResult::id)
            .toList();
    List<Optional<Spread>> measured =
        version
            .runtime()
            .workers(version.options().cores())
            .map(
                members,
                member -> {
                  if (deadline.isPast()) {
                    return Optional.<Spread>empty();
                  }
                  control.tell(new CallEvent.Measuring(member));
                  return Optional.of(new SeedRuns(version, member).spread(0, seeds));
                });
    Map<Id, Spread> spreads = new LinkedHashMap<>();
    for (int i = 0; i < members.size(); i++) {
      Id member = members.get(i);
      measured.get(i).ifPresent(spread -> spreads.put(member, spread));
    }
    return new Survey(
        seeds, Collections.unmodifiableMap(spreads), spreads.size() == members.size());
  }

  /** The most brittle first. */
  public List<Id> brittle() {
    return spreads.entrySet().stream()
        .filter(entry -> entry.getValue().isBrittle())
        .sorted(Map.Entry.comparingByValue(Spread.MOST_BRITTLE_FIRST))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Those that no seed proves: they lack a hint, or are wrong. */
  public List<Id> neverProved() {
    return spreads.entrySet().stream()
        .filter(entry -> entry.getValue().isNeverProved())
        .map(Map.Entry::getKey)
        .toList();
  }
}
