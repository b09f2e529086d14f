package dtac.front.analysis.constants;

import dtac.front.analysis.Walker;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import java.util.HashMap;
import java.util.Map;

/** Constants that have one value for all objects, and so may be read before an object is built. */
public final class SharedConstants {
  private SharedConstants() {}

  /** Whether its definition uses {@code this} only to read other such constants. */
  public static boolean isShared(Program program, Member.Field field) {
    return isShared(program, field, new HashMap<>());
  }

  private static boolean isShared(Program program, Member.Field field, Map<Id, Boolean> known) {
    Boolean answer = known.putIfAbsent(field.id(), false);
    if (answer == null) {
      answer = field.value() != null && !needsObject(program, field.value(), known);
      known.put(field.id(), answer);
    }
    return answer;
  }

  private static boolean needsObject(Program program, Expr e, Map<Id, Boolean> known) {
    if (e instanceof Expr.Field use && use.target().receiver() instanceof Expr.This) {
      return !isShared(program, (Member.Field) program.member(use.target().member()), known);
    }
    return e instanceof Expr.This
        || Walker.children(e).stream().anyMatch(part -> needsObject(program, part, known));
  }
}
