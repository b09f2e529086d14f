package dtac.front.resolve.stmt;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Jumps;
import dtac.front.resolve.body.Local;
import dtac.front.resolve.body.Newtypes;
import dtac.front.resolve.expr.Attributes;
import dtac.front.resolve.expr.Binders;
import dtac.front.resolve.expr.CasePatterns;
import dtac.front.resolve.expr.Expressions;
import dtac.front.resolve.expr.Specs;
import dtac.front.resolve.generate.Iterators;
import dtac.front.resolve.written.AtAttribute;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.typed.Attribute;
import dtac.front.typed.Clause;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Resolves each form of statement; assignments and proof steps through their own classes. */
public final class StatementResolver implements Statement.Visitor<Supplier<Stmt>> {

  private static final String GUARD = "condition is expected to be of type bool, but is %s";

  private final Body body;
  private final Assignments assignments;
  private final Jumps jumps;

  public StatementResolver(Body body) {
    this.body = body;
    this.assignments = new Assignments(body);
    this.jumps = body.jumps;
  }

  /** Statements that declare their variables in the current scope. */
  private List<Supplier<Stmt>> sequence(Span holder, List<Statement> statements) {
    List<Supplier<Stmt>> drafts = new ArrayList<>();
    body.noteScope(holder);
    for (Statement statement : statements) {
      Supplier<Stmt> draft = body.attempt(() -> body.statement(statement));
      if (draft != null) {
        drafts.add(draft);
      }
      int end = statement.span().end();
      if (holder.source().equals(statement.span().source()) && end < holder.end()) {
        body.noteScope(new Span(holder.source(), end, holder.end(), end));
      }
    }
    return drafts;
  }

  /** A block without a scope of its own. */
  public Supplier<Stmt.Block> contents(Statement.Block s) {
    List<Supplier<Stmt>> statements = sequence(s.span(), s.statements());
    return () -> new Stmt.Block(s.span(), body.buildEach(statements));
  }

  Supplier<Stmt.Block> scoped(Statement.Block s) {
    int outer = body.scope.open();
    Supplier<Stmt.Block> block = contents(s);
    body.scope.close(outer);
    return block;
  }

  private @Nullable Supplier<Stmt.Block> optional(Statement.@Nullable Block s) {
    return s == null ? null : scoped(s);
  }

  static Stmt.@Nullable Block orNull(@Nullable Supplier<Stmt.Block> block) {
    return block == null ? null : block.get();
  }

  @Override
  public Supplier<Stmt> block(Statement.Block s) {
    int outer = body.scope.open();
    Supplier<Stmt.Block> block = contents(s);
    body.scope.closeKeepingLabels(outer);
    return block::get;
  }

  @Override
  public Supplier<Stmt> declare(Statement.Declare s) {
    return assignments.declare(s);
  }

  @Override
  public Supplier<Stmt> destructure(Statement.Destructure s) {
    ExprDraft value = body.expression(s.value());
    CasePatterns.Unfinished pattern =
        new CasePatterns(body).binding(s.pattern(), value.type, s.ghost(), Variable.Kind.LOCAL);
    return () -> new Stmt.Destructure(s.span(), pattern.against(value.get().type()), value.get());
  }

  @Override
  public Supplier<Stmt> assign(Statement.Assign s) {
    return assignments.assign(s);
  }

  @Override
  public Supplier<Stmt> call(Statement.Call s) {
    Attributes.check(body, s.attributes());
    Stmt reveal = Reveals.ofLemmaCall(body, s);
    return reveal != null ? () -> reveal : assignments.call(s);
  }

  @Override
  public Supplier<Stmt> returnStatement(Statement.Return s) {
    Attributes.check(body, s.attributes());
    Decl.Iterator iterator = Iterators.runBy(body.member);
    if (s.yields() != (iterator != null)) {
      throw body.reject(
          s.span(),
          s.yields()
              ? "yield statement is allowed only in iterators"
              : "return statement is allowed only in method");
    }
    if (iterator != null) {
      Supplier<Stmt> values =
          s.values().isEmpty()
              ? null
              : new Iterators(iterator).assignment(body.problems, s).accept(this);
      return () -> new Stmt.Yield(s.span(), values == null ? null : values.get());
    }
    Supplier<Stmt> assignment = s.values().isEmpty() ? null : assignments.returned(s);
    return () -> new Stmt.Return(s.span(), assignment == null ? null : assignment.get());
  }

  private @Nullable ExprDraft guard(Expression guard) {
    return guard.stripped() instanceof Expression.Star
        ? null
        : body.attempt(() -> body.condition(guard, GUARD));
  }

  @Override
  public Supplier<Stmt> ifStatement(Statement.If s) {
    int outer = body.scope.open();
    List<Local> bindings = new Binders(body).bind(s.bindings()).variables();
    ExprDraft guard = guard(s.guard());
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, s.attributes());
    Supplier<Stmt.Block> then = contents(s.then());
    body.scope.close(outer);
    body.scope.open();
    Supplier<Stmt> otherwise = s.otherwise() == null ? null : s.otherwise().accept(this);
    body.scope.close(outer);
    return () ->
        new Stmt.If(
            s.span(),
            ExprDraft.all(bindings),
            ExprDraft.orNull(guard),
            then.get(),
            otherwise == null ? null : otherwise.get(),
            ExprDraft.all(attributes));
  }

  private List<Supplier<Stmt.Alternative>> alternatives(List<Statement.Alternative> written) {
    List<Supplier<Stmt.Alternative>> alternatives = new ArrayList<>();
    for (Statement.Alternative arm : written) {
      int outer = body.scope.open();
      List<Local> bindings = new Binders(body).bind(arm.bindings()).variables();
      ExprDraft guard = body.condition(arm.guard(), GUARD);
      Attributes.check(body, arm.attributes());
      List<Supplier<Stmt>> statements = sequence(arm.span(), arm.body());
      body.scope.close(outer);
      alternatives.add(
          () ->
              new Stmt.Alternative(
                  arm.span(), ExprDraft.all(bindings), guard.get(), body.buildEach(statements)));
    }
    return alternatives;
  }

  @Override
  public Supplier<Stmt> ifCase(Statement.IfCase s) {
    Attributes.check(body, s.attributes());
    List<Supplier<Stmt.Alternative>> alternatives = alternatives(s.alternatives());
    return () -> new Stmt.IfCase(s.span(), ExprDraft.all(alternatives));
  }

  private Supplier<Stmt.LoopHead> loopHead(int id, List<Spec> specs) {
    List<Supplier<Clause>> invariants = new Specs(body).clauses(specs, Spec.Kind.INVARIANT);
    Supplier<Decreases> decreases = new Specs(body).decreases(specs);
    List<Supplier<Frame>> modifies = new Specs(body).frames(specs, Spec.Kind.MODIFIES);
    return () ->
        new Stmt.LoopHead(
            id,
            body.buildEach(invariants),
            decreases.get(),
            modifies.isEmpty() ? null : ExprDraft.all(modifies));
  }

  @Override
  public Supplier<Stmt> whileLoop(Statement.While s) {
    Attributes.check(body, s.attributes());
    int id = jumps.enterLoop();
    try {
      ExprDraft guard = guard(s.guard());
      Supplier<Stmt.LoopHead> head = loopHead(id, s.specs());
      Supplier<Stmt.Block> block = optional(s.body());
      return () -> new Stmt.While(s.span(), head.get(), ExprDraft.orNull(guard), orNull(block));
    } finally {
      jumps.leave();
    }
  }

  @Override
  public Supplier<Stmt> whileCase(Statement.WhileCase s) {
    Attributes.check(body, s.attributes());
    int id = jumps.enterLoop();
    try {
      List<Supplier<Stmt.Alternative>> alternatives = alternatives(s.alternatives());
      Supplier<Stmt.LoopHead> head = loopHead(id, s.specs());
      return () -> new Stmt.WhileCase(s.span(), head.get(), ExprDraft.all(alternatives));
    } finally {
      jumps.leave();
    }
  }

  @Override
  public Supplier<Stmt> forLoop(Statement.For s) {
    int id = jumps.enterLoop();
    try {
      Type type = body.typeOfBound(s.index().type());
      body.inference.fallBackOn(type, Type.Basic.INT);
      ExprDraft start = body.expression(s.start());
      body.inference.assign(start.type, type);
      ExprDraft end = s.end() instanceof Expression.Star ? null : body.expression(s.end());
      if (end != null) {
        body.inference.assign(end.type, type);
      }
      int outer = body.scope.open();
      Local index = body.declare(s.index().name(), type, false, Variable.Kind.BOUND, "index");
      Attributes.check(body, s.attributes());
      Supplier<Stmt.LoopHead> head = loopHead(id, s.specs());
      Supplier<Stmt.Block> block = optional(s.body());
      body.scope.close(outer);
      return () -> {
        Type finished = index.get().type();
        if (!body.types.isInteger(finished)) {
          body.error(
              index.span,
              "index variable is expected to be of an integer type (got " + finished + ")");
        } else if (!new Newtypes(body).opened(finished).equals(finished)) {
          throw new UnsupportedException(
              index.span, "a loop index of a newtype that extends a trait");
        }
        String message = "bound (of type %s) not assignable to index variable (of type %s)";
        Expr first = body.fit(start.get(), finished, message);
        Expr last = end == null ? null : body.fit(end.get(), finished, message);
        return new Stmt.For(
            s.span(), head.get(), index.get(), first, last, s.upward(), orNull(block));
      };
    } finally {
      jumps.leave();
    }
  }

  @Override
  public Supplier<Stmt> match(Statement.Match s) {
    Attributes.check(body, s.attributes());
    ExprDraft source = body.expression(s.source());
    List<Supplier<Stmt.Case>> cases = new ArrayList<>();
    for (Statement.Case arm : s.cases()) {
      int outer = body.scope.open();
      CasePatterns.Unfinished pattern = new CasePatterns(body).ofCase(arm.pattern(), source.type);
      Attributes.check(body, arm.attributes());
      body.scope.open();
      List<Supplier<Stmt>> statements = sequence(arm.span(), arm.body());
      body.scope.close(outer);
      cases.add(
          () ->
              new Stmt.Case(
                  arm.span(), pattern.against(source.get().type()), body.buildEach(statements)));
    }
    return () -> new Stmt.Match(s.span(), source.get(), ExprDraft.all(cases));
  }

  @Override
  public Supplier<Stmt> labelled(Statement.Labelled s) {
    String label = s.label().text();
    if (!body.scope.addLabel(s.label())) {
      body.error(s.label().span(), "label shadows a dominating label");
    }
    int id = jumps.enterLabel(s);
    try {
      Supplier<Stmt> statement = s.statement().accept(this);
      return () -> new Stmt.Labelled(s.span(), id, label, statement.get());
    } finally {
      jumps.leave();
    }
  }

  @Override
  public Supplier<Stmt> attributed(Statement.Attributed s) {
    List<Attr> attributes = s.attributes();
    Statement inner = s.statement();
    AtAttribute.check(body.problems, attributes, inner);
    if (inner instanceof Statement.Assert a) {
      return assertion(
          new Statement.Assert(
              a.span(),
              Declarations.concat(attributes, a.attributes()),
              a.label(),
              a.condition(),
              a.proof()));
    }
    Attributes.check(body, attributes);
    return inner.accept(this);
  }

  @Override
  public Supplier<Stmt> jump(Statement.Jump s) {
    Stmt jump = jumps.resolve(s);
    return () -> jump;
  }

  @Override
  public Supplier<Stmt> assertion(Statement.Assert s) {
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, s.attributes());
    ExprDraft condition = body.condition(s.condition(), GUARD);
    Supplier<Stmt.Block> proof = optional(s.proof());
    String label = s.label() == null ? null : s.label().text();
    if (label != null) {
      body.declareFact(s.span(), Objects.requireNonNull(s.label()));
    }
    return () ->
        new Stmt.Assert(s.span(), condition.get(), label, orNull(proof), ExprDraft.all(attributes));
  }

  @Override
  public Supplier<Stmt> assume(Statement.Assume s) {
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, s.attributes());
    ExprDraft condition = body.condition(s.condition(), GUARD);
    return () -> new Stmt.Assume(s.span(), condition.get(), ExprDraft.all(attributes));
  }

  @Override
  public Supplier<Stmt> expect(Statement.Expect s) {
    Attributes.check(body, s.attributes());
    ExprDraft condition = body.condition(s.condition(), GUARD);
    ExprDraft message = s.message() == null ? null : body.expression(s.message());
    return () -> new Stmt.Expect(s.span(), condition.get(), ExprDraft.orNull(message));
  }

  @Override
  public Supplier<Stmt> print(Statement.Print s) {
    List<ExprDraft> values = body.expressions(s.values());
    return () -> new Stmt.Print(s.span(), ExprDraft.all(values));
  }

  @Override
  public Supplier<Stmt> reveal(Statement.Reveal s) {
    Stmt reveal = Reveals.resolve(body, s);
    return () -> reveal;
  }

  @Override
  public Supplier<Stmt> forall(Statement.Forall s) {
    int outer = body.scope.open();
    Binders.Bound bound = new Binders(body).bind(s.variables());
    List<Supplier<Clause>> ensures = new Specs(body).clauses(s.specs(), Spec.Kind.ENSURES);
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, s.attributes());
    Supplier<Stmt.Block> block = optional(s.body());
    body.scope.close(outer);
    return () ->
        new Stmt.Forall(
            s.span(),
            ExprDraft.all(bound.variables()),
            ExprDraft.orNull(bound.range()),
            ExprDraft.all(ensures),
            orNull(block),
            ExprDraft.all(attributes));
  }

  @Override
  public Supplier<Stmt> calc(Statement.Calc s) {
    Attributes.check(body, s.attributes());
    return Calculation.resolve(body, s);
  }

  @Override
  public Supplier<Stmt> modify(Statement.Modify s) {
    Attributes.check(body, s.attributes());
    List<Supplier<Frame>> frames = new Specs(body).frames(s.frames(), Specs.FrameUse.MODIFIES);
    Supplier<Stmt.Block> block = optional(s.body());
    return () -> new Stmt.Modify(s.span(), ExprDraft.all(frames), orNull(block));
  }

  @Override
  public Supplier<Stmt> finishConstruction(Statement.FinishConstruction s) {
    return () -> new Stmt.FinishConstruction(s.span());
  }

  @Override
  public Supplier<Stmt> opaqueBlock(Statement.OpaqueBlock s) {
    List<Supplier<Frame>> modifies = new Specs(body).frames(s.specs(), Spec.Kind.MODIFIES);
    List<Supplier<Clause>> ensures = new Specs(body).clauses(s.specs(), Spec.Kind.ENSURES);
    Supplier<Stmt.Block> block = scoped(s.body());
    return () ->
        new Stmt.OpaqueBlock(
            s.span(),
            ExprDraft.all(ensures),
            modifies.isEmpty() ? null : ExprDraft.all(modifies),
            block.get());
  }

  @Override
  public Supplier<Stmt> withProof(Statement.WithProof s) {
    Supplier<Stmt.Block> proof = scoped(s.proof());
    Supplier<Stmt> statement = s.statement().accept(this);
    return () -> new Stmt.WithProof(s.span(), statement.get(), proof.get());
  }

  @Override
  public Supplier<Stmt> ellipsis(Statement.Ellipsis s) {
    throw body.reject(s.span(), Expressions.SKELETON);
  }
}
