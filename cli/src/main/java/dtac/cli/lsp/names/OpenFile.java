package dtac.cli.lsp.names;

import dtac.front.source.Source;
import dtac.mapping.Workspace;
import dtac.service.plan.Plan;
import org.jspecify.annotations.Nullable;

/** One version of a file that is open in the editor. */
public interface OpenFile {
  /** The program that it is part of, with every file of its project. It may have errors. */
  Workspace workspace();

  /** The file as that has it. */
  Source source();

  Plan plan();

  /** The editor's text. */
  Source text();

  /** The latest version of its program that is there without waiting, which may lack this text. */
  Recent recent();

  /** A version of a program, and its version of the file. */
  record Recent(Workspace workspace, Source source) {}

  /** The file that the {@code include} at an offset names. */
  @Nullable Source includedAt(int offset);
}
