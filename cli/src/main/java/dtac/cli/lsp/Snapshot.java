package dtac.cli.lsp;

import dtac.cli.lsp.names.OpenFile;
import dtac.cli.lsp.text.Positions;
import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.front.syntax.SourceFile;
import dtac.front.typed.Id;
import dtac.front.version.Memo;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.plan.Plan;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.lsp4j.Position;
import org.jspecify.annotations.Nullable;

/** One version of an open file, with the program that it is part of. */
final class Snapshot implements OpenFile {
  /** A workspace, and the file as that has it. */
  record Placed(Plan plan, Workspace workspace, Source source) {}

  private final Source text;
  private final int version;
  private final Memo<Placed> placed;
  private final Supplier<@Nullable Recent> recent;
  private volatile @Nullable Verification verification;

  Snapshot(Source text, int version, Supplier<Placed> loader, Supplier<@Nullable Recent> recent) {
    this.recent = recent;
    this.text = text;
    this.version = version;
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

  int version() {
    return version;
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

  int offset(Position position) {
    return Positions.offset(source(), position);
  }

  /** The tree of a file of the program, if that parses. */
  @Nullable SourceFile tree(Source file) {
    return workspace().loaded().files().stream()
        .filter(each -> each.source().equals(file))
        .map(LoadedFile::tree)
        .findFirst()
        .orElse(null);
  }

  /** The members of this file. */
  List<Id> members() {
    return workspace().membersIn(source());
  }

  /** The verdicts on those. */
  Verification verify() {
    Verification result = workspace().verifyOnly(members());
    verification = result;
    return result;
  }

  /** Null until {@link #verify} has ended. */
  @Nullable Verification verdicts() {
    return verification;
  }
}
