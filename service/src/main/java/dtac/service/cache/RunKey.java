package dtac.service.cache;

import dtac.front.LanguageOptions;
import dtac.front.load.LibraryFile;
import dtac.mapping.Filter;
import dtac.mapping.Options;
import dtac.service.plan.Plan;
import dtac.service.plan.Share;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Names a run by all that its report depends on, but for the build and what its files and folders
 * hold.
 */
final class RunKey {
  private RunKey() {}

  static String of(Plan plan, Share shard, KnownFiles files) {
    Options options = plan.options();
    Filter filter = options.filter();
    List<Object> facts =
        new ArrayList<>(
            List.of(
                shard,
                of(options.language()),
                options.prover().withoutCache(),
                options.isolateAssertions(),
                filter.includedFiles(),
                filter.symbol(),
                String.valueOf(plan.project())));
    facts.addAll(plan.request().inputs());
    facts.add("libraries");
    facts.addAll(filter.libraries());
    for (LibraryFile library : filter.dependencies()) {
      facts.addAll(
          List.of("dependency", library.path(), of(library.options()), library.onDemand()));
      // Neither is read as it stands: one is in an archive, and the other may not be loaded at all.
      if (library.packedText() != null) {
        facts.add(library.packedText());
      } else if (library.onDemand()) {
        facts.add(files.onDisk(library.path().toString()).digest);
      }
    }
    return facts.stream()
        .map(Object::toString)
        .map(fact -> fact.length() + " " + fact)
        .collect(Collectors.joining("", "run ", ""));
  }

  /** The order of a set's elements differs from one process to the next. */
  static String of(LanguageOptions options) {
    return options
        .toString()
        .replace(options.switches().toString(), new TreeSet<>(options.switches()).toString());
  }
}
