package dtac.cli.proof;

import com.google.gson.JsonObject;
import dtac.cli.command.Subcommand;
import dtac.cli.command.TacticOptions;
import dtac.cli.print.Console;
import dtac.cli.print.Console.Style;
import dtac.cli.print.ExitCode;
import dtac.service.Service;
import dtac.service.options.InputException;
import dtac.service.report.Phrasing;
import dtac.service.report.Report;
import dtac.tactics.language.Definition;
import dtac.tactics.language.Example;
import dtac.tactics.language.Library;
import dtac.tactics.language.TacticException;
import java.util.List;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac tactics}: the library, or one tactic in full. */
public final class TacticsCommand extends Subcommand {
  private final PositionalParamSpec name = argument("NAME", "0..1", "A tactic to show in full.");
  private final TacticOptions tactics = TacticOptions.ofFiles(this);

  @Override
  public int run(Service service, Console console) {
    Library library;
    try {
      library = tactics.rules().library();
    } catch (TacticException e) {
      return console.conclude(Report.of(e.diagnostic().span().source().name(), e.diagnostic()));
    }
    String wanted = name.getValue();
    if (wanted == null) {
      list(library, console);
      return ExitCode.OK;
    }
    Library.Entry entry = library.find(wanted);
    if (entry == null) {
      throw new InputException(library.unknown(wanted));
    }
    show(entry, console);
    return ExitCode.OK;
  }

  private static void list(Library library, Console console) {
    List<Definition> all = library.listed();
    int width =
        all.stream().mapToInt(definition -> definition.signature().length()).max().orElse(0);
    for (Definition definition : all) {
      String padding = " ".repeat(width + 2 - definition.signature().length());
      String line =
          console.styled(Style.BOLD, definition.signature())
              + padding
              + Phrasing.printable(definition.summary());
      console.out().println(console.json() ? json(definition) : line.stripTrailing());
    }
    if (!console.json()) {
      console.out().println("\n'dtac tactics NAME' shows a tactic's help, definition and example.");
    }
  }

  private static void show(Library.Entry entry, Console console) {
    Definition definition = entry.definition();
    Example example =
        Library.isStandard(entry.definition()) ? Example.standard().get(definition.name()) : null;
    if (console.json()) {
      JsonObject json = json(definition);
      json.addProperty("example", example == null ? null : example.text());
      console.out().println(json);
      return;
    }
    console.out().println(console.styled(Style.BOLD, definition.signature()));
    console.out().print(Phrasing.printable(definition.help().indent(2)));
    console.out().print("\nDefinition:\n" + Phrasing.printable(definition.span().text().indent(2)));
    if (example != null) {
      console.out().print("\nExample:\n" + console.coloured(example.text()).indent(2));
    }
  }

  private static JsonObject json(Definition definition) {
    JsonObject json = new JsonObject();
    json.addProperty("name", definition.name());
    json.addProperty("signature", definition.signature());
    json.addProperty("help", definition.help());
    json.addProperty("definition", definition.span().text());
    return json;
  }
}
