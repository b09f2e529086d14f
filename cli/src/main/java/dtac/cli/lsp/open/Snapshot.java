package dtac.cli.lsp.open;

import dtac.cli.lsp.names.OpenFile;
import dtac.cli.lsp.text.Positions;
import dtac.cli.lsp.wire.Refusals;
import dtac.eval.refute.Counterexample;
import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.front.syntax.SourceFile;
import dtac.front.version.Memo;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.service.editing.FileMember;
import dtac.service.plan.Plan;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** One version of an open file, with the program that it is part of. */
public final class Snapshot implements OpenFile {
  /** A workspace, and the file as that has it. */
  record Placed(Plan plan, Workspace workspace, Source source) {}

  private final Source text;
  private final int version;
  private final boolean isRecheck;
  private final Memo<Placed> placed;
  private final Supplier<@Nullable Recent> recent;
  private final Memo<List<FileMember>> members =
      new Memo<>(() -> FileMember.in(workspace(), source()));
  private final CompletableFuture<List<Goal>> goals = new CompletableFuture<>();
  private final CompletableFuture<Map<Goal, Counterexample>> counterexamples =
      new CompletableFuture<>();

  Snapshot(
      Source text,
      int version,
      boolean isRecheck,
      Supplier<Placed> loader,
      Supplier<@Nullable Recent> recent) {
    this.recent = recent;
    this.text = text;
    this.version = version;
    this.isRecheck = isRecheck;
    this.placed = new Memo<>(loader);
  }

  @Override
  public Source text() {
    return text;
  }

  @Override
  public Recent recent() {
    Recent known = recent.get();
    return known != null ? known : new Recent(workspace(), source());
  }

  public int version() {
    return version;
  }

  /** Whether it was made because something else than its own text has changed. */
  public boolean isRecheck() {
    return isRecheck;
  }

  @Override
  public Workspace workspace() {
    return placed.get().workspace;
  }

  @Override
  public Plan plan() {
    return placed.get().plan;
  }

  @Override
  public Source source() {
    return placed.get().source;
  }

  @Override
  public @Nullable Source includedAt(int offset) {
    return new Includes(this).targetAt(offset);
  }

  public int offset(Position position) {
    return Positions.offset(source(), position);
  }

  /**
   * The first include of this file that leads to another, through others too; null for a library.
   */
  public SourceFile.@Nullable Include includeOf(Source other) {
    return new Includes(this).leadingTo(other);
  }

  /** The tree of a file of the program, if that parses. */
  public @Nullable SourceFile tree(Source file) {
    return treeIn(workspace().unplacedFiles(), file)
        .or(() -> treeIn(workspace().loaded(), file))
        .orElse(null);
  }

  private static Optional<SourceFile> treeIn(Loaded loaded, Source file) {
    return loaded.files().stream()
        .map(LoadedFile::tree)
        .filter(tree -> tree.span().source().equals(file))
        .findFirst();
  }

  /** The declarations of this file. */
  public List<FileMember> members() {
    return members.get();
  }

  /** The innermost one around an offset, its ends included. */
  public @Nullable FileMember memberAt(int offset) {
    return members().stream()
        .filter(each -> each.span().start() <= offset && offset <= each.span().end())
        .min(Comparator.comparingInt(each -> each.span().end() - each.span().start()))
        .orElse(null);
  }

  /** The open goals of this file, once it has been checked; none if that has failed. */
  public CompletableFuture<List<Goal>> goals() {
    return goals;
  }

  /** The runs that fail those, which come later still. */
  public CompletableFuture<Map<Goal, Counterexample>> counterexamples() {
    return counterexamples;
  }

  /** Tells those who wait that it will not be checked to the end. */
  void abandon() {
    goals.completeExceptionally(Refusals.textChanged());
    counterexamples.completeExceptionally(Refusals.textChanged());
  }
}
