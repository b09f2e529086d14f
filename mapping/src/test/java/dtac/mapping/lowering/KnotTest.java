package dtac.mapping.lowering;

import static dtac.mapping.Checks.check;
import static dtac.mapping.lowering.Refusals.refused;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Checks;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import org.junit.jupiter.api.Test;

class KnotTest {
  private static final String KNOT = "finds and applies itself";

  private static final String BOX =
      """
      class Box<T> {
        ghost var held: T
        ghost constructor (t: T) ensures held == t { held := t; }
        ghost method Set(t: T) modifies this ensures held == t { held := t; }
      }
      class Label<T> {
        ghost const text: T
        ghost constructor (t: T) ensures text == t { text := t; }
      }
      """;

  private static String stores(String function) {
    return BOX
        + "ghost method M(b: Box<() ~> int>, other: Box<int>) modifies b { b.Set("
        + function
        + "); }\n";
  }

  @Test
  void genericCodeMayStoreAReadingFunctionThatDoesNotFetchItself() {
    check(stores("() reads other => other.held"));
    refused(KNOT, stores("() requires b.held.requires() reads * => b.held() + 1"));
    refused(KNOT, stores("() requires !b.held.requires() reads * => 0"));
  }

  @Test
  void theFetchAndTheApplicationMayLieInOtherFunctions() {
    String helpers =
        """
        ghost function Peek<T>(b: Box<T>): T reads b { b.held }
        ghost function Run<R>(f: () ~> R, none: R): R reads * { if f.requires() then f() else none }
        """;
    check(helpers + stores("() reads * => Peek(other)"));
    refused(KNOT, helpers + stores("() reads * => Run(Peek(b), 0) + 1"));
  }

  @Test
  void anArrayInitializerStoresToo() {
    refused(
        KNOT,
        """
        class Owner { ghost var all: array<() ~> int> }
        ghost method M(o: Owner) modifies o {
          var next := () reads * => if o.all.Length == 1 && o.all[0].requires() then o.all[0]() + 1 else 0;
          o.all := new (() ~> int)[1](i => next);
        }
        """);
  }

  @Test
  void aPureFunctionMayNotFindItselfInAConstantOfItsArgument() {
    String program =
        """
        class Desk { ghost const text: Asker -> int  ghost constructor (f: Asker -> int) { text := f; } }
        trait Asker { ghost function Ask(): int }
        class Relay extends Asker {
          ghost const via: Desk
          ghost constructor (l: Desk) { via := l; }
          ghost function Ask(): int { %s }
        }
        ghost method M() { var l := new Desk((a: Asker) => a.Ask()); }
        """;
    check(program.formatted("1"));
    refused(KNOT, program.formatted("via.text(this) + 1"));
  }

  @Test
  void storedFunctionsThatCannotMeetTheirHoldersMayBeComposed() {
    check(
        BOX
            + """
        ghost method M() {
          var once := new Label((n: int) => n + 1);
          var twice := new Label((n: int) => once.text(once.text(n)));
          assert twice.text(0) == 2;
        }
        """);
  }

  @Test
  void anEditOfOneBodyCanTieAKnot() {
    String before = stores("() => 0");
    Workspace workspace = Checks.open(before);
    assertFalse(
        workspace
            .withText(stores("() requires b.held.requires() reads * => b.held() + 1"))
            .isResolved());
  }

  @Test
  void aFetchOfOneEditMayMeetAnInstanceOfALaterOne() {
    String text =
        BOX
            + """
      ghost function Other<T>(l: Label<T>): T { l.text }
      ghost function Peek<T>(b: Box<T>, none: T): T reads b { none }
      ghost function Run<R>(f: () ~> R, none: R): R reads * { if f.requires() then f() else none }
      ghost method M(b: Box<int>) { var f := () => 1; }
      """;
    Workspace first = Workspace.of("a.dfy", text, Options.DEFAULT);
    assertTrue(first.isResolved());
    String fetching = text.replace("{ none }", "{ b.held }");
    Workspace second = first.withText(fetching);
    assertTrue(second.isResolved());
    Workspace third =
        second.withText(
            fetching
                .replace("Box<int>) {", "Box<() ~> int>) {")
                .replace("() => 1", "() reads * => Run(Peek(b, () => 0), 0) + 1"));
    assertTrue(third.diagnostics().toString().contains(KNOT), third.diagnostics().toString());
  }
}
