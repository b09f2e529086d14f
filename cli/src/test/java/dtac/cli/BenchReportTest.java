package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dtac.benchmarks.results.Header;
import dtac.benchmarks.results.Result;
import dtac.benchmarks.results.RuleWork;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BenchReportTest {
  private static final String MARKUP = "</script><!--<img src=x onerror=\"alert(1)\">'&amp;";

  @TempDir Path folder;

  private static Result result(
      String file, String strategy, String verdict, long millis, String... steps) {
    String diff = steps.length == 0 ? "" : "--- a\n+++ a\n@@ -1 +1,2 @@\n {\n+" + steps[0] + "\n";
    return new Result(
        file,
        strategy,
        "d",
        10 + (int) millis,
        verdict,
        "",
        millis,
        100,
        millis - 100,
        1,
        verdict.equals("verified") ? 0 : 1,
        List.of(steps),
        7,
        50,
        20,
        30,
        200L << 20,
        diff,
        false,
        1,
        null,
        null,
        List.of());
  }

  private Path store(String name, Map<String, String> options, List<Result> results)
      throws IOException {
    Header header =
        new Header(Header.FORMAT, Map.of("z3", "4.14"), options, Map.of("cpu", "Abacus"));
    return Run.write(
            folder,
            name,
            new Gson().toJson(header)
                + "\n"
                + results.stream().map(r -> r.toJson() + "\n").collect(Collectors.joining()))
        .getParent();
  }

  private Path store(String name, Result... results) throws IOException {
    return store(name, Map.of("incremental", "true"), List.of(results));
  }

  private static List<String> squeezed(String text) {
    return text.lines().map(line -> line.replaceAll(" +", " ")).toList();
  }

  @Test
  void eachStrategyHasALine() throws IOException {
    Path run =
        store(
            "run/results.jsonl",
            result("a", "guess", "verified", 1000, "one", "two"),
            result("b", "guess", "verified", 2000),
            result("c", "guess", "failed", 9000, "partial"),
            result("d", "guess", "invalid", 100));
    Run text = Run.dtac("bench", "--report", run);
    assertEquals("", text.err());
    assertEquals(
        "guess 2/4 1 1 12.1 s 1.50 s 0.20 s 2 28 80 120 200 MB", squeezed(text.out()).get(1));
    List<JsonObject> lines = Run.dtac("bench", "--report", run, "--format=json").jsonLines();
    assertEquals(2, lines.size());
    assertEquals(1500, lines.get(0).get("medianMillis").getAsInt());
    String page = Files.readString(Path.of(lines.get(1).get("html").getAsString()));
    for (String part : List.of("Abacus", "4.14", "incremental", "Permission is hereby granted")) {
      assertTrue(page.contains(part), part);
    }
    assertEquals(
        "\"a\",\"guess\",\"verified\",1010,1000,100,900,50,1,0,2,7,20,30,209715200,false,\"\",\"one\ntwo\"",
        Files.readString(run.resolve("report.csv")).split("\r\n", -1)[1]);
  }

  private static Result withRules(Result result, RuleWork... rules) {
    JsonObject json = new Gson().toJsonTree(result).getAsJsonObject();
    json.add("rules", new Gson().toJsonTree(rules));
    return Result.parse(json.toString());
  }

  @Test
  void eachRuleHasALine() throws IOException {
    String odd = "=" + MARKUP;
    Path run =
        store(
            "run/results.jsonl",
            withRules(
                result("a", "s", "verified", 1000, "one"),
                new RuleWork("near", 2, 100, true),
                new RuleWork(odd, 1, 50, false)),
            withRules(
                result("b", "s", "verified", 1000, "one"), new RuleWork("near", 3, 200, true)),
            withRules(
                result("c", "s", "failed", 9000, "partial"),
                new RuleWork("near", 5, 400, true),
                new RuleWork(odd, 9, 3100, false)));
    assertEquals(
        List.of("s near 2 3 10 0.70 s 0.35 s 3", "s " + odd + " 0 2 10 3.15 s - 6+"),
        squeezed(Run.dtac("bench", "--report", run).out()).subList(4, 6));
    List<String> rows = Files.readAllLines(run.resolve("report-rules.csv"));
    assertEquals("\"s\",\"near\",2,3,10,700,350,3", rows.get(1));
    assertTrue(
        rows.get(2).startsWith("\"s\",\"'=") && rows.get(2).endsWith(",3150,,6"), rows.get(2));
    String page = Files.readString(run.resolve("report.html"));
    assertTrue(page.contains("<td>near</td>"));
    assertFalse(page.contains("<img") || page.contains("<!--"));
    JsonObject line = Run.dtac("bench", "--report", run, "--format=json").jsonLines().get(1);
    assertEquals("rule 3", line.get("type").getAsString() + " " + line.get("suggestedCost"));
  }

  @Test
  void aComparisonNamesOnlyClearChanges() throws IOException {
    Path base =
        store(
            "base/results.jsonl",
            result("broken", "s", "failed", 1000),
            result("gained", "s", "failed", 1000),
            result("lost", "s", "verified", 1000),
            result("open", "s", "failed", 1000),
            result("quick", "s", "verified", 200),
            result("faster", "s", "verified", 3000),
            result("slower", "s", "verified", 1000),
            result("steady", "s", "verified", 12_000),
            result("gone", "s", "verified", 1000));
    Path run =
        store(
            "run/results.jsonl",
            Map.of("incremental", "false"),
            List.of(
                result("broken", "s", "unsupported", 1000), result("gained", "s", "verified", 1000),
                result("lost", "s", "failed", 1000), result("open", "s", "failed", 20_000),
                result("quick", "s", "verified", 600), result("faster", "s", "verified", 1000),
                result("slower", "s", "verified", 4000),
                    result("steady", "s", "verified", 15_000)));
    Run text = Run.dtac("bench", "--report", run, "--compare", base);
    assertEquals(0, text.exitCode());
    assertEquals(
        List.of(
            "Changed incremental: true -> false",
            "Strategy In both Solved Time Search time Checked",
            "s 8 5 -> 5 1.50x - -",
            "",
            "3 regressions",
            "Change File Strategy Detail",
            "lost broken s failed -> unsupported",
            "lost lost s verified -> failed",
            "slower slower s 1.00 s -> 4.00 s (4.00x)",
            "",
            "2 gains",
            "Change File Strategy Detail",
            "gained gained s failed -> verified",
            "faster faster s 3.00 s -> 1.00 s (0.33x)"),
        squeezed(text.out()).subList(4, 18));
    assertTrue(text.err().contains(base + " has are not compared: 1"), text.err());
    assertEquals(
        List.of(
            "strategy",
            "comparison",
            "regression",
            "regression",
            "regression",
            "gain",
            "gain",
            "files"),
        Run.dtac("bench", "--report", run, "--compare", base, "--format=json").jsonLines().stream()
            .map(line -> line.get("type").getAsString())
            .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1", "@A1", " =1", "\t1"})
  void aCellIsNoFormula(String name) throws IOException {
    Path run = store("run/results.jsonl", result(name + ",\"", "s", "verified", 100, name));
    Run.dtac("bench", "--report", run);
    String row = Files.readAllLines(run.resolve("report.csv")).get(1);
    assertTrue(
        row.startsWith("\"'" + name + ",\"\"\",\"s\"") && row.endsWith(",\"'" + name + "\""), row);
  }

  @Test
  void namesStayText() throws IOException {
    String name = MARKUP + "\033[2J\n";
    Path base = store("base/results.jsonl", result(name, name, "verified", 100, name));
    Path run =
        store("run/results.jsonl", Map.of(name, name), List.of(result(name, name, "failed", 100)));
    String out = Run.dtac("bench", "--report", run, "--compare", base).out();
    assertTrue(out.contains(MARKUP + "?[2J?") && !out.contains("\033"), out);
    String page = Files.readString(run.resolve("report.html"));
    assertFalse(page.contains("<img") || page.contains("<!--"));
  }

  private static void assertRefused(String words, Object... arguments) {
    Run run = Run.dtac(arguments);
    assertEquals(1, run.exitCode(), run.err());
    assertTrue(run.err().contains(words), run.err());
  }

  @Test
  void aFolderThatCannotBeReportedIsExplained() throws IOException {
    Path none = folder.resolve("none");
    assertRefused("none does not exist", "bench", "--report", none);
    assertRefused("holds no results", "bench", "--report", store("empty/results.jsonl"));
    assertRefused("is a file", "bench", "--report", folder.resolve("empty/results.jsonl"));
    Path run = store("run/a.jsonl", result("a", "s", "verified", 100));
    assertRefused("none does not exist", "bench", "--report", run, "--compare", none);
    Path program = Run.write(folder, "a.dfy", "");
    Path out = folder.resolve("out");
    assertRefused("none does not exist", "bench", program, "--out-dir", out, "--compare", none);
    assertRefused(
        "a shard makes no report",
        "bench",
        program,
        "--out-dir",
        out,
        "--compare",
        run,
        "--shard=1/2");
    assertFalse(Files.exists(out));
    store("run/b.jsonl", Map.of("incremental", "false"), List.of());
    assertRefused("different options (incremental: true and false)", "bench", "--report", run);
  }

  @Test
  void missingResultsAreWarnedOf() throws IOException {
    store(
        "run/shard-1-of-6.jsonl",
        result("a", "s", "failed", 100),
        result("b", "s", "failed", 100),
        result("a", "t", "failed", 100));
    Path run = store("run/shard-3-of-6.jsonl");
    Run report = Run.dtac("bench", "--report", run);
    assertEquals(0, report.exitCode());
    for (String words :
        List.of(
            "no file for shards 2, 4-6 of 6",
            "shard 3 of 6 did not finish",
            "t has no result for 1 of the 2 programs")) {
      assertTrue(report.err().contains(words), report.err());
      assertTrue(Files.readString(run.resolve("report.html")).contains(words), words);
    }
    store("whole/shard-1-of-2.jsonl", result("a", "s", "failed", 100));
    assertEquals("", Run.dtac("bench", "--report", store("whole/shard-2-of-2.jsonl")).err());
  }

  /** Uses each control, and leaves in the page only what a reader would have seen. */
  private static final String PROBE =
      """
      <script>
      {
        const seen = [];
        const all = query => [...document.querySelectorAll(query)];
        const text = query => document.querySelector(query).textContent;
        const set = (id, value, event) => {
          byId(id).value = value;
          byId(id).dispatchEvent(new Event(event));
        };
        const sizes = id => Chart.getChart(id).data.datasets.map(set => set.data.length).join();
        const sort = name => all('#columns button').find(head => head.textContent === name).click();
        seen.push(text('#shown'), all('#rows tr').length, sizes('cactus'), sizes('scatter'));
        set('across', 'wide', 'change');
        seen.push(sizes('scatter'));
        set('measure', 'solverCalls', 'change');
        seen.push(Chart.getChart('growth').data.datasets[1].data[0].y);
        sort('Time');
        seen.push(text('#rows button'));
        sort('Time');
        byId('next').click();
        seen.push(text('#rows button'), text('#shown'));
        set('verdict', 'failed', 'change');
        seen.push(text('#shown'));
        set('find', 'P249', 'input');
        seen.push(text('#shown'));
        document.querySelector('.changes button').click();
        seen.push(text('#rows button'), text('.detail li'), text('.added'), document.images.length);
        document.querySelector('[aria-expanded=true]').click();
        seen.push(all('.detail').length);
        const growth = Chart.getChart('growth');
        growth.options.onClick(null, [{datasetIndex: 1, index: 1}]);
        seen.push(text('[aria-expanded=true]'), text('#shown'));
        document.documentElement.textContent = ['', ...seen.map(encodeURIComponent), ''].join('\\n');
      }
      </script>
      """;

  @Test
  @Tag("browser")
  void thePageOfFiveThousandResultsPlotsSortsFiltersAndShowsAProof() throws Exception {
    List<Result> results = new ArrayList<>();
    for (int i = 0; i < 2500; i++) {
      String file = i == 0 ? MARKUP : "p" + i;
      results.add(result(file, "deep", "verified", 1000 + i, MARKUP));
      results.add(result(file, "wide", i % 2 == 0 ? "verified" : "failed", 1000 + i));
    }
    Path run = store("run/results.jsonl", Map.of(), results);
    Path base = store("base/results.jsonl", result(MARKUP, "deep", "failed", 100));
    assertEquals(0, Run.dtac("bench", "--report", run, "--compare", base).exitCode());
    assertEquals(
        List.of(
            "1–50 of 5,000",
            "50",
            "2500,1250,0",
            "0,1,2,3",
            "1250,1250,2,3",
            "7",
            "p2499",
            "p25",
            "51–100 of 5,000",
            "1–50 of 1,250",
            "1–6 of 6",
            MARKUP,
            MARKUP,
            "+" + MARKUP + "\n",
            "0",
            "0",
            "p1",
            "1–2 of 2"),
        Chromium.probe(run.resolve("report.html"), PROBE).stream()
            .map(line -> URLDecoder.decode(line, UTF_8))
            .toList());
  }
}
