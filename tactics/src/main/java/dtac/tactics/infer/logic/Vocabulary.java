package dtac.tactics.infer.logic;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Clause;
import dtac.front.typed.Exposure;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The program as one module sees it, and the means to build and compare its terms. Thread-safe. */
public final class Vocabulary {
  public final Program program;
  public final TermBuilder terms;
  public final TypeRelations types;
  public final TermTable table = new TermTable();
  private final String module;
  private final Map<Id, Optional<Expr>> bodies = new ConcurrentHashMap<>();
  private final CallGraph graph;

  public Vocabulary(Program program, CallGraph graph, String module) {
    this.program = program;
    this.graph = graph;
    this.module = module;
    this.terms = new TermBuilder(program);
    this.types = TypeRelations.of(program);
  }

  public Member.Function function(Expr.Call call) {
    return (Member.Function) program.member(call.target().member());
  }

  /**
   * That of a function or constant, on its own parameters; null if it has none that can be seen,
   * even by a reveal.
   */
  public @Nullable Expr body(Id member) {
    return bodies
        .computeIfAbsent(
            member,
            id ->
                Optional.ofNullable(
                        program.exposure(module, id) != Exposure.REVEALED
                            ? null
                            : program.member(id) instanceof Member.Function declared
                                ? declared.body()
                                : program.member(id) instanceof Member.Field constant
                                    ? constant.value()
                                    : null)
                    .map(Rewriting::plain))
        .orElse(null);
  }

  public boolean isRecursive(Expr term) {
    return term instanceof Expr.Call call
        && graph.isRecursive(call.target().member())
        && body(call.target().member()) != null;
  }

  public LinearSum sum(Expr integer) {
    return LinearSum.of(integer, table, terms);
  }

  public LinearSum length(Expr sequence) {
    return LinearSum.length(sequence, table, terms);
  }

  /** The types of two terms that can be compared have one form. */
  public Type form(Type type) {
    Type shape = types.shape(type);
    return shape.arguments().isEmpty() || TypeRelations.isReference(shape)
        ? shape
        : shape.withArguments(shape.arguments().stream().map(this::form).toList());
  }

  public boolean areComparable(Expr one, Expr other) {
    return form(one.type()).equals(form(other.type()));
  }

  /** Whether the solver compares two values of its type only where an equation mentions them. */
  public boolean isExtensional(Expr term) {
    return terms.base(term) instanceof Type.Collection || terms.base(term) instanceof Type.MapOf;
  }

  /** Whether it multiplies unknowns, or divides by one. */
  public boolean isNonlinear(Expr term) {
    return term instanceof Expr.Binary e
        && terms.isInteger(e)
        && !(e.right() instanceof Expr.IntLiteral)
        && (e.op() == BinaryOp.DIV
            || e.op() == BinaryOp.MOD
            || (e.op() == BinaryOp.MUL && !(e.left() instanceof Expr.IntLiteral)));
  }

  /** The negation, with the test for the other constructor if there are two. */
  public Expr opposite(Expr formula) {
    if (formula instanceof Expr.IsConstructor test
        && terms.constructors(test.receiver()).size() == 2) {
      return terms.constructors(test.receiver()).stream()
          .filter(each -> !each.name().equals(test.constructor()))
          .map(other -> Formula.isConstructor(test.receiver(), other.name()))
          .findFirst()
          .orElseThrow();
    }
    return Formula.opposite(formula);
  }

  public List<Formal> fields(Expr value, String constructor) {
    return terms.constructors(value).stream()
        .filter(each -> each.name().equals(constructor))
        .findFirst()
        .map(TypeDecl.Constructor::fields)
        .orElse(List.of());
  }

  /** Whether it has text: a field without a name has none. */
  public boolean canBeWritten(Expr term) {
    return table.subterms(term).stream()
        .noneMatch(part -> part instanceof Expr.Destruct e && e.field().startsWith("#"));
  }

  /** The conjuncts of some clauses, without positions. */
  public static List<Expr> conjuncts(List<Clause> clauses) {
    return clauses.stream()
        .flatMap(clause -> TermParts.conjuncts(Rewriting.plain(clause.condition())).stream())
        .toList();
  }
}
