package dtac.front.analysis.ghost;

import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Variable;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Finds the conditionals of a compiled function that compilation reduces to one branch, because the
 * other only calls the function again on different ghost arguments. Their test may be ghost.
 */
final class GhostBranches {
  private final Member.Function function;
  private final Map<Integer, Expr> letBound = new HashMap<>();
  private final IdentityHashMap<Expr, Expr> kept = new IdentityHashMap<>();

  private GhostBranches(Member.Function function) {
    this.function = function;
  }

  /** The branch that is kept of each such conditional. */
  static IdentityHashMap<Expr, Expr> of(Member.Function function, Expr body) {
    GhostBranches search = new GhostBranches(function);
    search.changesOnlyGhosts(body);
    return search.kept;
  }

  /** Looks at every expression that can be the result. */
  private boolean changesOnlyGhosts(Expr e) {
    if (e instanceof Expr.Conditional branch) {
      boolean then = changesOnlyGhosts(branch.then());
      boolean otherwise = changesOnlyGhosts(branch.otherwise());
      if (then || otherwise) {
        kept.put(e, then ? branch.otherwise() : branch.then());
      }
      return then && otherwise;
    } else if (e instanceof Expr.Match match) {
      boolean all = true;
      for (Expr.Case c : match.cases()) {
        all &= changesOnlyGhosts(c.body());
      }
      return all;
    } else if (e instanceof Expr.Let let) {
      for (int i = 0; i < let.patterns().size(); i++) {
        if (let.patterns().get(i) instanceof Pattern.Bind bind) {
          letBound.put(bind.variable().index(), let.values().get(i));
        }
      }
      return changesOnlyGhosts(let.body());
    } else if (e instanceof Expr.WithStatement prefixed) {
      return changesOnlyGhosts(prefixed.value());
    } else if (e instanceof Expr.Var use) {
      Expr value = letBound.get(use.variable().index());
      return value != null && new GhostBranches(function).changesOnlyGhosts(value);
    }
    return e instanceof Expr.Call call && repeatsCompiledArguments(call);
  }

  private boolean repeatsCompiledArguments(Expr.Call call) {
    Expr receiver = call.target().receiver();
    if (!call.target().member().equals(function.id())
        || !(receiver == null || receiver instanceof Expr.This)) {
      return false;
    }
    for (int i = 0; i < call.arguments().size(); i++) {
      Variable parameter = function.parameters().get(i).variable();
      if (!parameter.ghost()
          && !(call.arguments().get(i) instanceof Expr.Var use
              && use.variable().index() == parameter.index())) {
        return false;
      }
    }
    return true;
  }
}
