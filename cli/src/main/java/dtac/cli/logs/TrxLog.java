package dtac.cli.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.StringWriter;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** The log in Visual Studio's form for test results, with a test for each scope. */
final class TrxLog {
  private static final String NAMESPACE = "http://microsoft.com/schemas/VisualStudio/TeamTest/2010";

  // The form fixes these three.
  private static final String UNIT_TEST = "13cdc9d9-ddb5-4fa4-a97d-d965ccfc6d4b";
  private static final String IN_NO_LIST = "8c84fa94-04c1-424b-9868-57a2d4851a1d";
  private static final String ALL_LOADED = "19431567-8539-422a-85d7-44ee4e166bda";

  private static final List<String> UNUSED_COUNTERS =
      List.of(
          "error",
          "timeout",
          "aborted",
          "inconclusive",
          "passedButRunAborted",
          "notRunnable",
          "notExecuted",
          "disconnected",
          "warning",
          "completed",
          "inProgress",
          "pending");

  private final Document document;
  private final OffsetDateTime start;
  private final Element run;
  private final Element results;
  private final Element definitions;
  private final Element entries;

  private TrxLog(Document document, OffsetDateTime start, OffsetDateTime finish) {
    this.document = document;
    this.start = start;
    run = add(document, "TestRun", "id", UUID.randomUUID(), "name", "dtac " + time(start));
    add(
        run,
        "Times",
        "creation",
        time(finish),
        "queuing",
        time(start),
        "start",
        time(start),
        "finish",
        time(finish));
    Element settings = add(run, "TestSettings", "name", "default", "id", UUID.randomUUID());
    add(settings, "Deployment", "runDeploymentRoot", "dtac");
    results = add(run, "Results");
    definitions = add(run, "TestDefinitions");
    entries = add(run, "TestEntries");
    Element lists = add(run, "TestLists");
    add(lists, "TestList", "name", "Results Not in a List", "id", IN_NO_LIST);
    add(lists, "TestList", "name", "All Loaded Results", "id", ALL_LOADED);
  }

  static String of(List<LogEntry> scopes, OffsetDateTime start, OffsetDateTime finish) {
    try {
      Document document = DocumentBuilderFactory.newInstance().newDocumentBuilder().newDocument();
      TrxLog log = new TrxLog(document, start, finish);
      scopes.forEach(log::addTest);
      log.addSummary(scopes);
      Transformer printer = TransformerFactory.newInstance().newTransformer();
      printer.setOutputProperty(OutputKeys.INDENT, "yes");
      StringWriter text = new StringWriter();
      printer.transform(new DOMSource(document), new StreamResult(text));
      return text.toString();
    } catch (ParserConfigurationException | TransformerException e) {
      throw new IllegalStateException(e);
    }
  }

  private void addTest(LogEntry scope) {
    String name = scope.name();
    String file = new File(scope.checks().get(0).file()).getAbsolutePath();
    UUID test = UUID.nameUUIDFromBytes((file + name).getBytes(UTF_8));
    UUID execution = UUID.randomUUID();
    Element result =
        add(results, "UnitTestResult", "executionId", execution, "testId", test, "testName", name);
    set(
        result,
        "computerName",
        "localhost",
        "duration",
        scope.duration(),
        "outcome",
        scope.testOutcome());
    set(result, "startTime", time(start), "endTime", time(start.plusNanos(scope.nanos())));
    set(
        result,
        "testType",
        UNIT_TEST,
        "testListId",
        IN_NO_LIST,
        "relativeResultsDirectory",
        execution);
    if (scope.outcome() != LogEntry.Outcome.PROVED) {
      add(add(add(result, "Output"), "ErrorInfo"), "Message")
          .setTextContent(scope.outcome().ofBatch);
    }
    Element definition = add(definitions, "UnitTest", "name", name, "storage", file, "id", test);
    add(definition, "Execution", "id", execution);
    int dot = name.lastIndexOf('.');
    Element method =
        add(definition, "TestMethod", "codeBase", file, "name", name.substring(dot + 1));
    set(
        method,
        "adapterTypeName",
        "executor://dafnyverifier/v1",
        "className",
        dot < 0 ? "DefaultClass" : name.substring(0, dot));
    add(entries, "TestEntry", "testId", test, "executionId", execution, "testListId", IN_NO_LIST);
  }

  private void addSummary(List<LogEntry> scopes) {
    int total = scopes.size();
    long failed =
        scopes.stream().filter(scope -> scope.outcome() != LogEntry.Outcome.PROVED).count();
    Element summary = add(run, "ResultSummary", "outcome", failed == 0 ? "Completed" : "Failed");
    Element counters =
        add(
            summary,
            "Counters",
            "total",
            total,
            "executed",
            total,
            "passed",
            total - failed,
            "failed",
            failed);
    UNUSED_COUNTERS.forEach(counter -> set(counters, counter, 0));
  }

  /** The attributes are names and values in turn. */
  private Element add(Node parent, String name, Object... attributes) {
    Element element = document.createElementNS(NAMESPACE, name);
    set(element, attributes);
    parent.appendChild(element);
    return element;
  }

  /** XML has no way to write most control characters, which a file's name may hold. */
  private static void set(Element element, Object... attributes) {
    for (int i = 0; i < attributes.length; i += 2) {
      element.setAttribute(
          attributes[i].toString(), attributes[i + 1].toString().replaceAll("\\p{Cntrl}", "?"));
    }
  }

  private static String time(OffsetDateTime time) {
    return time.format(
        DateTimeFormatter.ofPattern("yyyy-MM-dd'T'HH:mm:ss.SSSSSSSxxx", Locale.ROOT));
  }
}
