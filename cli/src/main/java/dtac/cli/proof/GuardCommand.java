package dtac.cli.proof;

import com.google.gson.JsonObject;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.command.TacticOptions;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.cli.print.ExitCode;
import dtac.cli.print.JsonReport;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.service.Service;
import dtac.service.report.Message;
import dtac.service.report.Report;
import dtac.tactics.guard.ProofState;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac guard}. It compares two programs, and verifies neither. */
public final class GuardCommand extends Subcommand {
  private static final String OTHER_OPTIONS =
      "refused by rule 3 (nothing new is trusted): the two projects differ in their language options or filters";

  private final PositionalParamSpec oldFile =
      argument("OLD", "1", "The program as it was: a file, a folder or a dfyconfig.toml.");
  private final PositionalParamSpec newFile = argument("NEW", "1", "The version to judge.");
  private final TacticOptions listed = TacticOptions.ofNames(this);
  private final ProgramOptions programOptions = new ProgramOptions(this, ProgramOptions.Job.READS);

  @Override
  public int run(Service service, Console console) {
    long start = System.nanoTime();
    List<String> names = List.of(oldFile.getValue(), newFile.getValue());
    List<Workspace> versions = new ArrayList<>();
    for (String name : names) {
      versions.add(programOptions.resolved(service, List.of(name)));
    }
    Workspace old = versions.get(0);
    List<Message> refusals =
        !meanTheSame(old.options(), versions.get(1).options())
            ? List.of(Message.aboutFile("rule-3", OTHER_OPTIONS))
            : ProofState.initial(old, listed.rules().visibility(old))
                .propose(versions.get(1))
                .refusals()
                .stream()
                .map(
                    r -> new Message(r.span(), "rule-" + r.rule().number(), r.message(), List.of()))
                .toList();
    boolean allowed = refusals.isEmpty();
    Report report =
        new Report(
            names.get(1),
            allowed ? Report.Outcome.RESOLVED : Report.Outcome.FAILED,
            refusals,
            List.of(),
            allowed ? "Allowed: the same program with the same claims" : "Refused",
            Elapsed.millisSince(start));
    if (console.json()) {
      JsonObject json = JsonReport.of(report);
      json.addProperty("verdict", allowed ? "allowed" : "refused");
      console.out().println(json);
    } else {
      console.print(report);
    }
    return ExitCode.of(report);
  }

  /** Each of two project files has its own options, and those can excuse from proof. */
  private static boolean meanTheSame(Options old, Options now) {
    return old.language().equals(now.language())
        && old.filter().symbol().equals(now.filter().symbol())
        && Objects.equals(old.filter().lines(), now.filter().lines());
  }
}
