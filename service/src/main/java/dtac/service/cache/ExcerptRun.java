package dtac.service.cache;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.load.LibraryFile;
import dtac.front.load.Loaded;
import dtac.front.resolve.Overview;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.mapping.Filter;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.service.cache.text.Affected;
import dtac.service.cache.text.Excerpt;
import dtac.service.cache.text.ModuleFamilies;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings a run up to date after edits to clauses and bodies. It resolves only an excerpt of the
 * program, and throws {@link Doubt} wherever that might not tell what the whole would.
 */
final class ExcerptRun {
  /** The programs of a batch often need the same excerpt. */
  interface Opener {
    Workspace open(Map<Path, String> texts, Options options);
  }

  private final RunJob job;
  private final PastRun past;
  private final ProgramFacts facts;
  private final Rerun rerun;
  private final Affected affected;

  /** Make it on a thread with a large stack. */
  ExcerptRun(RunJob job, PastRun past, List<PastRun.Input> inputs) {
    this.job = job;
    this.past = past;
    this.facts = past.facts();
    this.rerun = new Rerun(past, inputs, job.options());
    Doubt.unless(rerun.changes.keepsSignatures());
    Loaded awaiting = new Loaded(List.of(), List.of(), List.of(), facts.awaitedNames);
    Doubt.unless(
        editedInputs().stream()
            .noneMatch(input -> awaiting.lacksModuleFor(input.file().source().text())));
    this.affected = rerun.affected(new ModuleFamilies(facts.ties));
    Doubt.unless(!affected.mayReachFurther());
  }

  private List<PastRun.Input> editedInputs() {
    return IntStream.range(0, past.inputs().size())
        .filter(i -> !past.inputs().get(i).equals(rerun.inputs.get(i)))
        .mapToObj(rerun.inputs::get)
        .toList();
  }

  PastRun run(Opener opener) {
    Map<Id, PastRun.Outcome> outcomes = rerun.outcomes(affected);
    List<Id> due =
        job.shard().of(past.members()).stream().filter(id -> !outcomes.containsKey(id)).toList();
    due.forEach(id -> affected.add(id, false));
    List<Overview.Remark> remarks = job.onLargeStack(this::standingRemarks);
    if (!affected.isEmpty() || !due.isEmpty()) {
      if (!due.isEmpty()) {
        job.runtime().preload();
      }
      Workspace excerpt = open(opener);
      Doubt.unless(excerpt.isResolved());
      remarks.addAll(job.onLargeStack(() -> newRemarks(excerpt)));
      outcomes.putAll(job.verify(excerpt, due, rerun.inputs));
    }
    Map<Id, Integer> ranks = new HashMap<>();
    remarks.sort(
        Comparator.comparing(Overview.Remark::stage)
            .thenComparingInt(
                remark ->
                    remark.owner() == null
                        ? 0
                        : ranks.computeIfAbsent(remark.owner(), facts::rankOf)));
    return new PastRun(
        past.roots(),
        rerun.inputs,
        past.aliases(),
        remarks,
        past.members(),
        outcomes,
        past.packedFacts());
  }

  private boolean isAffected(Overview.Remark remark) {
    return remark.owner() != null && affected.contains(remark.owner());
  }

  /** Those that stand, with what the parser says of the edited files in place of what it said. */
  private List<Overview.Remark> standingRemarks() {
    Map<String, List<Overview.Remark>> ofParser = new LinkedHashMap<>();
    List<Overview.Remark> others = new ArrayList<>();
    for (Overview.Remark remark : past.remarks()) {
      Doubt.unless(remark.owner() == null || affected.places(remark.owner()));
      if (remark.stage() == Overview.Stage.PARSING) {
        ofParser
            .computeIfAbsent(remark.warning().span().source().name(), unused -> new ArrayList<>())
            .add(remark);
      } else if (!isAffected(remark)) {
        others.add(rerun.moved(remark));
      }
    }
    for (PastRun.Input input : editedInputs()) {
      List<Overview.Remark> now =
          RunJob.shown(
              RunJob.ofParser(input.file().parsed(input.language(job.options())).diagnostics()),
              rerun.inputs);
      if (ofParser.replace(input.file().name, now) == null && !now.isEmpty()) {
        // Nothing tells where the file came in the order of parsing.
        Doubt.unless(ofParser.isEmpty());
        ofParser.put(input.file().name, now);
      }
    }
    others.addAll(0, ofParser.values().stream().flatMap(List::stream).toList());
    return others;
  }

  private Workspace open(Opener opener) {
    Map<String, String> thinned =
        job.onLargeStack(() -> Excerpt.of(affected, facts.withGlobalEffect, facts.cycles));
    Options options = job.options();
    Map<Path, String> texts = new LinkedHashMap<>();
    List<LibraryFile> libraries = new ArrayList<>();
    for (PastRun.Input input : rerun.inputs) {
      String text = thinned.get(input.file().name);
      if (text != null && input.library() < 0) {
        texts.put(Path.of(input.file().name), text);
      } else if (text != null) {
        libraries.add(
            new LibraryFile(Path.of(input.file().name), text, input.language(options), false));
      }
    }
    Filter filter = new Filter(false, options.filter().symbol(), null, List.of(), libraries);
    return opener.open(
        texts,
        new Options(
            options.language(),
            options.prover(),
            options.cores(),
            filter,
            options.isolateAssertions(),
            false,
            true));
  }

  /** The warnings on the affected declarations, once it is sure that nothing else has changed. */
  private List<Overview.Remark> newRemarks(Workspace excerpt) {
    Overview overview = excerpt.overview();
    Program program = excerpt.unplacedProgram();
    Doubt.unless(overview.withGlobalEffect().equals(facts.withGlobalEffect));
    Doubt.unless(
        overview
            .cycles()
            .equals(
                facts.cycles.stream()
                    .filter(
                        cycle ->
                            cycle.stream()
                                .map(CallGraph::declarationOf)
                                .anyMatch(program::declares))
                    .collect(Collectors.toSet())));
    Doubt.unless(
        overview.staysWithin(
            facts::hasFact, overview.symbols().stream().filter(affected::isEdited).toList()));
    Set<String> verified =
        rerun.inputs.stream()
            .filter(PastRun.Input::isVerified)
            .map(input -> input.file().name)
            .collect(Collectors.toSet());
    Set<Id> chosen =
        excerpt.members().stream()
            .filter(
                id ->
                    affected.contains(id)
                        && verified.contains(program.declaration(id).span().source().name()))
            .collect(Collectors.toSet());
    Doubt.unless(
        chosen.equals(
            past.members().stream().filter(affected::contains).collect(Collectors.toSet())));
    List<Overview.Remark> remarks = RunJob.shown(overview.remarks(), rerun.inputs);
    Doubt.unless(
        Stream.concat(past.remarks().stream(), remarks.stream())
            .noneMatch(remark -> remark.stage() == Overview.Stage.ACROSS_DECLARATIONS));
    return remarks.stream().filter(this::isAffected).toList();
  }
}
