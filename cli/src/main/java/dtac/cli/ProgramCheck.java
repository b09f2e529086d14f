package dtac.cli;

import dtac.cli.ProgramOptions.Setup;
import dtac.cli.logs.LogFormat;
import dtac.cli.logs.Logs;
import dtac.cli.logs.Progress;
import dtac.cli.options.Settings;
import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.mapping.Suspicions;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One run of {@code verify} or {@code resolve} on a program, as its options ask. */
final class ProgramCheck {
  /** What it found; without a verification if there was none. */
  record Result(Report report, @Nullable Verification verification, Logs logs) {
    Result(Report report) {
      this(report, null, Logs.NONE);
    }
  }

  private final Setup setup;
  private final boolean verifies;
  private final Progress.Level level;
  private final List<String> logFormats;

  /** Refuses bad options before any work is done. */
  ProgramCheck(Setup setup, boolean verifies) {
    Settings settings = setup.plan().settings();
    this.setup = setup;
    this.verifies = verifies;
    this.level = Progress.Level.parse(settings.get("progress"));
    this.logFormats = settings.all("log-format");
    logFormats.forEach(LogFormat::parse);
  }

  /**
   * @param console takes the lines of progress
   * @param alive is run now and then while work goes on
   */
  Result run(
      String name, Workspace workspace, LibraryChecks libraries, Console console, Runnable alive) {
    Report failure = verifies ? libraries.failure(name, setup.plan(), alive) : null;
    if (failure != null) {
      return new Result(failure);
    }
    Report report = Report.of(name, workspace);
    if (!verifies || !workspace.isResolved()) {
      return new Result(setup.judge(report));
    }
    LanguageOptions language = setup.options().language();
    if (language.has(Switch.UTF16_CHARS) && !language.has(Switch.ALLOW_DEPRECATION)) {
      report =
          report.warnedOf(
              List.of(
                  Message.aboutFile("warning", "the option --unicode-char=false is deprecated")));
    }
    Progress progress = new Progress(level, workspace.members(), console::status);
    Verification verification =
        workspace.verify(
            member -> {
              alive.run();
              progress.finished(member);
            });
    return new Result(
        setup.judge(report.with(verification).warnedOf(suspicions(workspace))),
        verification,
        Logs.of(logFormats, verification));
  }

  private List<Message> suspicions(Workspace workspace) {
    Settings settings = setup.plan().settings();
    boolean contradictory = settings.isOn("warn-contradictory-assumptions");
    boolean redundant = settings.isOn("warn-redundant-assumptions");
    if (!contradictory && !redundant) {
      return List.of();
    }
    Suspicions found = Suspicions.of(workspace);
    List<Message> warnings = new ArrayList<>();
    if (contradictory) {
      found.contradictions().forEach(each -> warnings.add(Message.of(each)));
    }
    if (redundant) {
      found.redundancies().forEach(each -> warnings.add(Message.of(each)));
    }
    found
        .unjudged()
        .forEach(
            id ->
                warnings.add(
                    Message.aboutFile(
                        Message.ADVICE,
                        "cannot tell which assumptions the proof of '" + id + "' needs")));
    return warnings;
  }
}
