package dtac.benchmarks.run;

import dtac.service.Project;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.options.Settings;
import dtac.service.plan.Plan;
import dtac.service.plan.Request;
import java.util.List;

/** A root file or project file with its options, as in {@code /src/a.dfy function-syntax=3}. */
public record ListedProgram(String line) {
  public Project open(Service service) {
    Plan plan = plan(service);
    return service.open(plan, service.load(plan), ProofRules.standard());
  }

  public Plan plan(Service service) {
    List<String> words = List.of(line.strip().split(" +", -1));
    Settings settings = Settings.NONE.with("cores", List.of("1"));
    for (String option : words.subList(1, words.size())) {
      String[] parts = option.split("=", 2);
      settings = settings.with(parts[0], List.of(parts.length == 1 ? "true" : parts[1]));
    }
    return service.plan(Request.of(words.get(0)).with(settings).with(Request.Reuse.MEMBERS));
  }
}
