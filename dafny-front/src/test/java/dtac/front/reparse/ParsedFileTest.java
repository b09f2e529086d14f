package dtac.front.reparse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.syntax.Fingerprint;
import dtac.front.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ParsedFileTest {
  private static final String TEXT =
      """
      include "a.dfy"
      const a := 1
      module M { export provides f  type T  function f(): int { 1 }
        class C { var x: int; method m() ensures true;  static lemma l() {} }
        datatype D = A | B { predicate P() }
      }
      function g(): int { 2 } method n()
      """;
  private static final List<String> BITS =
      List.of(
          "",
          " ",
          "{",
          "}",
          "{ }",
          ";",
          "//",
          "/*",
          "*/",
          "\n",
          "ghost ",
          "least ",
          "+ 1",
          "| E",
          "by method { return 2; }",
          "lemma k() {}",
          "const b := 2",
          "var y: int",
          "witness *",
          "@Axiom ",
          "include \"b.dfy\"",
          "\"");

  @Test
  void anyEditGivesWhatParsingTheWholeTextGives() {
    Random random = new Random(3);
    ParsedFile first = ParsedFile.of("t.dfy", TEXT, LanguageOptions.DEFAULT);
    ParsedFile file = first;
    int parsed = 0;
    for (int round = 0; round < 4000; round++) {
      int start = random.nextInt(file.source().length() + 1);
      int end =
          Math.min(
              file.source().length(), start + (random.nextInt(3) == 0 ? random.nextInt(20) : 0));
      ParsedFile next =
          file.edit(List.of(new Replacement(start, end, BITS.get(random.nextInt(BITS.size())))));
      assertEquals(
          describe(ParsedFile.of("t.dfy", next.source().text(), LanguageOptions.DEFAULT)),
          describe(next),
          next.source().text());
      parsed += next.tree() == null ? 0 : 1;
      file = round % 60 == 0 ? first : next.tree() == null ? file : next;
    }
    assertTrue(parsed > 500, parsed + " parsed");
  }

  @Test
  void changesFarApartKeepTheTreesBetweenThem() {
    ParsedFile before = ParsedFile.of("t.dfy", TEXT, LanguageOptions.DEFAULT);
    ParsedFile after = before.withText(TEXT.replace("{ 1 }", "{ 3 }").replace("{ 2 }", "{ 4 }"));
    assertSame(
        before.tree().declarations().get(1).inside().members().get(3),
        after.tree().declarations().get(1).inside().members().get(3));
    assertFalse(after.hasNewText(text -> text.contains("class")));
  }

  private static List<String> describe(ParsedFile file) {
    List<String> all = new ArrayList<>();
    file.diagnostics().forEach(found -> all.add(found.span() + found.message()));
    if (file.tree() != null) {
      all.add(Fingerprint.of(file.tree()).toString());
      file.tree().children().forEach(child -> addPlaces(file, child, all));
    }
    return all;
  }

  private static void addPlaces(ParsedFile file, Node node, List<String> all) {
    Span span = file.place(node.span());
    all.add(span.start() + " " + span.centre() + " " + span.end());
    node.children().forEach(child -> addPlaces(file, child, all));
  }

  @Test
  void anErrorAtTheVeryFirstKeywordIsReported() {
    for (String keyword : List.of("least", "twostate", "ghost", "abstract", "function")) {
      assertEquals(
          Diagnostic.Kind.SYNTAX,
          ParsedFile.of("t.dfy", keyword + " ; x", LanguageOptions.DEFAULT)
              .diagnostics()
              .get(0)
              .kind());
    }
  }
}
