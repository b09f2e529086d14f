package dtac.front.lower.check.context;

import dtac.front.typed.Stmt;
import java.util.List;

/** The way back to the commands of any statement, for the parts that each lower some forms. */
public interface StatementRunner {
  void run(Stmt s, CheckScope scope);

  default void run(List<Stmt> statements, CheckScope scope) {
    statements.forEach(s -> run(s, scope));
  }

  /** Runs a statement in an expression, whose facts outlast that expression. */
  void runInsideExpression(Stmt s, CheckScope scope);
}
