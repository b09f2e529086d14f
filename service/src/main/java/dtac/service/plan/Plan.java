package dtac.service.plan;

import dtac.mapping.Filter;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.service.options.Notice;
import dtac.service.options.OptionValues;
import dtac.service.options.Settings;
import dtac.service.report.Message;
import dtac.service.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A program to open.
 *
 * @param request what it was made for; that of a library is its client's
 * @param settings the project's and the command line's together
 * @param project its project file, if it has one
 * @param dependencies the libraries that are projects, and must verify before it may rely on them
 */
public record Plan(
    Request request,
    List<Path> roots,
    Options options,
    Settings settings,
    @Nullable Path project,
    List<Plan> dependencies,
    List<Notice> notices) {
  /** Whether a workspace has these files and options, so that reloading it will do. */
  public boolean isThatOf(Workspace workspace) {
    return roots.equals(workspace.roots()) && options.equals(workspace.options());
  }

  /** Its dependencies and theirs, each once and after those that it relies on. */
  public List<Plan> allDependencies() {
    List<Plan> all = new ArrayList<>();
    addDependencies(Collections.newSetFromMap(new IdentityHashMap<>()), all);
    return all;
  }

  private void addDependencies(Set<Plan> seen, List<Plan> all) {
    for (Plan library : dependencies) {
      if (seen.add(library)) {
        library.addDependencies(seen, all);
        all.add(library);
      }
    }
  }

  /** Those about the options, the project file and the libraries. */
  public List<Message> warnings() {
    return notices.stream()
        .filter(notice -> notice.level() != Notice.Level.NOTE)
        .map(Message::of)
        .toList();
  }

  /** The report with those warnings, and failed by warnings if the options say so. */
  public Report judge(Report report) {
    Report whole = report.warnedOf(warnings());
    return new OptionValues(settings).allowsWarnings() ? whole : whole.refusingWarnings();
  }

  /** Whether a file is one that {@code --library} gives as source, or is in such a folder. */
  public boolean isListedLibrary(Path file) {
    return settings.all("library").stream()
        .flatMap(value -> Libraries.listed(value).stream())
        .anyMatch(library -> Libraries.identity(file).startsWith(Libraries.identity(library)));
  }

  /** The same program with no root, and with those roots that exist as libraries. */
  public Plan withRootsAsLibraries() {
    return withRoots(List.of());
  }

  /** The same program, of which only one file is verified and edited. */
  Plan withOnlyRoot(Path file) {
    return withRoots(List.of(file));
  }

  private Plan withRoots(List<Path> chosen) {
    Filter filter = options.filter();
    List<Path> all =
        Stream.concat(filter.libraries().stream(), roots.stream().filter(Files::exists)).toList();
    Filter wider =
        new Filter(
            filter.includedFiles(), filter.symbol(), filter.lines(), all, filter.dependencies());
    Options other =
        new Options(
            options.language(),
            options.prover(),
            options.cores(),
            wider,
            options.isolateAssertions(),
            options.fingerprints(),
            options.incremental());
    return new Plan(request, chosen, other, settings, project, dependencies, notices);
  }
}
