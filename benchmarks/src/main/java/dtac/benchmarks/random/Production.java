package dtac.benchmarks.random;

import java.util.List;

/**
 * One rule of the grammar.
 *
 * @param type what it is a rule for; some kinds have none
 * @param needs the features and abilities without which it does not apply
 * @param text a template; for a type, the letters of its families
 */
record Production(Kind kind, int weight, TypePattern type, List<String> needs, String text) {
  enum Kind {
    /** A type that may be drawn, unless its weight is zero. */
    TYPE,
    /** The Dafny text of a type, if that is not its name. */
    SPELL,
    /** Declarations. The rules after it inherit what its holes have named. */
    DECLARE,
    /** Statements with which {@code Main} begins. */
    START,
    STMT,
    EXPR,
    /** An expression whose holes have smaller types than its own. */
    LEAF
  }
}
