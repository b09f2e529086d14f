package dtac.front.resolve.symbols;

import dtac.front.source.Problems;
import dtac.front.source.Rejected;
import dtac.front.source.Span;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;

/** The limit on types, which share their parts and so can double in size with each line. */
public final class TypeSize {
  /** How many parts a type may have when it is written out in full. */
  public static final int MAX_PARTS = 5_000;

  private TypeSize() {}

  /** The type itself. Takes no more steps than the limit, however large the type is. */
  static Type checked(Symbols symbols, Span place, Type type) {
    if (spare(symbols, type, MAX_PARTS) < 0) {
      throw exceeded(symbols.problems, place);
    }
    return type;
  }

  public static Rejected exceeded(Problems problems, Span place) {
    problems.unsupported(place, "a type of more than " + MAX_PARTS + " parts");
    return new Rejected();
  }

  /** A subset type counts with its base, since the verifier writes that out. */
  private static int spare(Symbols symbols, Type type, int allowed) {
    int left = allowed - 1;
    for (int i = 0; i < type.arguments().size() && left >= 0; i++) {
      left = spare(symbols, type.arguments().get(i), left);
    }
    TypeSymbol subset =
        TypeRelations.isNamed(type, Type.Named.Kind.SUBSET) ? symbols.declarationOf(type) : null;
    if (left < 0 || subset == null || subset.base == null) {
      return left;
    }
    Type base = subset.base.substitute(subset.instance(type.arguments()));
    return Math.min(left, spare(symbols, base, allowed - 1));
  }
}
