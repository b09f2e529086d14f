package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.benchmarks.report.Comparison;
import dtac.benchmarks.report.Csv;
import dtac.benchmarks.report.ReportPage;
import dtac.benchmarks.report.StoredRun;
import dtac.benchmarks.results.BenchException;
import dtac.benchmarks.slurm.JobArray;
import dtac.cli.lsp.wire.Connection;
import dtac.cli.mcp.LimitedLines;
import dtac.smt.trace.InstanceLog;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.services.LanguageServer;

/** What Jazzer calls for what other programs send to dtac. The first byte says which program. */
public final class StreamFuzzTarget {
  private StreamFuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    InputStream in = new ByteArrayInputStream(input);
    try {
      switch (in.read()) {
        case 'E' -> editor(in);
        case 'J' -> {
          byte[] json = in.readAllBytes();
          editor(
              new SequenceInputStream(
                  new ByteArrayInputStream(
                      ("Content-Length: " + json.length + "\r\n\r\n").getBytes(UTF_8)),
                  new ByteArrayInputStream(json)));
        }
        case 'M' -> agent(new String(in.readAllBytes(), UTF_8));
        case 'R' -> results(in);
        case 'S' -> JobArray.parse(new String(in.readAllBytes(), UTF_8));
        case 'Z' ->
            InstanceLog.read(
                new BufferedReader(new InputStreamReader(in, UTF_8)), Set.of("q", "r"));
        default -> {}
      }
    } catch (EOFException | BenchException refusal) {
      // A refusal is a right answer.
    }
  }

  private static void editor(InputStream in) throws IOException {
    new Connection(idle(LanguageServer.class), OutputStream.nullOutputStream())
        .listen(in, uri -> {});
  }

  /** A server that does nothing, so that no input names a file to read. */
  private static <T> T idle(Class<T> service) {
    return service.cast(
        Proxy.newProxyInstance(
            service.getClassLoader(),
            new Class<?>[] {service},
            (self, method, arguments) ->
                method.getReturnType().isInterface()
                    ? idle(method.getReturnType())
                    : CompletableFuture.completedFuture(null)));
  }

  /** A {@code ~} stands for lists that are nested too deeply. Any other text passes unchanged. */
  private static void agent(String text) throws IOException {
    byte[] sent = text.replaceFirst("~", "[".repeat(1001) + "]".repeat(1001)).getBytes(UTF_8);
    byte[] passed = LimitedLines.of(new ByteArrayInputStream(sent));
    if (sent.length < 1000 && !Arrays.equals(sent, passed)) {
      throw new AssertionError("a small message was changed: " + text);
    }
  }

  /** It uses the fuzzer's scratch folder. */
  private static void results(InputStream in) throws IOException {
    Path folder = Files.createDirectories(Path.of("results"));
    Files.write(folder.resolve("results.jsonl"), in.readAllBytes());
    StoredRun run = StoredRun.in(folder);
    ReportPage.render(run, new Comparison(run, run));
    Csv.of(run.results());
  }
}
