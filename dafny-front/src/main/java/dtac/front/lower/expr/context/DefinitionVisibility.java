package dtac.front.lower.expr.context;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The conditions under which a definition may be used, given {@code opaque}, {@code hide} and
 * {@code reveal}.
 */
public final class DefinitionVisibility {
  /** That the definitions are shown which no {@code hide} or {@code reveal} statement names. */
  public static final Term OTHERS_SHOWN = Theory.function("OthersShown", Sort.Basic.BOOL).of();

  private static final String REVEALED = "Revealed#";
  private static final String SHOWN = "Shown#";

  private final @Nullable Set<Id> hideable;

  /**
   * Makes each definition depend on being shown, unless the set is null: one by one if named there,
   * else all together.
   */
  public DefinitionVisibility(@Nullable Set<Id> hideable) {
    this.hideable = hideable;
  }

  /** That the definition of an opaque member is visible. */
  public static Term revealed(Id member) {
    return Theory.function(REVEALED + Types.key(member), Sort.Basic.BOOL).of();
  }

  /** That a definition is not under a {@code hide} statement. */
  public static Term shown(Id function) {
    return Theory.function(SHOWN + Types.key(function), Sort.Basic.BOOL).of();
  }

  /** Whether a term is one of the conditions above. */
  public static boolean isCondition(Term term) {
    return term.equals(OTHERS_SHOWN)
        || (term instanceof Term.Apply apply
            && apply.operator() instanceof Function constant
            && (constant.name().startsWith(REVEALED) || constant.name().startsWith(SHOWN)));
  }

  /** That a function's definition may be used. */
  public Term of(Member.Function function) {
    Term shown =
        hideable == null
            ? TRUE
            : hideable.contains(function.id()) ? shown(function.id()) : OTHERS_SHOWN;
    return and(shown, function.opaque() ? revealed(function.id()) : TRUE);
  }
}
