package dtac.cli.lsp.open;

import dtac.cli.lsp.names.OpenFile;
import dtac.front.source.Source;
import dtac.mapping.Workspace;
import dtac.service.call.Control;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.report.Message;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A project, or a file without one. Each of its workspaces is made from the last. */
final class OpenProgram {
  private final @Nullable Path project;
  private final Backend backend;
  private final Documents documents;
  private final Set<Path> roots = new LinkedHashSet<>();
  private volatile @Nullable Plan plan;
  private volatile @Nullable Workspace last;

  /** What the disk said when the plan was last made, even if that failed. */
  private volatile @Nullable Object planned;

  /** What each of its files is called in the workspace, by its identity. */
  private volatile Map<Path, String> names = Map.of();

  /** How many changes of the editor the last workspace has seen. */
  private long seen = -1;

  OpenProgram(@Nullable Path project, Backend backend, Documents documents) {
    this.project = project;
    this.backend = backend;
    this.documents = documents;
  }

  List<String> warnings() {
    Plan known = plan;
    return known == null ? List.of() : known.warnings().stream().map(Message::text).toList();
  }

  /** Has the next version read the project file again. */
  void reconfigure() {
    plan = null;
  }

  /** Whether the file is part of it; true as long as that is not known. */
  boolean mayRead(Path file) {
    Workspace known = last;
    return known == null || !known.isParsed() || names.containsKey(file);
  }

  @Nullable Workspace last() {
    return last;
  }

  /** Null if the last workspace lacks the file. */
  OpenFile.@Nullable Recent recent(Path file) {
    Workspace known = last;
    Source own = known == null ? null : known.source(names.getOrDefault(file, ""));
    return known == null || own == null ? null : new OpenFile.Recent(known, own);
  }

  /** The program as the user now sees it, with this document among its roots. */
  synchronized Snapshot.Placed load(Document document) {
    long changes = documents.changes();
    Plan known = plan;
    if (known == null) {
      known = makePlan(document);
      plan = known;
    }
    boolean gains = roots.add(document.path());
    boolean isNew = !names.containsKey(document.file());
    roots.removeIf(root -> !root.equals(document.path()) && !documents.isRootOf(root, this));
    Workspace now = last;
    if (now == null || gains || changes != seen) {
      now =
          next(
              now != null && now.options().equals(known.options())
                  ? now
                  : documents.anyUnder(known.options()),
              known);
      Map<Path, String> found = new HashMap<>();
      now.sources().forEach(source -> found.put(documents.identity(source.name()), source.name()));
      names = found;
      last = now;
      seen = changes;
    }
    if (isNew) {
      // A file that is not saved yet may declare what the others lack.
      documents.of(this).stream()
          .filter(other -> !other.equals(document) && names.containsKey(other.file()))
          .forEach(Document::follow);
    }
    Source own = now.source(names.getOrDefault(document.file(), ""));
    return new Snapshot.Placed(
        known,
        now,
        own != null
            ? own
            : new Source(document.path().toString(), document.snapshot().text().text()));
  }

  private Plan makePlan(Document document) {
    try {
      Plan made = backend.plan(project, document.path());
      planned = made;
      backend.service().requireRightLibraries(made, new Control());
      return made;
    } catch (InputException e) {
      planned = survey(document);
      throw e;
    }
  }

  /** The plan that the disk gives now, or why it gives none. */
  private Object survey(Document document) {
    try {
      return backend.plan(project, document.path());
    } catch (InputException e) {
      return String.valueOf(e.getMessage());
    }
  }

  /** Whether it has got other files or options. This searches the project's folders. */
  boolean hasOtherPlan(Document document) {
    Object before = planned;
    return before != null && !before.equals(survey(document));
  }

  /** Whether it has libraries that must verify. */
  boolean hasDependencies() {
    return planned instanceof Plan made && !made.dependencies().isEmpty();
  }

  @Nullable Path project() {
    return project;
  }

  /** Even the workspace of another program has trees and verdicts to give. */
  private Workspace next(@Nullable Workspace basis, Plan settled) {
    Map<Path, String> texts = new HashMap<>();
    for (Document open : documents.all()) {
      String text = open.snapshot().text().text();
      texts.put(open.path(), text);
      texts.put(Path.of(names.getOrDefault(open.file(), open.path().toString())), text);
    }
    return basis == null
        ? Workspace.open(List.copyOf(roots), texts, settled.options(), backend.service().runtime())
        : basis.reload(List.copyOf(roots), texts);
  }
}
