package dtac.cli;

import dtac.mapping.Workspace;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells whether the disk still holds the program that a command has read. */
final class DiskWatch {
  private final Workspace read;
  private final Supplier<ProgramOptions.Setup> setup;

  private final EditedProgram files;

  /**
   * Watches a program that has just been read, and parses.
   *
   * @param setup works out its files and options anew
   */
  DiskWatch(Workspace read, Supplier<ProgramOptions.Setup> setup) {
    this.read = read;
    this.setup = setup;
    this.files = new EditedProgram(read);
  }

  /**
   * A proof is about the texts that were read, so it verifies nothing once one of them has changed.
   */
  Report judge(Report report) {
    String change = report.outcome() == Report.Outcome.VERIFIED ? change() : null;
    if (change == null) {
      return report;
    }
    Message why =
        Message.aboutFile("input", change + " since dtac read it, so the result is not verified");
    return new Report(
        report.file(), Report.Outcome.FAILED, List.of(why), report.warnings(), "", report.millis());
  }

  private @Nullable String change() {
    String file = files.changedFile();
    if (file != null) {
      return file + " has changed";
    }
    return hasSameSetup() ? null : "the program has got other files or options";
  }

  private boolean hasSameSetup() {
    try {
      return setup.get().isThatOf(read);
    } catch (UsageException unreadable) {
      return false;
    }
  }
}
