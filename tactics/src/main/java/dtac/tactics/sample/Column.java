package dtac.tactics.sample;

import dtac.front.typed.BinaryOp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The values of a term in some states. One is empty where it was too costly to find. */
public record Column(List<Optional<Object>> values) {
  /** The column of {@code this op other}. */
  public Column apply(BinaryOp op, Column other) {
    List<Optional<Object>> results = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Optional<Object> right = other.values.get(i);
      try {
        results.add(
            values.get(i).flatMap(left -> right.map(value -> Values.apply(op, left, value))));
      } catch (NoValue none) {
        return new Column(Collections.nCopies(values.size(), Optional.empty()));
      }
    }
    return new Column(results);
  }

  /** Whether the two are equal wherever both are known, which is in most states. */
  public boolean agrees(Column other) {
    int equal = 0;
    for (int i = 0; i < values.size(); i++) {
      if (values.get(i).isPresent() && other.values.get(i).isPresent()) {
        if (!values.get(i).equals(other.values.get(i))) {
          return false;
        }
        equal++;
      }
    }
    return 2 * equal > values.size();
  }

  public boolean varies() {
    return known().distinct().count() > 1;
  }

  public boolean isInteger() {
    return known().allMatch(BigInteger.class::isInstance);
  }

  public boolean isSeq() {
    return known().allMatch(Values.Seq.class::isInstance);
  }

  public boolean isTruth() {
    return known().allMatch(Boolean.class::isInstance);
  }

  public boolean isLike(Column other) {
    return known()
        .findFirst()
        .map(Object::getClass)
        .equals(other.known().findFirst().map(Object::getClass));
  }

  private Stream<Object> known() {
    return values.stream().flatMap(Optional::stream);
  }
}
