package dtac.front.resolve.stmt;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions.Switch;
import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Local;
import dtac.front.resolve.expr.Attributes;
import dtac.front.resolve.expr.Calls;
import dtac.front.resolve.expr.Containers;
import dtac.front.resolve.expr.Meaning;
import dtac.front.resolve.expr.Names;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.Desugar;
import dtac.front.resolve.written.WrittenAttributes;
import dtac.front.source.Span;
import dtac.front.syntax.Assignment;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.RightSide;
import dtac.front.syntax.Statement;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Resolves declarations of locals, assignments of every kind, and method calls. */
final class Assignments {
  private static final String MISMATCH = "RHS (of type %s) not assignable to LHS (of type %s)";

  private final Body body;

  Assignments(Body body) {
    this.body = body;
  }

  /** What stands right of {@code :=}: one method call, or else values. */
  private record Sources(Calls.@Nullable MethodCall call, List<Allocations.Value> values) {
    int count() {
      return call == null ? values.size() : call.callee().member().results.size();
    }
  }

  Supplier<Stmt> declare(Statement.Declare s) {
    List<Local> locals = new ArrayList<>();
    List<ExprDraft> targets = new ArrayList<>();
    List<ExprDraft> assumptions = new ArrayList<>();
    for (Binder binder : s.variables()) {

      Type written = body.attempt(() -> body.typeOrUnknown(binder.type()));
      Type type = written == null ? body.inference.fresh() : written;
      Name name = binder.name();
      Local local = new Local(body, name.span(), name.text(), type, s.ghost(), Variable.Kind.LOCAL);
      locals.add(local);
      targets.add(local.use(name.span()));
      if (WrittenAttributes.isOn(binder.attributes(), "assumption")) {
        assumptions.add(local.use(name.span()));
      }
    }
    // The new variables are visible to a constraint but not to a right-hand side.
    Assignment assignment = s.initializer();
    Supplier<Stmt> early =
        assignment == null || assignment instanceof Assignment.SuchThat
            ? null
            : body.attempt(() -> assign(s.span(), targets, assignment));
    for (Local local : locals) {
      body.enter(local, "local-variable");
    }
    s.variables().forEach(binder -> Attributes.check(body, binder.attributes()));
    if (!assumptions.isEmpty()) {
      if (assignment != null) {
        body.error(s.span(), "an assumption variable cannot have an initializer");
      }
      return () ->
          new Stmt.Declare(
              s.span(), ExprDraft.all(locals), allTrue(s.span(), ExprDraft.all(assumptions)));
    }
    Supplier<Stmt> initializer =
        assignment instanceof Assignment.SuchThat ? assign(s.span(), targets, assignment) : early;
    return () ->
        new Stmt.Declare(
            s.span(), ExprDraft.all(locals), initializer == null ? null : initializer.get());
  }

  /** What initializes the variables that are declared with {@code {:assumption}}. */
  private Stmt allTrue(Span span, List<Expr> variables) {
    Expr all = null;
    for (Expr variable : variables) {
      if (variable.type() != Type.Basic.BOOL) {
        body.error(variable.span(), "assumption variable must be of type 'bool'");
      }
      all =
          all == null
              ? variable
              : new Expr.Binary(span, Type.Basic.BOOL, BinaryOp.AND, all, variable);
    }
    return new Stmt.Assume(
        span, requireNonNull(all), List.of(new Attribute(span, "axiom", List.of())));
  }

  Supplier<Stmt> assign(Statement.Assign s) {
    List<ExprDraft> targets = new ArrayList<>();
    for (Expression target : s.targets()) {
      targets.add(target(target));
    }
    return assign(s.span(), targets, s.assignment());
  }

  Supplier<Stmt> call(Statement.Call s) {
    Sources sources = sourcesOf(s.call());
    if (sources.call() == null) {
      throw body.reject(s.span(), "expected method call, found expression");
    }
    return connect(s.span(), List.of(), sources, MISMATCH);
  }

  Supplier<Stmt> returned(Statement.Return s) {
    Sources sources = sources(s.values());
    if (sources.count() != body.standpoint().results().size()) {
      throw body.reject(
          s.span(),
          "number of return parameters does not match declaration (found %d, expected %d)"
              .formatted(sources.count(), body.standpoint().results().size()));
    }
    List<ExprDraft> targets = new ArrayList<>();
    for (Local result : body.standpoint().results()) {
      targets.add(result.use(s.span()));
    }
    return connect(
        s.span(), targets, sources, "Method return value mismatch (expected %2$s, got %1$s)");
  }

  private Supplier<Stmt> assign(Span span, List<ExprDraft> targets, Assignment assignment) {
    if (assignment instanceof Assignment.Values values) {
      return connect(span, targets, sources(values.values()), MISMATCH);
    }
    if (assignment instanceof Assignment.OrFail orFail) {
      return orFail(span, targets, orFail);
    }
    Assignment.SuchThat choice = (Assignment.SuchThat) assignment;
    ExprDraft constraint =
        body.condition(
            choice.constraint(),
            "type of RHS of assign-such-that statement must be boolean (got %s)");
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, choice.attributes());
    return () -> {
      List<Expr> places = ExprDraft.all(targets);
      for (Expr place : places) {
        if (!choice.assumed() && !(place instanceof Expr.Var)) {
          body.error(
              place.span(),
              "an assign-such-that statement (without an 'assume' clause) currently only supports local-variable LHSs");
        }
      }
      return new Stmt.SuchThat(
          span, places, constraint.get(), choice.assumed(), ExprDraft.all(attributes));
    };
  }

  private ExprDraft target(Expression written) {
    Expression syntax = written.stripped();
    ExprDraft draft =
        syntax instanceof Expression.Index index
            ? new Containers(body).index(index, true)
            : body.expression(syntax);
    return new ExprDraft(
        draft.type,
        () -> {
          String refusal = whyImmutable(draft.get());
          if (refusal != null) {
            throw body.reject(syntax.span(), refusal);
          }
          return draft.get();
        });
  }

  /** Whether a constant may be initialised here is a rule on the typed tree. */
  private @Nullable String whyImmutable(Expr target) {
    if (target instanceof Expr.Var variable) {
      Variable.Kind kind = variable.variable().kind();
      return kind == Variable.Kind.LOCAL || kind == Variable.Kind.OUT
          ? null
          : "LHS of assignment must denote a mutable variable";
    }
    if (target instanceof Expr.Index index) {
      Type type = index.collection().type();
      return body.types.shape(type) instanceof Type.Array
          ? null
          : "LHS of array assignment must denote an array element (found " + type + ")";
    }
    if (target instanceof Expr.Field field && field.target().receiver() != null) {
      return null;
    }
    return target instanceof Expr.Slice
        ? "cannot assign to a range of array elements (try the 'forall' statement)"
        : "LHS of assignment must denote a mutable field";
  }

  private Sources sources(List<RightSide> written) {
    List<Allocations.Value> values = new ArrayList<>();
    for (RightSide rhs : written) {
      Attributes.check(body, rhs.attributes());
      if (rhs instanceof RightSide.Value value) {
        Sources one = sourcesOf(value.value());
        if (one.call() != null && written.size() == 1) {
          return one;
        }
        if (one.call() != null) {
          throw body.reject(
              rhs.span(),
              "an update statement is allowed a method call only if there is just one RHS");
        }
        values.addAll(one.values());
      } else if (rhs instanceof RightSide.NewObject object) {
        values.add(new Allocations(body).object(object));
      } else if (rhs instanceof RightSide.NewArray array) {
        values.add(new Allocations(body).array(array));
      } else {
        values.add(new Allocations.Value(null, () -> new Rhs.Havoc(rhs.span())));
      }
    }
    return new Sources(null, values);
  }

  private Sources sourcesOf(Expression syntax) {
    ExprDraft draft;
    if (syntax instanceof Expression.Call e) {
      Meaning callee = new Names(body).meaning(e.callee());
      if (callee instanceof Meaning.Selected selected && selected.member().isMethod()) {
        return new Sources(
            new Calls(body).methodCall(e.span(), selected, e.label(), e.depth(), e.arguments()),
            List.of());
      }
      draft = new Calls(body).call(e, callee);
    } else {
      draft = body.expression(syntax);
    }
    Supplier<Rhs> value = () -> new Rhs.Value(syntax.span(), draft.get());
    return new Sources(null, List.of(new Allocations.Value(draft.type, value)));
  }

  private Supplier<Stmt> connect(
      Span span, List<ExprDraft> targets, Sources sources, String mismatch) {
    if (sources.call() != null) {
      return connectCall(targets, sources.call());
    }
    List<Allocations.Value> values = sources.values();
    if (targets.size() != values.size()) {
      throw body.reject(
          span,
          "the number of left-hand sides (%d) and right-hand sides (%d) must match for a multi-assignment"
              .formatted(targets.size(), values.size()));
    }
    for (int i = 0; i < values.size(); i++) {
      Type type = values.get(i).type();
      if (type != null) {
        body.inference.assign(type, targets.get(i).type);
      }
    }
    return () -> {
      List<Expr> places = ExprDraft.all(targets);
      List<Rhs> finished = new ArrayList<>();
      for (int i = 0; i < values.size(); i++) {
        finished.add(values.get(i).builder().get());
        Type type = Allocations.typeOf(finished.get(i));
        if (type != null && !body.system.assignable(places.get(i).type(), type)) {
          body.error(span, mismatch.formatted(type, places.get(i).type()));
        }
      }
      return new Stmt.Assign(span, places, List.copyOf(finished));
    };
  }

  private Supplier<Stmt> connectCall(List<ExprDraft> targets, Calls.MethodCall call) {
    MemberSymbol method = call.callee().member();
    int count = method.results.size();
    if (targets.size() != count) {
      throw body.reject(
          call.span(),
          ("the method returns %d value%s but is assigned to %d variable%s (all return values must"
                  + " be assigned)")
              .formatted(
                  count, count > 1 ? "s" : "", targets.size(), targets.size() > 1 ? "s" : ""));
    }
    for (int i = 0; i < count; i++) {
      body.inference.assign(
          call.callee().instantiate(method.results.get(i).type()), targets.get(i).type);
    }
    ExprDraft receiver = call.before();
    Local unused =
        receiver == null
            ? null
            : new Local(body, call.span(), "_receiver", receiver.type, false, Variable.Kind.LOCAL);
    return () -> {
      Stmt.Call finished = call.build(ExprDraft.all(targets));
      Map<Type.Parameter, Type> instance = method.instance(finished.target().typeArguments());
      for (int i = 0; i < count; i++) {
        Type result = method.results.get(i).type().substitute(instance);
        Expr place = finished.results().get(i);
        if (!body.system.assignable(place.type(), result)) {
          body.error(
              place.span(),
              "incorrect return type for method out-parameter '%s' (expected %s, got %s)"
                  .formatted(method.results.get(i).name(), result, place.type()));
        }
      }
      return receiver == null || unused == null
          ? finished
          : new Stmt.Block(call.span(), List.of(evaluation(unused, receiver.get()), finished));
    };
  }

  private static Stmt evaluation(Local local, Expr value) {
    Span span = value.span();
    Variable variable = local.withType(value.type());
    return new Stmt.Declare(
        span,
        List.of(variable),
        new Stmt.Assign(
            span,
            List.of(new Expr.Var(span, value.type(), variable)),
            List.of(new Rhs.Value(span, value))));
  }

  /** {@code x :- e} is {@code var r := e; if r.IsFailure() { … return; } x := r.Extract();}. */
  private Supplier<Stmt> orFail(Span span, List<ExprDraft> targets, Assignment.OrFail syntax) {
    Sources sources = sources(syntax.values());
    boolean extracts = !targets.isEmpty() && targets.size() == sources.count();
    int outer = body.scope.open();
    Local outcome =
        body.declare(
            new Name(span, Desugar.OUTCOME),
            body.inference.fresh(),
            false,
            Variable.Kind.LOCAL,
            "");
    List<ExprDraft> places = new ArrayList<>(List.of(outcome.use(span)));
    places.addAll(targets.subList(extracts ? 1 : 0, targets.size()));
    Supplier<Stmt> evaluation = connect(span, places, sources, MISMATCH);
    TypeSymbol type =
        body.symbols.declarationOf(new Names(body).receiverShape(span, places.get(0)));
    if (type != null && extracts != (body.symbols.member(type, "Extract") != null)) {
      throw body.reject(
          span,
          "the right-hand side of ':-', which is of type '%s', must %shave a member 'Extract' for this number of left-hand sides"
              .formatted(type.id.name(), extracts ? "" : "not "));
    }
    for (String name : List.of("PropagateFailure", "Extract")) {
      MemberSymbol member = body.symbols.member(type, name);
      if (member != null && member.isMethod() && !body.options().has(Switch.ALLOW_DEPRECATION)) {
        body.warning(
            span,
            "Support for member '"
                + name
                + "' (used indirectly via a :- statement) being a method is deprecated; declare it to be a function instead");
      }
    }
    List<Supplier<Stmt>> steps = new ArrayList<>();
    steps.add(() -> new Stmt.Declare(span, List.of(outcome.get()), evaluation.get()));
    steps.add(onFailure(span, syntax));
    if (extracts) {
      steps.add(
          connect(
              span,
              targets.subList(0, 1),
              sourcesOf(Desugar.onOutcome(span, "Extract")),
              MISMATCH));
    }
    body.scope.close(outer);
    return () -> new Stmt.Block(span, ExprDraft.all(steps));
  }

  private Supplier<Stmt> onFailure(Span span, Assignment.OrFail syntax) {
    Expression failed = Desugar.onOutcome(span, "IsFailure");
    Expression succeeded = new Expression.Unary(span, Expression.UnaryOp.NOT, failed);
    List<Attr> attributes = syntax.attributes();
    return switch (syntax.onFailure()) {
      case ASSERT -> body.statement(new Statement.Assert(span, attributes, null, succeeded, null));
      case ASSUME -> body.statement(new Statement.Assume(span, attributes, succeeded));
      case EXPECT -> body.statement(new Statement.Expect(span, attributes, succeeded, null));
      case RETURN ->
          propagation(span, body.condition(failed, "IsFailure must give a bool (got %s)"));
    };
  }

  private Supplier<Stmt> propagation(Span span, ExprDraft failed) {
    if (body.standpoint().results().isEmpty()) {
      throw body.reject(span, "A method containing a :- statement must have an out-parameter");
    }
    Supplier<Stmt> assignment =
        connect(
            span,
            List.of(body.standpoint().results().get(0).use(span)),
            sourcesOf(Desugar.onOutcome(span, "PropagateFailure")),
            MISMATCH);
    return () -> {
      Stmt.Block exit =
          new Stmt.Block(span, List.of(assignment.get(), new Stmt.Return(span, null)));
      return new Stmt.If(span, List.of(), failed.get(), exit, null, List.of());
    };
  }
}
