package dtac.cli.mcp.tools;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.call.ToolParameter;
import dtac.cli.mcp.reply.ToolReply;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.Workspace;
import dtac.service.options.InputException;
import dtac.service.report.Phrasing;
import dtac.service.versions.NamedMembers;
import dtac.tactics.language.Definition;
import dtac.tactics.language.Example;
import dtac.tactics.language.Library;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The tools that show text: that of a version, which may be in no file, and the tactics' help. */
final class ReadingTools {
  private static final int MOST_LINES = 200;
  private static final int LONGEST_LINE = 1_000;

  static final AgentTool SHOW =
      new AgentTool(
          "show",
          "Show the source of a declaration, or lines of a file, with line numbers. Unlike reading the file, it sees versions that are not written, and libraries.",
          List.of(
              ToolParameter.PATH,
              ToolParameter.VERSION,
              ToolParameter.text(
                  "member",
                  "A declaration of the program or of its libraries; several may be given with commas."),
              ToolParameter.text("file", "A file of the program, if it has several."),
              ToolParameter.number(
                  "line", "The first line to show of the file (default: 1).", Integer.MAX_VALUE)),
          ReadingTools::show);

  static final AgentTool TACTICS =
      new AgentTool(
          "tactics",
          "List the tactics that steps can use, or show one with an example.",
          List.of(ToolParameter.text("name", "The tactic to show.")),
          ReadingTools::tactics);

  private ReadingTools() {}

  private static ToolReply show(ToolCall call) {
    Workspace version = call.project().workspace();
    String members = call.text("member");
    if (members == null) {
      Source file = NamedMembers.file(version, call.text("file"));
      if (call.number("line", 1) > file.lineCount()) {
        throw new InputException(file.name() + " has " + Phrasing.count(file.lineCount(), "line"));
      }
      return lines(file, call.number("line", 1), file.lineCount());
    }
    List<String> names = Stream.of(members.split(",", -1)).map(String::strip).toList();
    List<ToolReply> shown = new ArrayList<>();
    for (String name : names) {
      try {
        Span span = version.writtenAt(NamedMembers.declaration(version, name));
        shown.add(
            lines(span.source(), span.source().line(span.start()), span.source().line(span.end())));
      } catch (InputException e) {
        if (names.size() == 1) {
          throw e;
        }
        shown.add(new ToolReply().put("error", e.getMessage()));
      }
    }
    return new ToolReply().put("members", shown);
  }

  private static ToolReply lines(Source file, int first, int last) {
    int end = Math.min(last, first + MOST_LINES - 1);
    List<String> lines =
        file.substring(
                file.lineStart(first),
                end < file.lineCount() ? file.lineStart(end + 1) : file.length())
            .lines()
            .toList();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      text.append(first + i)
          .append("|")
          .append(line.length() > LONGEST_LINE ? line.substring(0, LONGEST_LINE) + "(cut)" : line)
          .append('\n');
    }
    return new ToolReply()
        .put("file", file.name())
        .put("text", text.toString())
        .next(
            end < last
                ? "For the rest, call show with this file and line: " + (end + 1) + "."
                : null);
  }

  private static ToolReply tactics(ToolCall call) {
    Library library = call.host().rules().library();
    String name = call.text("name");
    if (name == null) {
      return new ToolReply()
          .put(
              "tactics",
              library.listed().stream()
                  .map(each -> each.signature() + ": " + each.summary())
                  .toList())
          .put(
              "syntax",
              List.of(
                  "Dafny statements are a step too: assert x > 0; Lemma(x);",
                  "A place follows a step: t[goal(2)], t[line(14)], t[?meth := Name], or t[@case] for a mark that an earlier step has left.",
                  "t; u runs u after t. orelse(t, u) takes the first that applies. try(t), repeat(t) and solves(t) do as they say.",
                  "{{ assert ?P; }} ==> {{ assert ?P by { Lemma(); } }} rewrites code by a pattern."));
    }
    Library.Entry entry = library.find(name);
    if (entry == null) {
      throw new InputException(library.unknown(name));
    }
    Definition definition = entry.definition();
    Example example =
        Library.isStandard(definition) ? Example.standard().get(definition.name()) : null;
    return new ToolReply()
        .put("signature", definition.signature())
        .put("help", definition.help())
        .put("example", example == null ? null : example.text());
  }
}
