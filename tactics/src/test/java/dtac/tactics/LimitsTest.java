package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.UnsupportedException;
import dtac.tactics.language.Library;
import dtac.tactics.language.TacticException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LimitsTest {
  private static final String PROGRAM = "method M(b: bool) {\n  assert b;\n}\n";

  /** Definitions of {@code t1} to {@code t<count>}, each from the one before it. */
  private static Stream<String> tower(int count, String definition) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> definition.formatted(i, i - 1) + "\n");
  }

  private static void unreadable(String definitions) {
    TacticException refusal =
        assertThrows(
            TacticException.class,
            () -> Library.standard().with(new Source("t.dtac", definitions)));
    assertEquals(Diagnostic.Kind.UNSUPPORTED, refusal.diagnostic().kind(), refusal.getMessage());
  }

  private static void refused(String words, String definitions, String step) {
    Session session = Steps.session(PROGRAM, definitions);
    String message =
        assertThrows(UnsupportedException.class, () -> session.apply(step)).diagnostic().message();
    assertTrue(message.contains(words), message);
    assertEquals(PROGRAM, session.text());
  }

  @Test
  void textThatNestsTooDeeply() {
    int n = 100_000;
    unreadable("t := " + "try(".repeat(n) + "done" + ")".repeat(n));
    unreadable("t := " + "done; ".repeat(n) + "done");
    unreadable("t := when " + "not ".repeat(n) + "?x is ghost then done");
    unreadable("t := assert-I(" + "(".repeat(n) + "b" + ")".repeat(n) + ")");
  }

  @Test
  void callsThatNestTooDeeply() {
    refused(
        "nests more than 1000 calls",
        tower(1500, "t%2$d := t%1$d").collect(Collectors.joining()) + "t1500 := done",
        "t0");
  }

  @Test
  void callsThatDouble() {
    refused(
        "tactics",
        "t0 := try(done)\n" + tower(60, "t%1$d := t%2$d; t%2$d").collect(Collectors.joining()),
        "t60");
  }

  @Test
  void argumentsThatDouble() {
    refused(
        "characters",
        "t0(P) := assert-I(P)\n"
            + tower(60, "t%1$d(P) := t%2$d(f(P, P))").collect(Collectors.joining()),
        "t60(b)");
  }

  @Test
  void rewritesThatDouble() {
    refused(
        "characters", "t := {{ assert ?p; }} ==> {{ assert f(?p, ?p); }}", "t; ".repeat(60) + "t");
  }

  @Test
  void editsThatDouble() {
    String text = '"' + "x".repeat(300) + '"';
    for (String edit :
        List.of(
            "assert-I(" + text + " != [])",
            "{{ }} ==> {{ lemma #fresh(L)() ensures " + text + " != [] {} }}")) {
      refused(
          "works through",
          "t0 := " + edit + "\n" + tower(60, "t%1$d := t%2$d; t%2$d").collect(Collectors.joining()),
          "t60");
    }
  }

  @Test
  void aSuggestionPastALimitIsRefusedAtItsDefinition() {
    Session session =
        Steps.session(
            PROGRAM,
            "// Listed.\ntop := t60\nt0 := match {{ assert ?P; }}\n"
                + tower(60, "t%1$d := t%2$d; t%2$d").collect(Collectors.joining()));
    Diagnostic refusal = assertThrows(TacticException.class, session::suggestions).diagnostic();
    assertEquals(Diagnostic.Kind.UNSUPPORTED, refusal.kind());
    assertEquals(2, refusal.span().line());
  }

  @Test
  void substitutionsThatSquare() {
    for (String rewrite : List.of("rewrite(b, P, P)", "rewrite(b --> P, P)")) {
      refused(
          "makes more than",
          "t0(P) := done\n"
              + tower(60, "t%1$d(P) := t%2$d(" + rewrite + ")").collect(Collectors.joining()),
          "t60(b && b)");
    }
  }

  @Test
  void conditionsThatMultiply() {
    String choices = tower(12, "?x%1$d in L and").collect(Collectors.joining());
    refused("tactics", "t(L) := when " + choices + "L is empty then done", "t(#list(1, 2, 3, 4))");
  }

  @Test
  void patternsThatMultiply() {
    refused(
        "ways",
        "t := assert-I(f(" + "1, ".repeat(200) + "1)); match {{ f(" + "..., ".repeat(6) + "2) }}",
        "t");
  }

  @Test
  void suggestionsFollowDefinitionsThatCallEachOther() {
    List<String> steps =
        Steps.session(
                PROGRAM,
                """
    // Listed.
    spin := or(assert-I(true), spin)
    // Searches, by way of the next.
    ping := or(assert-I(1 > 0), pong)
    pong := or(ping, repeat(assert-E))
    """)
            .suggestions(1);
    assertTrue(steps.contains("spin") && !steps.contains("ping"), steps.toString());
  }

  @Test
  void suggestionsLookAtEachDefinitionOnce() {
    Session session =
        Steps.session(
            PROGRAM,
            "t0 := assert-I(true)\n"
                + tower(60, "t%1$d := or(t%2$d, t%2$d)").collect(Collectors.joining())
                + "// Listed.\ntop := t60");
    assertTrue(session.suggestions(1).contains("top"));
  }

  @Test
  void commentsNest() {
    String open = "/* ".repeat(2000);
    assertNotNull(
        Library.standard()
            .with(new Source("t.dtac", open + "*/ ".repeat(2000) + "t := done"))
            .find("t"));
    assertThrows(
        TacticException.class,
        () -> Library.standard().with(new Source("t.dtac", open + "t := done")));
  }
}
