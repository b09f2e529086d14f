package dtac.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.cli.print.ExitCode;
import dtac.cli.print.JsonReport;
import dtac.cli.print.TextReport;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.mapping.Workspace;
import dtac.service.Service;
import dtac.service.files.InputPaths;
import dtac.service.files.UserFiles;
import dtac.service.options.InputException;
import dtac.service.report.Message;
import dtac.service.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac map}. Open goals are part of its answer, not a failure. */
public final class MapCommand extends Subcommand {
  private final PositionalParamSpec file = files("1", "A file, folder or dfyconfig.toml.");
  private final OptionSpec line =
      option("--line", "[FILE:]N", "Only the VCs that an edit on this line would touch.");
  private final OptionSpec html =
      add(OptionSpec.builder("--html").type(boolean.class).description("Make a web page."));
  private final OptionSpec out = outOption("Write the page to this file.");
  private final ProgramOptions programOptions = new ProgramOptions(this);

  @Override
  public int run(Service service, Console console) {
    long start = System.nanoTime();
    String target = out.getValue();
    if (isOn(html) ? console.json() : target != null) {
      throw new InputException(
          isOn(html) ? "give only one of --html and --format json" : "-o goes with --html");
    }
    List<String> arguments = file.getValue();
    Workspace workspace = programOptions.resolved(service, arguments);
    Report report = Report.of(arguments.get(0), workspace);
    String place = line.getValue();
    VcMap map = VcMap.of(workspace, place == null ? id -> true : touched(workspace, place));
    List<Message> unsupported = workspace.verify().unsupported().stream().map(Message::of).toList();
    report = report.with(workspace.verify()).taking(Elapsed.millisSince(start));
    if (console.json()) {
      JsonObject json = JsonReport.of(report);
      map.addTo(json);
      console.out().println(json);
    } else if (isOn(html)) {
      String page = MapPage.render(report, workspace.sources(), map, unsupported);
      if (target == null) {
        console.out().print(page);
      } else {
        UserFiles.write(InputPaths.path(target), page.getBytes(UTF_8));
      }
    } else {
      for (Message message : unsupported) {
        console.out().print(new TextReport(console).message(message, Console.Style.RED, "Error"));
      }
      console.out().print(map.text(console));
    }
    return unsupported.isEmpty() ? ExitCode.OK : ExitCode.CANNOT_JUDGE;
  }

  /** The members that an edit on a line would touch. */
  private static Predicate<Id> touched(Workspace workspace, String place) {
    int colon = place.lastIndexOf(':');
    Source source = colon < 0 ? workspace.source() : find(workspace, place.substring(0, colon));
    int line = lineNumber(source, place.substring(colon + 1));
    int first = source.lineStart(line);
    int end = line < source.lineCount() ? source.lineStart(line + 1) : source.text().length();
    while (first < end - 1 && Character.isWhitespace(source.text().charAt(first))) {
      first++;
    }
    // A body comes last, so an edit reaches farthest where a declaration's part of the line begins.
    Set<Id> touched = new HashSet<>(workspace.affectedBy(source, first));
    Program program = workspace.program();
    for (Id id : program.declarations()) {
      Span span = program.declaration(id).span();
      if (span.source().equals(source) && first < span.start() && span.start() < end) {
        touched.addAll(workspace.affectedBy(source, span.start()));
      }
    }
    return touched::contains;
  }

  private static Source find(Workspace workspace, String name) {
    for (Source source : workspace.sources()) {
      try {
        if (Files.isSameFile(InputPaths.path(name), Path.of(source.name()))) {
          return source;
        }
      } catch (IOException e) {
        throw new InputException("--line names " + name + ": " + UserFiles.explain(e));
      }
    }
    throw new InputException("--line names " + name + ", which is not a file of the program");
  }

  private static int lineNumber(Source source, String digits) {
    int line;
    try {
      line = Integer.parseInt(digits);
    } catch (NumberFormatException e) {
      line = 0;
    }
    if (line < 1 || line > source.lineCount()) {
      throw new InputException(
          "--line takes a number from 1 to " + source.lineCount() + ", not '" + digits + "'");
    }
    return line;
  }
}
