package dtac.tactics.code;

import dtac.tactics.language.CodeTerm;
import java.util.Map;

/** What a variable of a tactic holds. */
public interface TacticValue {
  /** A rewrite rule, with the values that some of its variables already have. */
  record Rule(CodeTerm.Rewrite rewrite, Map<String, TacticValue> known) implements TacticValue {
    @Override
    public String toString() {
      return rewrite.span().text();
    }
  }

  /** This value where code is needed. */
  default Code code() {
    if (this instanceof Code code) {
      return code;
    }
    throw new Inapplicable(
        (this instanceof Rule ? "the rule " : "the tactic ")
            + this
            + " stands where code is needed");
  }
}
