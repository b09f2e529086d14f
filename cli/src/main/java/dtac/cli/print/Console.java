package dtac.cli.print;

import dtac.service.report.Phrasing;
import dtac.service.report.Report;
import java.io.PrintStream;

/**
 * Where a command prints, and in what form.
 *
 * @param format that of {@code out}; unless it is text, nothing else goes there
 * @param snippets whether a message shows the source line that it is about
 */
public record Console(
    PrintStream out, PrintStream err, Format format, boolean colour, boolean snippets) {
  /** The values of {@code --format}, and the form of {@code --json-output}. */
  public enum Format {
    TEXT,
    JSON,
    MARKDOWN,
    SARIF,
    DAFNY_JSON
  }

  /** The ANSI styles in use. */
  public enum Style {
    BOLD("1"),
    RED("1;31"),
    GREEN("1;32"),
    YELLOW("1;33"),
    BLUE("34");

    private final String code;

    Style(String code) {
      this.code = code;
    }
  }

  public boolean json() {
    return format == Format.JSON;
  }

  public boolean sarif() {
    return format == Format.SARIF;
  }

  public String styled(Style style, String text) {
    return colour ? "\033[" + style.code + "m" + text + "\033[0m" : text;
  }

  /** Prints a report in the form that was asked for. */
  public void print(Report report) {
    out.print(render(report));
    out.flush();
  }

  /** Prints a line that is no part of a report, where it cannot spoil the form of one. */
  public void status(String text) {
    if (format == Format.DAFNY_JSON) {
      out.print(DafnyJsonReport.status(text));
    } else {
      (format == Format.TEXT ? out : err).println(Phrasing.printable(text));
    }
  }

  /** Prints a command's last report, and gives its exit code. */
  public int conclude(Report report) {
    print(report);
    return ExitCode.of(report);
  }

  public String render(Report report) {
    return switch (format) {
      case TEXT, MARKDOWN -> new TextReport(this).whole(report);
      case JSON -> JsonReport.line(report);
      case DAFNY_JSON ->
          DafnyJsonReport.lines(
              report, report.summary().isEmpty() ? "" : "\n" + report.summary() + "\n");
      case SARIF -> SarifReport.log(SarifReport.part(report), ExitCode.of(report));
    };
  }

  /** A unified diff in colour. */
  public String coloured(String diff) {
    StringBuilder text = new StringBuilder();
    for (String line : Phrasing.printable(diff).lines().toList()) {
      Style style =
          line.startsWith("+")
              ? Style.GREEN
              : line.startsWith("-") ? Style.RED : line.startsWith("@") ? Style.BLUE : null;
      text.append(style == null ? line : styled(style, line)).append('\n');
    }
    return text.toString();
  }

  /** The same as {@link #conclude} on standard error, for a command whose output is a program. */
  public int concludeAside(Report report) {
    err.print(render(report));
    return ExitCode.of(report);
  }
}
