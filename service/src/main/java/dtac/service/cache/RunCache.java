package dtac.service.cache;

import dtac.front.load.Loader;
import dtac.front.version.Memo;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Build;
import dtac.mapping.runtime.ProofRuntime;
import dtac.service.cache.store.Shelf;
import dtac.service.cache.store.Unpacker;
import dtac.service.call.Control;
import dtac.service.plan.Plan;
import dtac.service.plan.Share;
import dtac.service.report.MemberReport;
import dtac.service.report.Report;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Verifies programs with the help of what earlier runs have left in a folder. It looks at each file
 * once, so it serves one command. Thread-safe.
 */
public final class RunCache {
  private static final int MOST_EXCERPTS = 4;
  private static final String BUILD = Build.including(List.of(Loader.class, RunCache.class));

  /**
   * A program's report before its verdicts are added, and those.
   *
   * @param reports on the members of the shard; null if the program does not resolve
   * @param members how many all shards have
   */
  public record Findings(Report resolution, @Nullable List<MemberReport> reports, int members) {}

  private final ProofRuntime runtime;
  private final Shelf shelf;
  private final KnownFiles files;
  private final Map<List<Object>, Memo<Workspace>> excerpts = new LinkedHashMap<>();

  public RunCache(Path folder, ProofRuntime runtime) {
    this.runtime = runtime;
    this.shelf = new Shelf(folder, BUILD);
    this.files = new KnownFiles(shelf, runtime.fence());
  }

  /**
   * Null if this program cannot be kept. The plan must have no filter on lines, which edits move.
   */
  public @Nullable Findings verify(String name, Plan plan, Share shard, Control control) {
    return Doubt.attempt(() -> verify(name, new RunJob(plan, shard, runtime, control)));
  }

  private Findings verify(String name, RunJob job) {
    String key = RunKey.of(job.plan(), job.shard(), files);
    Unpacker entry = shelf.read(key);
    PastRun past = entry == null ? null : Doubt.attempt(() -> RunFormat.read(entry, files));
    PastRun run = past == null ? null : Doubt.attempt(() -> update(past, job));
    if (run == null) {
      runtime.preload();
      Workspace workspace = Workspace.open(job.plan().roots(), Map.of(), job.options(), runtime);
      if (!workspace.isResolved()) {
        return new Findings(Report.of(name, workspace), null, 0);
      }
      run = new WholeRun(job, workspace, files).after(past);
    }
    if (!run.equals(past)) {
      shelf.write(key, RunFormat.write(run));
    }
    return new Findings(
        Report.resolved(name, run.warnings(), job.options().filter(), run.members()::isEmpty),
        run.reports(),
        run.members().size());
  }

  private PastRun update(PastRun past, RunJob job) {
    Doubt.unless(past.roots().equals(job.plan().roots()));
    List<PastRun.Input> inputs =
        past.inputs().stream()
            .map(input -> input.isPacked() ? input : input.with(files.onDisk(input.file().name)))
            .toList();
    Doubt.unless(
        inputs.stream().map(input -> files.identity(input.file().name)).distinct().count()
            == inputs.size());
    past.aliases()
        .forEach((path, file) -> Doubt.unless(files.identity(path).equals(files.identity(file))));
    if (inputs.equals(past.inputs())
        && past.outcomes().values().stream().allMatch(PastRun.Outcome::isFinal)) {
      return past;
    }
    // Only the loader counts bytes, of which a character takes up to three.
    Doubt.unless(
        inputs.stream().mapToLong(input -> input.file().source().length()).sum()
            < Loader.MAX_BYTES / 3);
    return job.onLargeStack(() -> new ExcerptRun(job, past, inputs)).run(this::excerpt);
  }

  private Workspace excerpt(Map<Path, String> texts, Options options) {
    Memo<Workspace> excerpt;
    synchronized (excerpts) {
      excerpt =
          excerpts.computeIfAbsent(
              List.of(texts, options),
              unused ->
                  new Memo<>(
                      () -> Workspace.open(List.copyOf(texts.keySet()), texts, options, runtime)));
      if (excerpts.size() > MOST_EXCERPTS) {
        excerpts.remove(excerpts.keySet().iterator().next());
      }
    }
    return excerpt.get();
  }
}
