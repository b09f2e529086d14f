package dtac.service.editing;

import dtac.front.source.Span;
import dtac.front.term.TermWriter;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Variable;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.claim.Fact;
import dtac.mapping.claim.Hypotheses;
import dtac.mapping.claim.Situation;
import dtac.mapping.claim.Turn;
import java.util.List;

/** What the source says at a place, and how to print it with the names that are valid there. */
public record Knowledge(
    List<Variable> variables, List<Turn> turns, List<Fact> facts, TermWriter writer) {
  public static Knowledge of(Goal goal) {
    return new Knowledge(goal.variables(), goal.turns(), goal.facts(), goal.writer());
  }

  static Knowledge at(Workspace version, Id member, Span place) {
    Program program = version.program();
    Situation there = Hypotheses.at(program, member, place);
    return new Knowledge(
        there.variables(),
        there.turns(),
        there.facts(),
        TermWriter.in(program, member, variables -> version.namesIn(member, variables)));
  }
}
