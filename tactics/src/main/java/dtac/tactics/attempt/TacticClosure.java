package dtac.tactics.attempt;

import dtac.tactics.code.TacticValue;
import dtac.tactics.language.CodeTerm;
import dtac.tactics.language.Words;

/** A tactic that was given as an argument, with the names of the text that gave it. */
public record TacticClosure(CodeTerm.Proof proof, Scope scope) implements TacticValue {
  @Override
  public String toString() {
    return Words.oneLine(proof.span().text());
  }
}
