package dtac.service.cache;

import dtac.front.resolve.Overview;
import dtac.front.typed.Id;
import dtac.mapping.Options;
import dtac.service.cache.text.Affected;
import dtac.service.cache.text.FileOutline;
import dtac.service.cache.text.ModuleFamilies;
import dtac.service.cache.text.NameGraph;
import dtac.service.cache.text.TextChanges;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a program has now, and which of an earlier run's findings still stand. For one thread. */
final class Rerun {
  final List<PastRun.Input> inputs;
  final TextChanges changes = new TextChanges();
  private final PastRun past;
  private final Options options;
  private final SpanMover mover;

  /** Make it on a thread with a large stack. */
  Rerun(PastRun past, List<PastRun.Input> inputs, Options options) {
    this.past = past;
    this.inputs = inputs;
    this.options = options;
    Map<String, PastRun.Input> earlier = new LinkedHashMap<>();
    past.inputs().forEach(input -> earlier.put(input.file().name, input));
    for (PastRun.Input input : inputs) {
      PastRun.Input before = earlier.remove(input.file().name);
      Doubt.unless(before == null || before.language(options).equals(input.language(options)));
      if (before == null || !before.file().equals(input.file())) {
        changes.add(before == null ? null : outline(before), outline(input));
      }
    }
    earlier.values().forEach(gone -> changes.add(outline(gone), null));
    this.mover = SpanMover.across(changes, inputs);
  }

  private FileOutline outline(PastRun.Input input) {
    return input.file().outline(input.language(options));
  }

  /** What the changes affect, under the modules that the program has now. */
  Affected affected(ModuleFamilies families) {
    return new Affected(
        new NameGraph(inputs.stream().map(this::outline).toList(), families), changes);
  }

  /** The outcomes that stand, in today's positions. */
  Map<Id, PastRun.Outcome> outcomes(Affected affected) {
    Map<Id, PastRun.Outcome> standing = new HashMap<>();
    past.outcomes()
        .forEach(
            (id, outcome) -> {
              PastRun.Outcome moved =
                  outcome.isFinal() && !affected.contains(id)
                      ? Doubt.attempt(() -> mover.outcome(outcome))
                      : null;
              if (moved != null) {
                standing.put(id, moved);
              }
            });
    return standing;
  }

  Overview.Remark moved(Overview.Remark remark) {
    return mover.remark(remark);
  }
}
