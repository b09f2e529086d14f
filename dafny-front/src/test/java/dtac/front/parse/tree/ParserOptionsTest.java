package dtac.front.parse.tree;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.print.Printer;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The options that change what parses. */
class ParserOptionsTest {
  private static final LanguageOptions UTF16 = with(Switch.UTF16_CHARS);

  private static LanguageOptions with(Switch option) {
    return LanguageOptions.DEFAULT.with(option, true);
  }

  private static List<Diagnostic.Kind> said(String text, LanguageOptions options) {
    return Parser.parse(new Source("test.dfy", text), options).diagnostics().stream()
        .map(Diagnostic::kind)
        .toList();
  }

  private static void assertOnlyParsesWith(
      LanguageOptions right, LanguageOptions wrong, String text) {
    assertEquals(List.of(), said(text, right));
    assertEquals(Diagnostic.Kind.SYNTAX, said(text, wrong).get(0));
  }

  @Test
  void eachKindOfCharHasItsEscape() {
    assertOnlyParsesWith(UTF16, LanguageOptions.DEFAULT, "const c := '\\" + "ud800'");
    assertOnlyParsesWith(LanguageOptions.DEFAULT, UTF16, "const c := '\\U{41}'");
    assertOnlyParsesWith(LanguageOptions.DEFAULT, UTF16, "const c := '😀'");
  }

  @Test
  void aLiteralIsPrintedSoThatItParsesAgain() {
    String text = "\"\\" + "u00e9\"";
    assertEquals(
        text,
        Printer.print(requireNonNull(Parser.of(new Source("e", text), UTF16).expression().tree())));
  }

  @Test
  void aRangeEndsTheOldListOfVariables() {
    assertOnlyParsesWith(
        LanguageOptions.DEFAULT,
        with(Switch.QUANTIFIER_SYNTAX_3),
        "const b := forall x | x > 0, y | y > 0 :: x + y > 0");
  }

  @Test
  void deprecationMayBeAllowed() {
    String text = "lemma L() requires true; { }";
    assertEquals(List.of(Diagnostic.Kind.WARNING), said(text, LanguageOptions.DEFAULT));
    assertEquals(List.of(), said(text, with(Switch.ALLOW_DEPRECATION)));
  }

  @Test
  void whatIsDeprecatedHasAPlainForm() {
    String pairs =
        """
        lemma L() { forall (x | P(x)) { } } ~ lemma L() { forall x | P(x) { } }
        lemma L() { forall ensures true { } } ~ lemma L() { assert true by { } }
        method M() { modify o { } } ~ method M() { modify o; }
        method M ... { ...; } ~ method M ... { }
        method M ... { assert ...; } ~ method M ... { assert true; }
        const opaque := 1 ~ function {:opaque} F(): int
        class C { constructor () modifies this { } } ~ class C { constructor () modifies o { } }
        """;
    for (String pair : pairs.lines().toList()) {
      String[] forms = pair.split(" ~ ", -1);
      assertEquals(List.of(Diagnostic.Kind.WARNING), said(forms[0], LanguageOptions.DEFAULT), pair);
      assertEquals(List.of(), said(forms[0], with(Switch.ALLOW_DEPRECATION)), pair);
      assertEquals(List.of(), said(forms[1], LanguageOptions.DEFAULT), pair);
    }
  }

  @Test
  void whatIsRefusedHasAPlainForm() {
    String pairs =
        """
        predicate P(): bool ~ predicate P(): (r: bool)
        lemma L() { calc { 1; == } } ~ lemma L() { calc { 1; == 1; } }
        abstract replaceable module M { } ~ replaceable module M { }
        datatype D = ... { } ~ datatype D ... { }
        module M { export least predicate P[nat]() } ~ module M { export E least predicate P[nat]() }
        method M(assert: int) ~ method hide(reveal: int) { var hide := reveal + 1; hide *; reveal F; }
        method M() { if b { } else {:a} if c { } } ~ method M() { if b { } else {:a} { } }
        """;
    for (String pair : pairs.lines().toList()) {
      String[] forms = pair.split(" ~ ", -1);
      assertTrue(said(forms[0], LanguageOptions.DEFAULT).contains(Diagnostic.Kind.SYNTAX), pair);
      assertEquals(List.of(), said(forms[1], LanguageOptions.DEFAULT), pair);
    }
  }
}
