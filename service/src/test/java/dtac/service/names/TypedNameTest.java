package dtac.service.names;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.service.Service;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Most of these texts do not parse, and never have. */
class TypedNameTest {
  private static final String LIBRARY =
      """
      module Lib {
        export provides Shown, Sealed, Sealed.Peek, Box.Zero reveals Box, Cell provides Cell.Init, Cell.value
        datatype Box = Full(item: int) | Empty { static const Zero := 0 }
        datatype Sealed = Sealed(secret: int) { function Peek(): int { secret } }
        class Cell { var value: int  var hidden: int  constructor Init(first: int) {} }
        function Shown(box: Box, count: nat := 1): int { 0 }
        lemma Hidden() {}
      }
      module Client {
        import Lib
        %s
        method Later<T>(t: T, n: nat) returns (r: int) { }
      }
      """;

  @AutoClose private final Service service = new Service();

  private TypedName typed(String member) {
    return Marked.of(service, LIBRARY.formatted(member.replace("~", "\n  "))).typed();
  }

  private String offers(String member, boolean keywords) {
    return typed(member).offers().stream()
        .filter(offer -> keywords == (offer.kind() == NameKind.KEYWORD))
        .map(TypedName.Offer::name)
        .collect(Collectors.joining(" "));
  }

  /** A {@code ~} begins a new line. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "method M(b: Lib.Box) { b.$ } # item Full? Empty? Zero",
        "method M(b: Lib.Box) { var x := b.$~  var y := 1; } # item Full? Empty? Zero",
        "method M(b: Lib.Box) { if b.Fu$ } # Full?",
        "method M(b: Lib.Box) { while true { if (b.it$ # item",
        "method M(b: Lib.Box) { var y := 1~  y := + ;~  Later(1, b.it$ } # item",
        "method M(s: Lib.Sealed) requires s.$ # Peek",
        "method M(c: Lib.Cell) { c.$ } # value",
        "method M() { var c := new Lib.Cell.$ } # Init",
        "method M(a: array2<int>) { for i := 0 to a.$ } # Length0 Length1",
        "predicate P(m: map<int, Lib.Box>) { forall k | k in m.$ } # Keys Values Items",
        "predicate P(m: map<int, Lib.Box>) { forall k | k in m :: m[k].it$ } # item",
        "function F(p: (int, int)): int { if p.$ } # 0 1",
        "const k := Lib.$ # Box Cell Sealed Shown Empty Full",
        "const k := Lib.Box.$ # Full Empty Zero",
        "method M(x: Lib.$) {} # Box Cell Sealed",
        "method M<U>(x: $ # U Lib",
        "import opened L = $ # Lib Client",
        "class C {~  method M() { this.$ }~  var field: int~} # M field",
        "class C { var f: Lib.$~ } # Box Cell Sealed",
        "method M(outer: int) { { var gone := 1; } var inner := 2; assert $ } # inner outer Lib Later M",
        "method M(input: int) { assert in$ } # input",
        "function F(b: Lib.Box): int { match b case Full(count) => co$ } # count",
        "method M() { var $ } # ``",
        "method M(n$ # ``",
        "method M(b: Lib.Box) {~  if (b.Fu$~    print 1;~  } else {~    print 2;~  }~  print 3;~} # Full?",
        "const k := Lib.Shown(cou$ # count",
        "method M(m: map<Lib.$ # Box Cell Sealed",
        "function F(x: Lib.$ # Box Cell Sealed",
        "function F(x: Lib.$) # Box Cell Sealed",
        "method M() { // Lib.$~ } # ``",
        "method M() { print \"Lib.$\"; } # ``",
        "$ # ``"
      })
  void offersTheNamesThatCanStandThere(String member, String names) {
    assertEquals(names, offers(member, false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "method M() ensu$ {} # ensures",
        "method M() { while true inv$ } # invariant",
        "lem$ # lemma",
        "lemma$ # lemma",
        "method M() { whi$ } # while",
        "const k := if true th$ # then"
      })
  void offersTheKeywordsThatTheGrammarAllows(String member, String keywords) {
    assertEquals(keywords, offers(member, true));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "method M() { Later($ } # Later<T>(t: T, n: nat) returns (r: int) # 0",
        "method M() { var r := Later([1, 2], $); } # Later<T>(t: T, n: nat) returns (r: int) # 1",
        "method M() { var r := Later(1 $, 2); } # Later<T>(t: T, n: nat) returns (r: int) # 0",
        "method M() { var r := Later(\"a, b\"$ } # Later<T>(t: T, n: nat) returns (r: int) # 0",
        "const k := Lib.Shown(Lib.Full($ # Full(item: int): Box # 0",
        "const k := Lib.Shown(Lib.Full(1)$ # Shown(box: Box, count: nat := 1): int # 0",
        "const k := Lib.Shown(count := $ # Shown(box: Box, count: nat := 1): int # 1",
        "method M() { var c := new Lib.Cell.Init($ } # Init(first: int) # 0",
        "class C { constructor(n: int) {} } method M() { var c := new C($ } # C(n: int) # 0",
        "function F(f: (int, bool) -> int): int { f(1, $ } # f(int, bool): int # 1"
      })
  void showsTheCallAroundIt(String member, String heading, int active) {
    TypedName.CallHint call = typed(member).call();
    assertEquals(heading + active, call.heading().text() + call.active());
  }

  @Test
  void afterACallThereIsNone() {
    assertNull(typed("const k := Lib.Full(1)$").call());
  }

  @Test
  void anOfferHasItsKindAndType() {
    assertEquals(
        List.of(new TypedName.Offer("numbers", NameKind.VARIABLE, "seq<int>")),
        typed("method M() { var numbers := [1]; print numb$ }").offers());
  }

  /** Wherever the typing stops, what has been finished before keeps its outline. */
  @Test
  void everyPrefixOfAProgramIsMended() {
    String whole =
        LIBRARY.formatted(
            "function F(s: seq<int>): int { if |s| == 0 then 0 else var x := s[0]; match x case 0 => 1 case _ => F(s[1..]) }\n  lemma {:induction s} L(s: set<int>) ensures forall x | x in s :: x == x { calc { 1; == { } 1; } }");
    for (int end = whole.indexOf("module Client"); end <= whole.length(); end++) {
      Marked program = Marked.of(service, whole.substring(0, end));
      MendedProgram mended = new ProgramMender().mend(program.workspace());
      assertTrue(mended.workspace().isParsed(), program.source().text());
      assertEquals(5, new NameIndex(mended).outline(program.source()).get(0).children().size());
    }
  }

  @Test
  void noDamageToATextKeepsItFromBeingMended() {
    String whole =
        LIBRARY.formatted(
            "method M(c: Lib.Cell) modifies c {\n    if c.value > 0 { print \"up\"; } else { c.value := Lib.Shown(Lib.Empty); }\n  }");
    List<String> junk =
        List.of(
            "",
            ".",
            "(",
            "{",
            "}",
            "\"",
            "<",
            ",",
            "var ",
            "function ",
            "import ",
            "/*",
            "class C ",
            "'");
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      int at = random.nextInt(whole.length() - 20);
      String damaged =
          whole.substring(0, at)
              + junk.get(random.nextInt(junk.size()))
              + "$"
              + whole.substring(at + random.nextInt(20));
      Marked program = Marked.of(service, damaged);
      assertTrue(new ProgramMender().mend(program.workspace()).workspace().isParsed(), damaged);
      TypedName name = program.typed();
      assertTrue(
          name.offers().stream()
              .map(TypedName.Offer::name)
              .allMatch(new NamePattern(name.typed())::fits),
          damaged);
    }
  }
}
