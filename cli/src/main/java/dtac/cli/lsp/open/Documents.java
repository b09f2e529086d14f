package dtac.cli.lsp.open;

import dtac.cli.lsp.text.Positions;
import dtac.front.load.Encoding;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Location;
import org.jspecify.annotations.Nullable;

/** The files that are open in the editor, and their programs. */
public final class Documents {
  private final Map<String, Document> byUri = new ConcurrentHashMap<>();

  /** By their project files, or by the one root of those without. */
  private final Map<Path, OpenProgram> programs = new ConcurrentHashMap<>();

  /** Asking the disk at each edit would cost more than the edit. */
  private final Map<String, Path> identities = new ConcurrentHashMap<>();

  private final AtomicLong changes = new AtomicLong();

  public void add(Document document) {
    byUri.put(document.uri(), document);
    noteChange();
  }

  /** Makes every program look at the texts again. */
  void noteChange() {
    changes.incrementAndGet();
  }

  long changes() {
    return changes.get();
  }

  OpenProgram programOf(Home home, Backend backend) {
    Path project = home.project();
    return programs.computeIfAbsent(
        project == null ? home.path() : project, key -> new OpenProgram(project, backend, this));
  }

  /** Whether a file is open, and not known to belong to another program. */
  boolean isRootOf(Path file, OpenProgram program) {
    return byUri.values().stream()
        .anyMatch(
            open ->
                open.path().equals(file)
                    && (open.program() == null || program.equals(open.program())));
  }

  /** The largest of the latest workspaces that have these options. */
  @Nullable Workspace anyUnder(Options options) {
    return programs.values().stream()
        .flatMap(program -> Stream.ofNullable(program.last()))
        .filter(workspace -> workspace.options().equals(options))
        .max(Comparator.comparingInt(workspace -> workspace.sources().size()))
        .orElse(null);
  }

  Path identity(String file) {
    return identities.computeIfAbsent(file, name -> Uris.identity(Path.of(name)));
  }

  /** Checks these again, with the files that the disk has now. */
  void follow(Collection<Document> affected) {
    if (!affected.isEmpty()) {
      identities.clear();
      noteChange();
      affected.forEach(Document::follow);
    }
  }

  /** Forgets a program once no open file is in it. */
  void release(@Nullable OpenProgram program) {
    if (program != null && of(program).isEmpty()) {
      programs.values().remove(program);
    }
  }

  List<Document> of(OpenProgram program) {
    return all().stream().filter(open -> program.equals(open.program())).toList();
  }

  public @Nullable Document get(String uri) {
    return byUri.get(uri);
  }

  public @Nullable Document remove(String uri) {
    Document closed = byUri.remove(uri);
    release(closed == null ? null : closed.program());
    noteChange();
    return closed;
  }

  public List<Document> all() {
    return List.copyOf(byUri.values());
  }

  /** Checks again the others whose programs have this document in them. */
  public void checkReadersOf(Document changed) {
    for (Document other : all()) {
      OpenProgram program = other.program();
      if (!other.equals(changed) && (program == null || program.mayRead(changed.file()))) {
        other.follow();
      }
    }
  }

  /** What the editor, or else the disk, now has for a source's file; null if it is gone. */
  public @Nullable String textOf(Source source) {
    Document open = holding(source);
    if (open != null) {
      return open.snapshot().text().text();
    }
    try {
      byte[] bytes = Files.readAllBytes(Path.of(source.name()));
      return Encoding.of(bytes).decode(bytes);
    } catch (IOException gone) {
      return null;
    }
  }

  /** An open file keeps the editor's spelling of its URI. */
  public String uri(Source source) {
    Document open = holding(source);
    return open != null ? open.uri() : Path.of(source.name()).toUri().toString();
  }

  public Location location(Span span) {
    return new Location(uri(span.source()), Positions.range(span));
  }

  public @Nullable Document holding(Source source) {
    Path file = identity(source.name());
    return byUri.values().stream()
        .filter(open -> open.file().equals(file))
        .findFirst()
        .orElse(null);
  }

  /** The editor's version of a text; null if its file is not open, -1 if it has changed since. */
  public @Nullable Integer version(Source source) {
    Document open = holding(source);
    if (open == null) {
      return null;
    }
    Snapshot now = open.snapshot();
    return now.text().text().equals(source.text()) ? now.version() : -1;
  }
}
