package dtac.front.lower.expr.calls;

import dtac.front.analysis.coinduction.CoinductionFacts;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.typed.Target;
import dtac.ivl.Term;
import org.jspecify.annotations.Nullable;

/** The depths that calls and equalities have in the prefix form of an extreme member. */
public final class PrefixDepths {
  private final CoinductionFacts coinduction;
  private final Prelude prelude;
  private final Translator translator;

  public PrefixDepths(UnitContext unit) {
    this.coinduction = unit.coinduction();
    this.prelude = unit.prelude();
    this.translator = unit.translator();
  }

  /** The depth of a call, written or implied; null if it is of the member itself. */
  @Nullable Term of(Target target, Environment env) {
    return target.depth() == null
        ? implied(target, env)
        : LiteralMarks.bare(translator.value(target.depth(), env));
  }

  /** The depth that the enclosing prefix form gives to a call's target or to an equality. */
  public @Nullable Term implied(Object node, Environment env) {
    Term depth = env.depth();
    if (depth == null || coinduction.prefixForm(env.owner()).isAtDepth(node)) {
      return depth;
    }
    return coinduction.prefixForm(env.owner()).isBelowDepth(node)
        ? prelude.depths.previous(depth)
        : null;
  }
}
