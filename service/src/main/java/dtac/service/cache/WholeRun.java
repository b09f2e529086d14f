package dtac.service.cache;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.load.Loader;
import dtac.front.resolve.Overview;
import dtac.front.resolve.written.Declarations;
import dtac.front.typed.Id;
import dtac.mapping.Filter;
import dtac.mapping.Workspace;
import dtac.service.cache.text.Affected;
import dtac.service.cache.text.ModuleFamilies;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves a whole program, and verifies those members whose earlier verdicts do not stand. */
final class WholeRun {
  private final RunJob job;
  private final Workspace workspace;
  private final KnownFiles files;
  private final Loaded loaded;

  /** The workspace has just been opened, and resolves. */
  WholeRun(RunJob job, Workspace workspace, KnownFiles files) {
    this.job = job;
    this.workspace = workspace;
    this.files = files;
    this.loaded = workspace.unplacedFiles();
  }

  PastRun after(@Nullable PastRun past) {
    List<PastRun.Input> inputs = loaded.files().stream().map(this::input).toList();
    Overview overview = workspace.overview();
    ProgramFacts facts = job.onLargeStack(() -> new ProgramFacts(overview, loaded));
    Map<Id, PastRun.Outcome> standing =
        past == null
            ? null
            : Doubt.attempt(() -> job.onLargeStack(() -> standing(past, inputs, facts)));
    Map<Id, PastRun.Outcome> outcomes = new HashMap<>();
    List<Id> due = new ArrayList<>();
    for (Id id : job.shard().of(workspace.members())) {
      if (standing != null && standing.containsKey(id)) {
        outcomes.put(id, standing.get(id));
      } else {
        due.add(id);
      }
    }
    outcomes.putAll(job.verify(workspace, due, inputs));
    List<Overview.Remark> remarks =
        Declarations.concat(RunJob.ofParser(loaded.diagnostics()), overview.remarks());
    return new PastRun(
        job.plan().roots(),
        inputs,
        aliases(),
        RunJob.shown(remarks, inputs),
        workspace.members(),
        outcomes,
        facts.bytes());
  }

  private PastRun.Input input(LoadedFile file) {
    KnownFile known = files.loaded(file.source());
    known.outline(file.options(), file::tree);
    int library =
        file.library() == null ? -1 : job.options().filter().dependencies().indexOf(file.library());
    return new PastRun.Input(known, library, file.isPacked(), workspace.verifiesFile(known.name));
  }

  private Map<Id, PastRun.Outcome> standing(
      PastRun past, List<PastRun.Input> inputs, ProgramFacts facts) {
    ProgramFacts earlier = past.facts();
    Doubt.unless(earlier.withGlobalEffect.equals(facts.withGlobalEffect));
    Rerun rerun = new Rerun(past, inputs, job.options());
    Affected affected = rerun.affected(new ModuleFamilies(facts.ties));
    affected.addRetiedSince(new ModuleFamilies(earlier.ties));
    for (Set<Id> cycle :
        Declarations.concat(List.copyOf(earlier.cycles), List.copyOf(facts.cycles))) {
      if (!earlier.cycles.contains(cycle) || !facts.cycles.contains(cycle)) {
        cycle.forEach(node -> affected.add(CallGraph.declarationOf(node), true));
      }
    }
    return rerun.outcomes(affected);
  }

  /** A link that is made to lead elsewhere changes the program, though no text of it. */
  private Map<String, String> aliases() {
    Filter filter = job.options().filter();
    Set<Path> paths = new HashSet<>(job.plan().roots());
    paths.addAll(filter.libraries());
    filter.dependencies().forEach(library -> paths.add(library.path()));
    Map<Path, String> names = new HashMap<>();
    for (LoadedFile file : loaded.files()) {
      String name = file.source().name();
      names.put(files.identity(name), name);
      file.tree()
          .includes()
          .forEach(include -> paths.add(Loader.included(Path.of(name), include.path())));
    }
    Map<String, String> aliases = new HashMap<>();
    for (Path path : paths) {
      String name = names.get(files.identity(path.toString()));
      if (name != null && !name.equals(path.toString())) {
        aliases.put(path.toString(), name);
      }
    }
    return aliases;
  }
}
