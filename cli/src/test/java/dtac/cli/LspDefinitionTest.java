package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** In the programs, {@code $a} is before a declared name and {@code ~a} before each use of it. */
@Timeout(120)
class LspDefinitionTest {
  private final Editor editor = new Editor();
  private final Path folder;

  LspDefinitionTest(@TempDir Path folder) throws Exception {
    this.folder = folder;
  }

  @AfterEach
  void close() throws IOException {
    editor.close();
  }

  @Test
  void modulesImportsAndTypes() throws Exception {
    checkAlsoWithAnError(
        """
        module $aList {
          export provides ~fF reveals ~bList, ~sS
          datatype $bList<$tT> = $nNil | $cList(head: ~tT, tail: ~bList<~tT>)
          type $sS = ~bList<int>
          function $fF<$uT>(x: ~uT): ~sS { ~nNil }
        }
        module Other { type S = bool  const F := 0  datatype D = Nil }
        module Outer.$iInner { newtype $yByte = $xx: int | 0 <= ~xx < 256 }
        module User {
          import ~aList
          import $lI = Outer.~iInner
          const $kk: ~lI.~yByte := 1 as ~lI.~yByte
          function G(s: ~aList.~sS): ~aList.~bList<~lI.~yByte> { ~aList.~bList.~cList(~kk, ~aList.~nNil) }
        }
        abstract module $oOpener {
          import opened ~aList
          function $gG(s: seq<~sS>): ~sS { ~fF(0) }
        }
        module Finer refines ~oOpener { lemma L(s: ~sS) ensures ~gG([]) == ~gG([]) {} }
        """);
  }

  @Test
  void variablesAndLabels() throws Exception {
    checkAlsoWithAnError(
        """
        datatype D = $aA | $bB(int, D)
        opaque function $fF($xx: int, $dd: D := ~aA): ($rr: int)
          ensures ~rr == ~rr
        {
          var $yx := ~xx + 1;
          match ~dd case ~aA => ~yx case ~bB($zx, ~aA) => ~zx case _ => (($lx: int) => ~lx)(~yx)
        }
        method M($ss: array<int>) returns ($nn: int)
          requires $pPositive: forall $ii, $jj | 0 <= ~ii < ~jj < ~ss.Length :: ~ss[~ii] > 0
        {
          var ($uu, $vv) := (1, 2);
          label $oOuter: for $ki := 0 to 3 { if ~ki == ~uu { break ~oOuter; } }
          label $hHere: ~nn := ~fF(~xx := ~vv);
          assert $qSame: old@~hHere(~ss[..]) == ~ss[..];
          reveal ~pPositive, ~qSame, ~fF();
          if $wu :| ~wu == ~vv { assert ~wu == 2; } else { assert ~uu == 1; }
        }
        """);
  }

  @Test
  void membersOfClasses() throws Exception {
    checkAlsoWithAnError(
        """
        trait $tT { var $ff: int  static const $kK := 1 }
        class $cC extends ~tT {
          var $gg: ~cC?
          constructor($xx: int) {}
          constructor $iInit() {}
          method M() modifies this`~gg { ~ff := ~tT.~kK; this.~gg := new ~cC.~iInit(); ~gg := new ~cC(~xx := 1); }
        }
        """);
  }

  @Test
  void membersThatOnlyTypesTellApart() throws Exception {
    check(
        """
        datatype P = $pP($aa: int) { function $fF(): int { ~aa } }
        datatype Q = Q($ba: int) { function $gF($xx: int): int { 0 } }
        class C { var $ca: int }
        iterator $iIt($nn: nat) yields ($yy: nat) { ~yy := ~nn; yield; }
        method M(p: P, q: Q, c: C, it: ~iIt) modifies c`~ca {
          assert p.~pP? && p.~aa == q.(~ba := 1).~ba && p.~fF() == q.~gF(~xx := c.~ca) == it.~nn;
        }
        """,
        false);
  }

  @Test
  void cyclesEnd() throws Exception {
    check(
        """
        module $aA refines ~bB { import opened ~bB  const c: ~tT.U }
        module $bB refines ~aA { import opened ~aA  type $tT = ~uU  type $uU = ~tT.V }
        """,
        true);
  }

  @Test
  void includesAndHoversWithoutAType() throws Exception {
    Path library = Files.writeString(folder.resolve("lib.dfy"), "class C { ghost var f: int }");
    String uri =
        editor.open(
            folder.resolve("a.dfy"),
            "include \"lib.dfy\"\nlemma L<T(==)>(t: T, c: C) { var x := c.f; }");
    assertEquals(
        List.of(library.toUri().toString()),
        definition(uri, new Position(0, 10)).stream().map(Location::getUri).toList());
    assertEquals("```dafny\nT(==)\n```", hover(uri, 18));
    assertEquals("```dafny\nghost var f: int\n```", hover(uri, 40));
  }

  private void checkAlsoWithAnError(String marked) throws Exception {
    check(marked, false);
    check(marked + "const broken: int := true\n", true);
  }

  private void check(String marked, boolean hasError) throws Exception {
    Map<String, Position> declarations = new HashMap<>();
    Map<Position, String> uses = new LinkedHashMap<>();
    Pattern mark = Pattern.compile("([$~])(\\w)");
    List<String> lines = marked.lines().toList();
    for (int line = 0; line < lines.size(); line++) {
      Matcher found = mark.matcher(lines.get(line));
      for (int marks = 0; found.find(); marks++) {
        Position at = new Position(line, found.start() - 2 * marks);
        if (found.group(1).equals("$")) {
          declarations.put(found.group(2), at);
        }
        uses.put(at, found.group(2));
      }
    }
    String uri =
        editor.open(folder.resolve(hasError + ".dfy"), mark.matcher(marked).replaceAll(""));
    List<String> errors =
        editor.next(uri).getDiagnostics().stream()
            .filter(each -> List.of("syntax", "resolution").contains(each.getCode().getLeft()))
            .map(each -> each.getMessage())
            .toList();
    assertEquals(hasError, !errors.isEmpty(), errors.toString());
    Map<String, List<String>> wrong = new TreeMap<>();
    for (Map.Entry<Position, String> use : uses.entrySet()) {
      List<Position> found =
          definition(uri, use.getKey()).stream().map(place -> place.getRange().getStart()).toList();
      if (!found.equals(List.of(declarations.get(use.getValue())))) {
        wrong.put(
            use.getValue() + " at " + show(use.getKey()),
            found.stream().map(LspDefinitionTest::show).toList());
      }
    }
    assertEquals(Map.of(), wrong, errors.toString());
  }

  private static String show(Position at) {
    return at.getLine() + ":" + at.getCharacter();
  }

  private List<? extends Location> definition(String uri, Position at) throws Exception {
    return editor
        .texts()
        .definition(new DefinitionParams(new TextDocumentIdentifier(uri), at))
        .get()
        .getLeft();
  }

  private String hover(String uri, int column) throws Exception {
    return editor
        .texts()
        .hover(new HoverParams(new TextDocumentIdentifier(uri), new Position(1, column)))
        .get()
        .getContents()
        .getRight()
        .getValue();
  }
}
