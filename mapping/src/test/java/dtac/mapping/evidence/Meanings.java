package dtac.mapping.evidence;

import dtac.ivl.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What each function of the prelude computes. A function without a meaning fails the test. */
final class Meanings {
  private Meanings() {}

  static Object of(Call c) {
    if (c.operation().startsWith("Display")) {
      return CollectionMeanings.ofDisplay(c);
    }
    return switch (c.operation()) {
      case "Lit", "CodeOf", "Unsigned" -> c.any(0);
      case "Equal", "SameFields" -> c.any(0).equals(c.any(1));
      case "CharOf" -> isScalar(c.number(0)) ? c.any(0) : c.arbitrary();
      case "Add" -> c.number(0) + c.number(1);
      case "Sub" -> c.number(0) - c.number(1);
      case "Mul" -> c.number(0) * c.number(1);
      case "Div" -> quotient(c.number(0), c.number(1));
      case "Mod" -> remainder(c.number(0), c.number(1));
      case "Make" -> new Values.Data(c.function(), c.arguments());
      case "Made" -> c.data(0).constructor().name().equals("Make#" + c.detail());
      case "Tag" -> tag(c);
      case "Within" -> numberFromEnd(c, 1) <= tag(c) && tag(c) < numberFromEnd(c, 0);
      case "With" -> with(c);
      case "Part" -> part(c);
      case "Rank" -> Values.leaves(c.any(0)).count();
      case "Is" -> belongs(c);
      case "OrdinalLimit" -> c.ordinal(0).limit();
      case "OrdinalOffset" -> c.ordinal(0).offset();
      case "OrdinalIsNat" -> c.ordinal(0).limit() == 0;
      case "OrdinalOf" -> new Values.Ordinal(0, Math.max(0, c.number(0)));
      case "OrdinalJoin" -> new Values.Ordinal(c.number(0), c.number(1));
      case "OrdinalLess", "OrdinalApproaches" -> c.ordinal(0).isBelow(c.ordinal(1));
      case "OrdinalPlus" -> c.ordinal(0).plus(c.ordinal(1));
      case "OrdinalMinus" ->
          new Values.Ordinal(
              c.ordinal(0).limit(), Math.max(0, c.ordinal(0).offset() - c.ordinal(1).offset()));
      case "Allocated", "Box", "Unbox", "Type" -> HeapMeanings.of(c);
      default ->
          switch (Universe.before('<', c.detail())) {
            case "SEQ" -> CollectionMeanings.ofSequence(c);
            case "SET", "ISET" -> CollectionMeanings.ofBag(c, 1);
            case "MULTISET" -> CollectionMeanings.ofBag(c, Long.MAX_VALUE);
            case "MAP", "IMAP" -> CollectionMeanings.ofMap(c);
            default -> HeapMeanings.of(c);
          };
    };
  }

  static long quotient(long a, long b) {
    return b == 0 ? 0 : (a - remainder(a, b)) / b;
  }

  static long remainder(long a, long b) {
    return b == 0 ? a : Math.floorMod(a, Math.abs(b));
  }

  private static boolean isScalar(long code) {
    return Character.isValidCodePoint((int) code)
        && Character.getType((int) code) != Character.SURROGATE;
  }

  private static long tag(Call c) {
    return c.universe()
        .constructors(c.function().parameters().get(0))
        .indexOf(c.data(0).constructor());
  }

  private static int numberFromEnd(Call c, int skipped) {
    List<String> numbers =
        Pattern.compile("[0-9]+").matcher(c.detail()).results().map(MatchResult::group).toList();
    return Integer.parseInt(numbers.get(numbers.size() - 1 - skipped));
  }

  /** A position that is not that of a field of the value's sort changes nothing. */
  private static Object with(Call c) {
    List<Sort> sorts = c.data(0).constructor().parameters();
    List<Object> fields = new ArrayList<>(c.data(0).fields());
    int position = (int) c.number(1);
    if (0 <= position
        && position < sorts.size()
        && sorts.get(position).equals(c.function().parameters().get(2))) {
      fields.set(position, c.any(2));
    }
    return new Values.Data(c.data(0).constructor(), fields);
  }

  /** A field's name ends in its position. */
  private static Object part(Call c) {
    int position = numberFromEnd(c, 0);
    List<Sort> sorts = c.data(0).constructor().parameters();
    return position < sorts.size() && sorts.get(position).equals(c.function().result())
        ? c.data(0).fields().get(position)
        : c.arbitrary();
  }

  private static boolean belongs(Call c) {
    if (c.any(0) instanceof Values.Closure closure) {
      return c.detail().startsWith("GENERAL")
          || (closure.reads().isEmpty() && (closure.total() || c.detail().startsWith("PARTIAL")));
    }
    if (c.detail().matches("[^<]*<nat(,nat)?>|\\.Natural")) {
      return Values.isNatural(c.any(0));
    }
    throw c.meaningless();
  }
}
