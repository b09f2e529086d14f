package dtac.cli;

import java.io.PrintStream;

/**
 * Where a command prints, and in what form.
 *
 * @param json whether {@code out} is for JSON lines alone
 * @param snippets whether a message shows the source line that it is about
 */
record Console(PrintStream out, PrintStream err, boolean json, boolean colour, boolean snippets) {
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

  String styled(Style style, String text) {
    return colour ? "\033[" + style.code + "m" + text + "\033[0m" : text;
  }

  /** Prints a report in the form that was asked for. */
  void print(Report report) {
    out.print(render(report));
    out.flush();
  }

  String render(Report report) {
    return json ? JsonReport.line(report) : new TextReport(this).whole(report);
  }
}
