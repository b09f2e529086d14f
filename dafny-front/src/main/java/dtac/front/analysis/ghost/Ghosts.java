package dtac.front.analysis.ghost;

import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which parts of one declaration are ghost, as written or as inferred, and which are compiled. */
public final class Ghosts {
  private final boolean allGhost;
  private final BitSet variables = new BitSet();
  private final Set<Stmt> compiledStatements = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Expr> compiledExpressions = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Diagnostic> violations = new ArrayList<>();

  private Ghosts(boolean allGhost) {
    this.allGhost = allGhost;
  }

  public static Ghosts of(Program program, Declaration declaration) {
    Ghosts ghosts = new Ghosts(declaration instanceof Member member && isGhostMember(member));
    new GhostInference(program, declaration, ghosts).run();
    return ghosts;
  }

  /** Whether compiled code cannot use the member. */
  public static boolean isGhostMember(Member member) {
    return member.ghost()
        && !(member instanceof Member.Function function && function.byMethod() != null);
  }

  /** Whether compiled code cannot evaluate an expression whose free variables are as declared. */
  static boolean isGhostExpression(Program program, @Nullable Expr e) {
    return new Compilability(program, new Ghosts(false)).isGhost(e);
  }

  /** For a parameter, a local, or a variable bound by a statement or in a compiled expression. */
  public boolean isGhost(Variable variable) {
    return allGhost || variable.ghost() || variables.get(variable.index());
  }

  /** Whether compilation erases this very statement object. */
  public boolean isGhost(Stmt statement) {
    return !compiledStatements.contains(statement);
  }

  /** Whether compiled code evaluates this very expression object. */
  public boolean isCompiled(Expr e) {
    return compiledExpressions.contains(e);
  }

  /** Whether compiled code picks the value, which must then be unique. */
  public boolean isCompiled(Expr.LetSuchThat e) {
    return compiledExpressions.contains(e.constraint());
  }

  /** The places where ghost and compiled code mix in a way that is not allowed. */
  public List<Diagnostic> violations() {
    return Collections.unmodifiableList(violations);
  }

  void makeGhost(Variable variable) {
    variables.set(variable.index());
  }

  void markCompiled(Stmt statement) {
    compiledStatements.add(statement);
  }

  void markCompiled(Expr e) {
    compiledExpressions.add(e);
  }

  void violation(Span span, String message) {
    violations.add(new Diagnostic(Diagnostic.Kind.RESOLUTION, span, message));
  }
}
