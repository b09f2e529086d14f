package dtac.tactics.guard;

import static dtac.tactics.guard.Shape.leaf;
import static dtac.tactics.guard.Shape.list;
import static dtac.tactics.guard.Shape.node;

import dtac.front.analysis.Walker;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.source.Span;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import dtac.tactics.guard.Shape.Effect;
import dtac.tactics.guard.Shape.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The shapes of the statements of one declaration. A trusted node's label says what it is. */
final class StmtShapes implements Stmt.Visitor<Shape> {
  private final Program program;
  private final Ghosts ghosts;
  private final ExprShapes exprs;

  /** The loops and labels that a jump could leave from here, innermost last. */
  private final List<Integer> enclosing = new ArrayList<>();

  StmtShapes(Program program, Ghosts ghosts, ExprShapes exprs) {
    this.program = program;
    this.ghosts = ghosts;
    this.exprs = exprs;
  }

  Shape of(Stmt s) {
    Shape shape = s.accept(this);
    return shape.role() == Role.CODE && !shape.label().equals(Shape.GROUP)
        ? shape.ghostIf(ghosts.isGhost(s))
        : shape;
  }

  /** No body and an empty body are the same here. */
  Shape body(Span span, @Nullable Stmt s) {
    return s == null ? node("body", span) : node("body", s.span(), of(s));
  }

  private Shape body(Span span, List<Stmt> statements) {
    return list("body", span, statements, this::of);
  }

  private Shape clauses(Span span, List<Clause> clauses) {
    return list("clauses", span, clauses, clause -> exprs.of(clause.condition()));
  }

  private Shape frames(Span span, @Nullable List<Frame> frames) {
    return frames == null ? node("none", span) : list("frames", span, frames, exprs::frame);
  }

  private static Shape sets(Span span, Object what) {
    return leaf(Shape.SETS, span, what);
  }

  private static Shape endOfScope(Span span) {
    return node(Shape.END_OF_SCOPE, span).as(Role.PROOF);
  }

  /** A target that may get any value of its type, so that even an inferred subset type counts. */
  private Shape chosen(Expr target) {
    return node(
        Shape.GROUP, target.span(), assigned(target), leaf("type", target.span(), target.type()));
  }

  private Shape assigned(Expr target) {
    return target instanceof Expr.Var use
        ? sets(target.span(), use.variable())
        : node("location", target.span(), sets(target.span(), Effect.HEAP), exprs.of(target));
  }

  private boolean isGhostTarget(Expr target) {
    return target instanceof Expr.Var use
        ? ghosts.isGhost(use.variable())
        : target instanceof Expr.Field field && program.member(field.target().member()).ghost();
  }

  private Shape value(Rhs rhs) {
    Span span = rhs.span();
    if (rhs instanceof Rhs.Value value) {
      return exprs.of(value.value());
    } else if (rhs instanceof Rhs.NewObject object) {
      Stmt.Call initializer = object.initializer();
      Shape type = leaf("type", span, object.type());
      return node("new", span, type, initializer == null ? node("none", span) : call(initializer));
    } else if (rhs instanceof Rhs.NewArray array) {
      return node(
          "new array",
          span,
          leaf("type", span, array.type()),
          exprs.all(span, array.sizes()),
          exprs.optional(span, array.function()),
          array.display() == null ? node("none", span) : exprs.all(span, array.display()));
    }
    return node("havoc", span);
  }

  /** A loop without a body is trusted, and then its specification is what is assumed. */
  private Shape loop(Span span, Stmt.LoopHead head, boolean bodyless, Supplier<Shape> rest) {
    Shape specification =
        node(
            "specification", span, clauses(span, head.invariants()), frames(span, head.modifies()));
    // Without a body, it is taken to change the variables that it names, even in its measures.
    Shape measures =
        exprs.all(span, head.decreases().measures()).as(bodyless ? Role.CODE : Role.PROOF);
    Shape endless =
        node("decreases *", span).as(Role.PROOF).trustedIf(head.decreases().unbounded());
    return node(
            bodyless ? "loop without a body" : "loop",
            span,
            bodyless ? specification : specification.as(Role.PROOF),
            measures,
            endless,
            within(head.id(), rest))
        .trustedIf(bodyless);
  }

  private Shape within(int id, Supplier<Shape> inside) {
    enclosing.add(id);
    Shape shape = inside.get();
    enclosing.remove(enclosing.size() - 1);
    return shape;
  }

  private Shape alternatives(Span span, List<Stmt.Alternative> alternatives) {
    return list(
        "alternatives",
        span,
        alternatives,
        a ->
            node(
                "case",
                a.span(),
                exprs.binders(a.span(), a.bindings()),
                exprs.of(a.guard()),
                body(a.span(), a.body())));
  }

  @Override
  public Shape block(Stmt.Block s) {
    return list(Shape.GROUP, s.span(), s.statements(), this::of);
  }

  @Override
  public Shape declare(Stmt.Declare s) {
    List<Shape> parts = new ArrayList<>();
    for (Variable variable : s.variables()) {
      parts.add(exprs.binder(variable).ghostIf(ghosts.isGhost(variable)));
    }
    if (s.initializer() != null) {
      parts.add(of(s.initializer()));
    }
    return node(Shape.GROUP, s.span(), parts);
  }

  @Override
  public Shape destructure(Stmt.Destructure s) {
    return node("destructure", s.span(), exprs.pattern(s.pattern()), exprs.of(s.value()));
  }

  @Override
  public Shape assign(Stmt.Assign s) {
    List<Shape> pairs = new ArrayList<>();
    for (int i = 0; i < s.targets().size(); i++) {
      Expr target = s.targets().get(i);
      Rhs value = s.values().get(i);
      // A constructor runs even if only a ghost variable gets the object.
      boolean runs = value instanceof Rhs.NewObject && !ghosts.isGhost(s);
      pairs.add(
          node(
                  "pair",
                  s.span(),
                  value instanceof Rhs.Havoc ? chosen(target) : assigned(target),
                  value(value))
              .ghostIf(isGhostTarget(target) && !runs));
    }
    return node("assign", s.span(), pairs);
  }

  @Override
  public Shape call(Stmt.Call s) {
    Member.Method callee = (Member.Method) program.member(s.target().member());
    List<Shape> parts = new ArrayList<>();
    parts.add(exprs.target(s.span(), s.target()));
    parts.add(exprs.arguments(s.span(), callee.parameters(), s.arguments()));
    for (int i = 0; i < s.results().size(); i++) {
      Expr result = s.results().get(i);
      Shape slot = node("result", result.span(), assigned(result).ghostIf(isGhostTarget(result)));
      parts.add(slot.ghostIf(callee.results().get(i).ghost()));
    }
    boolean modifies = !callee.contract().modifies().isEmpty();
    if (modifies) {
      parts.add(sets(s.span(), Effect.HEAP).as(Role.GHOST));
    }
    Shape call = node("call", s.span(), parts);
    boolean onlyProves =
        callee.ghost()
            && callee.kind() != Member.MethodKind.CONSTRUCTOR
            && s.results().isEmpty()
            && !modifies;
    return onlyProves ? call.as(Role.PROOF) : call;
  }

  @Override
  public Shape suchThat(Stmt.SuchThat s) {
    return node(
            s.assumed() ? "assumed choice" : "choice",
            s.span(),
            list("targets", s.span(), s.targets(), this::chosen),
            exprs.of(s.constraint()))
        .trustedIf(s.assumed());
  }

  @Override
  public Shape returnStmt(Stmt.Return s) {
    return node("return", s.span(), sets(s.span(), Effect.CONTROL), body(s.span(), s.assignment()));
  }

  @Override
  public Shape yieldStmt(Stmt.Yield s) {
    return node("yield", s.span(), sets(s.span(), Effect.CONTROL), body(s.span(), s.assignment()));
  }

  @Override
  public Shape ifStmt(Stmt.If s) {
    Span span = s.span();
    return node(
        "if",
        span,
        exprs.binders(span, s.bindings()),
        exprs.optional(span, s.guard()),
        body(span, s.then()),
        body(span, s.otherwise()));
  }

  @Override
  public Shape ifCase(Stmt.IfCase s) {
    return alternatives(s.span(), s.alternatives());
  }

  @Override
  public Shape whileLoop(Stmt.While s) {
    Span span = s.span();
    return loop(
        span,
        s.head(),
        s.body() == null,
        () -> node("while", span, exprs.optional(span, s.guard()), body(span, s.body())));
  }

  @Override
  public Shape whileCase(Stmt.WhileCase s) {
    return loop(s.span(), s.head(), false, () -> alternatives(s.span(), s.alternatives()));
  }

  @Override
  public Shape forLoop(Stmt.For s) {
    Span span = s.span();
    return loop(
        span,
        s.head(),
        s.body() == null,
        () ->
            node(
                s.upward() ? "to" : "downto",
                span,
                exprs.local(s.index()).compiled(),
                exprs.of(s.start()),
                exprs.optional(span, s.end()),
                body(span, s.body())));
  }

  @Override
  public Shape match(Stmt.Match s) {
    return node(
        "match",
        s.span(),
        exprs.of(s.source()),
        list(
            "cases",
            s.span(),
            s.cases(),
            c -> node("case", c.span(), exprs.pattern(c.pattern()), body(c.span(), c.body()))));
  }

  /** A label is code only if something jumps to it. */
  @Override
  public Shape labelled(Stmt.Labelled s) {
    Shape state = sets(s.span(), new Shape.Label(s.label())).as(Role.GHOST);
    Shape inside =
        isTarget(s)
            ? within(s.id(), () -> body(s.span(), s.statement()).ghostIf(ghosts.isGhost(s)))
            : of(s.statement());
    return node(Shape.GROUP, s.span(), state, inside);
  }

  private static boolean isTarget(Stmt.Labelled labelled) {
    Set<Integer> targets = new HashSet<>();
    new Walker() {
      @Override
      public void stmt(Stmt s) {
        if (s instanceof Stmt.Jump jump) {
          targets.add(jump.target());
        }
        super.stmt(s);
      }
    }.stmt(labelled);
    return targets.contains(labelled.id());
  }

  @Override
  public Shape jump(Stmt.Jump s) {
    int levels = enclosing.size() - enclosing.lastIndexOf(s.target());
    String label = (s.continues() ? "continue " : "break ") + levels;
    return node(label, s.span(), sets(s.span(), Effect.CONTROL));
  }

  @Override
  public Shape assertStmt(Stmt.Assert s) {
    return node("assert", s.span(), exprs.of(s.condition()), body(s.span(), s.proof()))
        .as(Role.PROOF);
  }

  @Override
  public Shape assume(Stmt.Assume s) {
    return node("assume", s.span(), exprs.of(s.condition())).as(Role.PROOF).trustedIf(true);
  }

  @Override
  public Shape expect(Stmt.Expect s) {
    return node("expect", s.span(), exprs.of(s.condition()), exprs.optional(s.span(), s.message()))
        .trustedIf(ghosts.isGhost(s));
  }

  @Override
  public Shape print(Stmt.Print s) {
    return list("print", s.span(), s.values(), exprs::of);
  }

  @Override
  public Shape reveal(Stmt.Reveal s) {
    return node("reveal", s.span()).as(Role.PROOF);
  }

  @Override
  public Shape forall(Stmt.Forall s) {
    Span span = s.span();
    boolean bodyless = s.body() == null;
    Shape claim = clauses(span, s.ensures());
    return node(
            bodyless ? "forall statement without a body" : "forall statement",
            span,
            exprs.binders(span, s.variables()),
            exprs.optional(span, s.range()),
            bodyless ? claim : claim.as(Role.PROOF),
            body(span, s.body()),
            endOfScope(span))
        .trustedIf(bodyless);
  }

  @Override
  public Shape calc(Stmt.Calc s) {
    Span span = s.span();
    Shape steps =
        list(
            "steps",
            span,
            s.steps(),
            step -> node("step", span, exprs.of(step.relation()), body(span, step.hint())));
    return node("calc", span, exprs.all(span, s.lines()), steps).as(Role.PROOF);
  }

  @Override
  public Shape modify(Stmt.Modify s) {
    Span span = s.span();
    return node(
        "modify", span, sets(span, Effect.HEAP), frames(span, s.frames()), body(span, s.body()));
  }

  @Override
  public Shape finishConstruction(Stmt.FinishConstruction s) {
    return node("new;", s.span());
  }

  @Override
  public Shape opaqueBlock(Stmt.OpaqueBlock s) {
    Span span = s.span();
    Shape specification =
        node("opaque", span, clauses(span, s.ensures()), frames(span, s.modifies()));
    return node(Shape.GROUP, span, specification.as(Role.PROOF), of(s.body()), endOfScope(span));
  }

  @Override
  public Shape withProof(Stmt.WithProof s) {
    return node(
        Shape.GROUP,
        s.span(),
        body(s.span(), s.proof()).as(Role.PROOF),
        of(s.statement()),
        endOfScope(s.span()));
  }
}
