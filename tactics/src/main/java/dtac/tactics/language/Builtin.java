package dtac.tactics.language;

import java.util.Locale;

/** The functions on code. All but {@code rewrite} are written with {@code #} before their name. */
public enum Builtin {
  REWRITE(2, 3),
  ASSIGN(3, 3),
  CONJUNCTS(1, 1),
  IMPLIES(2, 2),
  LIST(0, Integer.MAX_VALUE),
  REVERSE(1, 1),
  WITHOUT(2, 2),
  MENTIONED(2, 2),
  LOCALS(1, 2),
  DECLARED(1, 1),
  CASES(1, 1),
  LIKE(2, 2),
  RANGED(2, 2),
  TYPES(1, 1),
  NEEDED(1, 1),
  TRANSLATE(2, 3),
  FRESH(1, 1),
  PARAMETERS(1, 1),
  RESULTS(1, 1),
  CALLS(1, 1),
  CALLEE(1, 1),
  ACTUALS(1, 1),
  FORMALS(1, 1),
  ASSIGNED(1, 1),
  GUARDS(0, 0),
  FIRST(1, 1),
  REST(1, 1),
  TYPE(1, 1),
  CONSTRUCTORS(1, 1),
  FIELDS(1, 1),
  BOUND(0, 0),
  VARIABLES(0, 1),
  CLAIMS(0, 0),
  HYPOTHESES(0, 1),
  TERMS(0, 1),
  PREMISES(1, 1),
  CONCLUSION(1, 1),
  UNFOLD(1, 1),
  SUBJECT(1, 1),
  RECURSIVE(1, 1),
  LEMMAS(0, 0),
  INSTANCES(1, Integer.MAX_VALUE),
  GUARDED(1, Integer.MAX_VALUE),
  ENSURES(1, 1),
  OPENED(1, 1),
  UNUSED(1, 1),
  ARGUMENTS(2, 2);

  private final int fewest;
  private final int most;

  Builtin(int fewest, int most) {
    this.fewest = fewest;
    this.most = most;
  }

  public String spelling() {
    return (this == REWRITE ? "" : "#") + name().toLowerCase(Locale.ROOT);
  }

  boolean takes(int arguments) {
    return fewest <= arguments && arguments <= most;
  }
}
