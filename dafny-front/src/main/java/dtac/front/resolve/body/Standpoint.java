package dtac.front.resolve.body;

import java.util.List;

/**
 * What a part of a declaration may speak of, apart from the names in scope.
 *
 * @param twoState whether there is an earlier state, for {@code old} and the like
 * @param hasDepth whether {@code _k} is in scope, as it is in the body of an extreme lemma
 * @param results what a {@code return} assigns
 */
public record Standpoint(boolean hasThis, boolean twoState, boolean hasDepth, List<Local> results) {
  public Standpoint withThis(boolean has) {
    return new Standpoint(has, twoState, hasDepth, results);
  }

  public Standpoint withTwoStates(boolean has) {
    return new Standpoint(hasThis, has, hasDepth, results);
  }

  public Standpoint withDepth(boolean has) {
    return new Standpoint(hasThis, twoState, has, results);
  }

  public Standpoint returning(List<Local> locals) {
    return new Standpoint(hasThis, twoState, hasDepth, List.copyOf(locals));
  }
}
