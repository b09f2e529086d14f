package dtac.tactics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.typed.Id;
import dtac.mapping.Options;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Library;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class SessionTest {
  @Test
  void undoGoesBackToTheSameVersionAndItsMarks() {
    Session session = Steps.session("method M() {\n}\n", "");
    Workspace first = session.workspace();
    Steps.apply(session, "assert-I(false)");
    assertEquals(List.of("assert-I(false)"), session.steps());
    assertEquals(1, session.goals().size());
    assertTrue(session.undo());
    assertSame(first, session.workspace());
    assertEquals(session.text(), session.textWithMarks());
    assertFalse(session.undo());
  }

  @Test
  void stepsOnSaferCheckOnlyTheMethodAndItsCaller() {
    Workspace safer = Workspace.open(List.of(Path.of("../examples/safer.dfy")), Options.DEFAULT);
    Session session = new Session(safer, Library.standard(), Visibility.AS_MARKED);

    Verification first = Steps.apply(session, "null-to-assert").after().verify();
    assertEquals(List.of("rot_cmds_present"), names(first.loweredMembers()));
    assertEquals(List.of("rot_cmds_present"), names(first.checkedMembers()));

    Verification second = Steps.apply(session, "assert-to-pre").after().verify();
    assertEquals(List.of("rot_cmds_present", "integrated_cmds"), names(second.loweredMembers()));
    assertTrue(second.loweredMembers().containsAll(second.checkedMembers()));
    assertTrue(names(second.checkedMembers()).contains("integrated_cmds"));
    assertTrue(second.reused() > second.checked());

    String header = "rot_cmds_present(rot: R_CMD?) returns (present: bool)\n";
    assertEquals(
        safer.source().text().replace(header, header + "  requires rot != null\n"), session.text());
  }

  @Test
  void suggestsForOneGoal() {
    String program = "lemma L(a: bool, b: bool) {\n  assert a;\n  assert b;\n}\n";
    Session session = Steps.session(program, "");
    assertTrue(session.suggestions(1).contains("assert-E"));
    assertTrue(session.suggestions(2).contains("assert-E[goal(2)]"));
    assertEquals(List.of(session.suggestions(1), session.suggestions(2)), session.suggestions());
    assertEquals(
        program.replace("  assert b;\n", ""),
        Objects.requireNonNull(session.previews(2).get("assert-E")).source().text());
    assertEquals(0, session.depth());
  }

  private static List<String> names(List<Id> ids) {
    return ids.stream().map(Id::name).toList();
  }
}
