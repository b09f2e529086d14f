package dtac.front.resolve.written;

import dtac.front.syntax.Spec;
import dtac.front.typed.Type;
import java.util.List;

/** Reads the clauses of a specification before they are resolved. */
public final class WrittenSpecs {
  private WrittenSpecs() {}

  public static boolean has(List<Spec> specs, Spec.Kind kind) {
    for (Spec spec : specs) {
      if (spec.kind() == kind) {
        return true;
      }
    }
    return false;
  }

  /** The arrow of a function or lambda with these clauses. */
  public static Type.Arrow.Kind arrowKind(List<Spec> specs) {
    if (has(specs, Spec.Kind.READS)) {
      return Type.Arrow.Kind.GENERAL;
    }
    return has(specs, Spec.Kind.REQUIRES) ? Type.Arrow.Kind.PARTIAL : Type.Arrow.Kind.TOTAL;
  }
}
