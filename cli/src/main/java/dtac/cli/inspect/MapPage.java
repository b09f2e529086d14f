package dtac.cli.inspect;

import com.google.gson.JsonObject;
import dtac.benchmarks.report.Html;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.Vc;
import dtac.mapping.prove.Verdict;
import dtac.service.report.Message;
import dtac.service.report.Phrasing;
import dtac.service.report.Report;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The map as one page that needs no other file. All that comes from the program is escaped. */
final class MapPage {
  private static final List<Verdict> WORST_FIRST =
      List.of(Verdict.FAILED, Verdict.TIMED_OUT, Verdict.NOT_REACHED);

  private final StringBuilder page = new StringBuilder();
  private final List<Vc> vcs;

  private MapPage(List<Vc> vcs) {
    this.vcs = vcs;
  }

  static String render(
      Report report, Collection<Source> sources, VcMap map, List<Message> unsupported) {
    MapPage writer = new MapPage(map.vcs());
    writer.head(report, unsupported);
    sources.forEach(writer::file);
    JsonObject data = new JsonObject();
    map.addTo(data);
    return writer.page
        + "</main>\n<aside id=\"detail\" aria-live=\"polite\">"
        + "Click a check to see what it depends on.</aside>\n"
        + Html.end("map", data, List.of(Html.resource(MapPage.class, "map.js")));
  }

  private void head(Report report, List<Message> unsupported) {
    page.append(
        Html.start(Phrasing.printable(report.file()), Html.resource(MapPage.class, "map.css")));
    page.append(
        String.format(
            """
            <header><h1>%s: %s</h1><p>%s</p><p class="legend">
            <span class="proved">proved</span> <span class="failed">failed</span>
            <span class="timed-out">timed out</span> <span class="not-reached">not reached</span>
            <span class="slow">solver time</span> <span class="needed">depended on</span></p>
            </header>
            <main>
            """,
            escape(report.file()), report.outcome().verdict(), VcMap.summary(vcs)));
    for (Message message : unsupported) {
      page.append("<p class=\"failed\">").append(escape(message.headline())).append("</p>\n");
    }
  }

  private void file(Source source) {
    NavigableMap<Integer, List<Integer>> checks = new TreeMap<>();
    for (int i = 0; i < vcs.size(); i++) {
      Span span = vcs.get(i).obligation().span();
      if (span.source().equals(source)) {
        checks.computeIfAbsent(span.centre(), centre -> new ArrayList<>()).add(i);
      }
    }
    String name = escape(source.name());
    page.append("<h2>").append(name).append("</h2>\n");
    page.append("<section data-file=\"").append(name).append("\">\n");
    String text = source.text();
    for (int line = 1; line <= source.lineCount(); line++) {
      int start = source.lineStart(line);
      int next = line < source.lineCount() ? source.lineStart(line + 1) : text.length();
      if (start < next) {
        line(
            line,
            text.substring(start, next).stripTrailing(),
            start,
            checks.subMap(start, true, next, false));
      }
    }
    page.append("</section>\n");
  }

  /** Each check is a button on the word or sign at which Dafny reports it. */
  private void line(
      int number, String text, int offset, NavigableMap<Integer, List<Integer>> checks) {
    List<Vc> here = checks.values().stream().flatMap(List::stream).map(vcs::get).toList();
    page.append("<div").append(here.isEmpty() ? ">" : " class=\"" + worst(here) + "\">");
    page.append("<span class=\"number\">").append(number).append("</span>");
    time(here);
    page.append("<code>");
    int done = 0;
    for (Map.Entry<Integer, List<Integer>> check : checks.entrySet()) {
      int start = Math.min(text.length(), check.getKey() - offset);
      Integer following = checks.higherKey(check.getKey());
      int end = tokenEnd(text, start, following == null ? text.length() : following - offset);
      page.append(escape(text.substring(done, start)));
      page.append("<button class=\"")
          .append(worst(check.getValue().stream().map(vcs::get).toList()))
          .append("\" data-vcs=\"")
          .append(check.getValue().stream().map(String::valueOf).collect(Collectors.joining(" ")))
          .append("\">")
          .append(escape(text.substring(start, end)))
          .append("</button>");
      done = end;
    }
    page.append(escape(text.substring(done))).append("</code></div>\n");
  }

  /** The colour deepens evenly from 0.1 ms to 1 s, on a logarithmic scale. */
  private void time(List<Vc> here) {
    page.append("<span class=\"time\"");
    if (here.isEmpty()) {
      page.append("></span>");
      return;
    }
    long nanos = VcMap.nanos(here);
    long heat = Math.round(Math.min(100, 25 * Math.log10(Math.max(1, nanos / 1e5))));
    page.append(" style=\"--heat:").append(heat).append("%\">");
    page.append(VcMap.time(nanos)).append("</span>");
  }

  private static int tokenEnd(String text, int start, int limit) {
    int last = Math.min(limit, text.length());
    if (start >= last) {
      return start;
    }
    int end = text.offsetByCodePoints(start, 1);
    while (end < last
        && (isWordPart(text.charAt(start))
            ? isWordPart(text.charAt(end))
            : isSign(text.charAt(start)) && isSign(text.charAt(end)))) {
      end++;
    }
    return end;
  }

  private static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || c == '_';
  }

  private static boolean isSign(char c) {
    return "<>=!&:".indexOf(c) >= 0;
  }

  private static String worst(List<Vc> some) {
    List<Verdict> verdicts = some.stream().map(Vc::verdict).toList();
    return VcMap.name(
        WORST_FIRST.stream().filter(verdicts::contains).findFirst().orElse(Verdict.PROVED));
  }

  private static String escape(String text) {
    return Html.escape(Phrasing.printable(text));
  }
}
