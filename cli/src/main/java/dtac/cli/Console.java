package dtac.cli;

import java.io.PrintStream;

/**
 * Where a command prints, and in what form.
 *
 * @param format that of {@code out}; unless it is text, nothing else goes there
 * @param snippets whether a message shows the source line that it is about
 */
record Console(PrintStream out, PrintStream err, Format format, boolean colour, boolean snippets) {
  /** The values of {@code --format}, and the form of {@code --json-output}. */
  enum Format {
    TEXT,
    JSON,
    MARKDOWN,
    SARIF,
    DAFNY_JSON
  }

  /** The ANSI styles in use. */
  enum Style {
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

  boolean json() {
    return format == Format.JSON;
  }

  boolean sarif() {
    return format == Format.SARIF;
  }

  String styled(Style style, String text) {
    return colour ? "\033[" + style.code + "m" + text + "\033[0m" : text;
  }

  /** Prints a report in the form that was asked for. */
  void print(Report report) {
    out.print(render(report));
    out.flush();
  }

  /** Prints a line that is no part of a report, where it cannot spoil the form of one. */
  void status(String text) {
    if (format == Format.DAFNY_JSON) {
      out.print(DafnyJsonReport.status(text));
    } else {
      (format == Format.TEXT ? out : err).println(Wording.printable(text));
    }
  }

  /** Prints a command's last report, and gives its exit code. */
  int conclude(Report report) {
    print(report);
    return report.exitCode();
  }

  String render(Report report) {
    return switch (format) {
      case TEXT, MARKDOWN -> new TextReport(this).whole(report);
      case JSON -> JsonReport.line(report);
      case DAFNY_JSON ->
          DafnyJsonReport.lines(
              report, report.summary().isEmpty() ? "" : "\n" + report.summary() + "\n");
      case SARIF -> SarifReport.log(SarifReport.part(report), report.exitCode());
    };
  }
}
