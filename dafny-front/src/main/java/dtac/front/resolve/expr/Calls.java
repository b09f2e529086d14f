package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Local;
import dtac.front.resolve.symbols.ConstructorSymbol;
import dtac.front.resolve.symbols.FormalSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.WrittenSpecs;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Operator;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Resolves calls, datatype values, and members that are used as values. */
public final class Calls {
  private static final Type OBJECTS =
      new Type.Collection(Type.Collection.Kind.SET, TypeRelations.ANY_OBJECT);

  private final Body body;

  public Calls(Body body) {
    this.body = body;
  }

  /**
   * A method call that does not yet know where its results go.
   *
   * @param before the computed receiver of a static method, if no argument evaluates it
   */
  public record MethodCall(
      Span span,
      Meaning.Selected callee,
      Supplier<Target> target,
      CallArguments arguments,
      @Nullable ExprDraft before) {
    public Stmt.Call build(List<Expr> results) {
      Target finished = target.get();
      return new Stmt.Call(
          span,
          results,
          finished,
          arguments.build(callee.member().instance(finished.typeArguments())));
    }
  }

  /** A name that is not followed by arguments. */
  ExprDraft value(Span span, Meaning meaning) {
    if (meaning instanceof Meaning.Value value) {
      return value.draft();
    }
    if (meaning instanceof Meaning.Constructor constructor) {
      return construct(span, constructor, List.of());
    }
    if (meaning instanceof Meaning.Selected selected) {
      return afterReceiver(selected, memberValue(span, selected));
    }
    if (meaning instanceof Meaning.BuiltinFunction function) {
      return specificationValue(span, function);
    }
    throw body.reject(
        span,
        "name of %s (%s) is used as a variable"
            .formatted(meaning instanceof Meaning.Module ? "module" : "type", span.text()));
  }

  private ExprDraft memberValue(Span span, Meaning.Selected selected) {
    MemberSymbol member = selected.member();
    if (member.isMethod()) {
      throw body.reject(
          span,
          "expression is not allowed to invoke a %s (%s)".formatted(member.word(), member.name()));
    }
    Type declared = member.isFunction() ? arrowOf(member) : body.symbols.typeOf(member);
    Supplier<Target> target = target(selected, null, null);
    return new ExprDraft(
        selected.instantiate(declared),
        () -> {
          Target finished = target.get();
          Type type = declared.substitute(member.instance(finished.typeArguments()));
          return member.isFunction()
              ? new Expr.FunctionValue(span, type, finished)
              : new Expr.Field(span, type, finished);
        });
  }

  Type arrowOf(MemberSymbol function) {
    List<Type> arguments = new ArrayList<>();
    for (FormalSymbol parameter : function.parameters) {
      arguments.add(parameter.type());
    }
    arguments.add(body.symbols.typeOf(function));
    return new Type.Arrow(
        WrittenSpecs.arrowKind(((Decl.Function) function.syntax).specs()), List.copyOf(arguments));
  }

  /** The callee's meaning is already known. */
  public ExprDraft call(Expression.Call e, Meaning callee) {
    if (callee instanceof Meaning.Selected selected && selected.member().isFunction()) {
      MemberSymbol function = selected.member();
      Supplier<Target> target = target(selected, e.label(), e.depth());
      CallArguments arguments = arguments(e.span(), selected, e.arguments());
      Type result = body.symbols.typeOf(function);
      ExprDraft call =
          new ExprDraft(
              selected.instantiate(result),
              () -> {
                Target finished = target.get();
                Map<Type.Parameter, Type> instance = function.instance(finished.typeArguments());
                return new Expr.Call(
                    e.span(), result.substitute(instance), finished, arguments.build(instance));
              });
      return afterReceiver(selected, call);
    }
    if (e.label() != null || e.depth() != null) {
      body.error(e.span(), "an @-label or a depth can only be applied to a function or lemma");
    }
    if (callee instanceof Meaning.Constructor constructor) {
      return construct(e.span(), constructor, e.arguments());
    }
    if (callee instanceof Meaning.BuiltinFunction function) {
      return builtinCall(e, function);
    }
    return apply(e, value(e.callee().span(), callee));
  }

  public MethodCall methodCall(
      Span span,
      Meaning.Selected callee,
      @Nullable Name label,
      @Nullable Expression depth,
      List<Argument> arguments) {
    Supplier<Target> target = target(callee, label, depth);
    CallArguments given = arguments(span, callee, arguments);
    boolean evaluated =
        callee.discarded() == null || given.changeFirst(first -> afterReceiver(callee, first));
    return new MethodCall(span, callee, target, given, evaluated ? null : callee.discarded());
  }

  private ExprDraft afterReceiver(Meaning.Selected selected, ExprDraft value) {
    ExprDraft receiver = selected.discarded();
    return receiver == null ? value : let(selected.span(), receiver, unused -> value);
  }

  /** Evaluates a value once, under a name that no program can spell. */
  private ExprDraft let(Span span, ExprDraft value, Function<Local, ExprDraft> use) {
    Local name = new Local(body, span, "_receiver", value.type, false, Variable.Kind.BOUND);
    ExprDraft result = use.apply(name);
    return new ExprDraft(
        result.type,
        () -> {
          Expr first = value.get();
          Pattern binding = new Pattern.Bind(first.span(), name.withType(first.type()));
          return new Expr.Let(
              result.get().span(),
              result.get().type(),
              List.of(binding),
              List.of(first),
              result.get());
        });
  }

  /** {@code b.RotateLeft} is {@code n requires 0 <= n <= width => b.RotateLeft(n)}. */
  private ExprDraft rotationValue(
      Span span, Meaning.BuiltinFunction function, Type.BitVector bits) {
    Local amount = new Local(body, span, "_amount", Type.Basic.INT, false, Variable.Kind.BOUND);
    ExprDraft n = amount.use(span);
    Operators operators = new Operators(body);
    ExprDraft fits =
        operators.and(
            span,
            operators.binary(span, Operator.LE, operators.integer(span, BigInteger.ZERO), n),
            operators.binary(
                span, Operator.LE, n, operators.integer(span, BigInteger.valueOf(bits.width()))));
    Type type = signature(span, function, bits);
    return let(
        span,
        function.receiver(),
        receiver ->
            new ExprDraft(
                type,
                () -> {
                  Expr operand =
                      body.fit(
                          receiver.use(span).get(),
                          bits,
                          "only a %2$s can be rotated here (got %1$s)");
                  return new Expr.Lambda(
                      span,
                      type,
                      List.of(amount.get()),
                      fits.get(),
                      List.of(),
                      new Expr.Builtin(span, bits, function.member(), operand, List.of(n.get())));
                }));
  }

  private CallArguments arguments(Span span, Meaning.Selected callee, List<Argument> written) {
    MemberSymbol member = callee.member();
    return new CallArguments(
        body,
        span,
        member.word(),
        member.name(),
        member.parameters,
        member.instance(callee.arguments()),
        written);
  }

  private Supplier<Target> target(
      Meaning.Selected selected, @Nullable Name at, @Nullable Expression prefix) {
    MemberSymbol member = selected.member();
    Span span = selected.span();
    if (member.flavour() == Member.Flavour.TWO_STATE) {
      if (!body.standpoint().twoState()) {
        body.error(
            span,
            member.isFunction()
                ? "two-state function ('"
                    + member.name()
                    + "') can only be called in a two-state context"
                : "two-state lemmas can only be used in two-state contexts");
      }
    } else if (at != null) {
      body.error(at.span(), "an @-label can only be applied to a two-state " + member.word());
    }
    if (prefix != null && !member.isExtreme()) {
      body.error(span, "only a least or greatest predicate or lemma can be given a depth");
    }
    String label = body.stateLabel(at);
    ExprDraft depth = prefix == null ? null : body.expression(prefix);
    Type depthType = member.isExtreme() ? member.depthType() : Type.Basic.ORDINAL;
    if (depth != null) {
      body.inference.assign(depth.type, depthType);
    }
    return () -> {
      List<Type> arguments = typeArguments(selected);
      Expr receiver = ExprDraft.orNull(selected.receiver());
      if (receiver != null && member.owner != null) {
        checkReceiver(span, member, receiver, arguments);
      }
      if (depth != null) {
        body.fit(depth.get(), depthType, "a depth must be of type %2$s (got %1$s)");
      }
      return new Target(member.id, receiver, arguments, label, ExprDraft.orNull(depth));
    };
  }

  /** The finished receiver decides the type arguments of the member's owner. */
  private void checkReceiver(Span span, MemberSymbol member, Expr receiver, List<Type> arguments) {
    Type declaring = body.types.shape(Objects.requireNonNull(member.owner).self());
    Type view = body.types.viewAs(body.types.shape(receiver.type()), declaring);
    if (view == null) {
      throw body.reject(
          span,
          "member '%s' does not exist in type '%s'".formatted(member.name(), receiver.type()));
    }
    for (int i = 0; i < view.arguments().size(); i++) {
      arguments.set(i, view.arguments().get(i));
    }
  }

  private List<Type> typeArguments(Meaning.Selected selected) {
    MemberSymbol member = selected.member();
    List<Type> arguments = new ArrayList<>();
    for (Type term : selected.arguments()) {
      Type solved = body.inference.solution(term);
      if (solved == null) {
        throw body.reject(
            selected.span(),
            "type parameter '%s' (inferred to be '?') in the %s call to '%s' could not be determined"
                .formatted(
                    member.allTypeParameters().get(arguments.size()).type(),
                    member.word(),
                    member.name()));
      }
      arguments.add(solved);
    }
    return arguments;
  }

  private ExprDraft construct(Span span, Meaning.Constructor meaning, List<Argument> written) {
    ConstructorSymbol constructor = meaning.constructor();
    TypeSymbol datatype = constructor.datatype;
    CallArguments arguments =
        new CallArguments(
            body,
            span,
            "datatype constructor",
            constructor.name(),
            constructor.fields,
            datatype.instance(meaning.datatype().arguments()),
            written);
    return new ExprDraft(
        meaning.datatype(),
        () -> {
          Type type = body.solved(span, meaning.datatype());
          return new Expr.Construct(
              span, type, constructor.name(), arguments.build(datatype.instance(type.arguments())));
        });
  }

  private ExprDraft apply(Expression.Call e, ExprDraft function) {
    if (body.inference.shape(function.type) == null) {
      List<Type> unknowns = body.inference.fresh(e.arguments().size() + 1);
      body.inference.use(function.type, new Type.Arrow(Type.Arrow.Kind.GENERAL, unknowns));
    }
    Type.Arrow arrow = arrow(e.span(), body.inference.shape(function.type));
    List<ExprDraft> arguments = positional(e, arrow.parameters());
    return new ExprDraft(
        arrow.result(),
        () -> {
          Type.Arrow finished = arrow(e.span(), function.get().type());
          return new Expr.Apply(
              e.span(),
              finished.result(),
              function.get(),
              fitAll(e, arguments, finished.parameters()));
        });
  }

  private Type.Arrow arrow(Span span, @Nullable Type type) {
    if (type != null && body.types.shape(type) instanceof Type.Arrow arrow) {
      return arrow;
    }
    throw body.reject(
        span, "non-function expression (of type " + type + ") is called with parameters");
  }

  private List<ExprDraft> positional(Expression.Call e, List<Type> parameters) {
    checkCount(e, parameters);
    List<ExprDraft> arguments = new ArrayList<>();
    for (Argument argument : e.arguments()) {
      if (argument.name() != null) {
        body.error(argument.span(), "the arguments of a function value cannot be named");
      }
      ExprDraft value = body.expression(argument.value());
      body.inference.assign(value.type, parameters.get(arguments.size()));
      arguments.add(value);
    }
    return arguments;
  }

  private void checkCount(Expression.Call e, List<Type> parameters) {
    if (e.arguments().size() != parameters.size()) {
      throw body.reject(
          e.span(),
          "wrong number of arguments (got %d, but function application expects %d)"
              .formatted(e.arguments().size(), parameters.size()));
    }
  }

  private List<Expr> fitAll(Expression.Call e, List<ExprDraft> arguments, List<Type> parameters) {
    checkCount(e, parameters);
    for (int i = 0; i < arguments.size(); i++) {
      body.fit(
          arguments.get(i).get(),
          parameters.get(i),
          "incorrect argument type for function application (expected %2$s, found %1$s)");
    }
    return ExprDraft.all(arguments);
  }

  private ExprDraft builtinCall(Expression.Call e, Meaning.BuiltinFunction function) {
    ExprDraft receiver = function.receiver();
    Type.Arrow signature = signature(e.span(), function, body.inference.shape(receiver.type));
    List<ExprDraft> arguments = positional(e, signature.parameters());
    return new ExprDraft(
        signature.result(),
        () -> {
          Type.Arrow finished = signature(e.span(), function, receiver.get().type());
          return new Expr.Builtin(
              e.span(),
              finished.result(),
              function.member(),
              receiver.get(),
              fitAll(e, arguments, finished.parameters()));
        });
  }

  private ExprDraft specificationValue(Span span, Meaning.BuiltinFunction function) {
    ExprDraft receiver = function.receiver();
    Type shape = body.inference.shape(receiver.type);
    if (shape instanceof Type.BitVector bits) {
      return rotationValue(span, function, bits);
    }
    return new ExprDraft(
        signature(span, function, shape),
        () -> {
          Type type = signature(span, function, receiver.get().type());
          return new Expr.Builtin(span, type, function.member(), receiver.get(), List.of());
        });
  }

  private Type.Arrow signature(
      Span span, Meaning.BuiltinFunction function, @Nullable Type receiver) {
    Expr.BuiltinMember member = function.member();
    boolean rotates = member != Expr.BuiltinMember.READS && member != Expr.BuiltinMember.REQUIRES;
    if (rotates && receiver != null) {
      return new Type.Arrow(
          Type.Arrow.Kind.PARTIAL, List.of(Type.Basic.INT, body.types.shape(receiver)));
    }
    List<Type> arguments = new ArrayList<>(arrow(span, receiver).parameters());
    arguments.add(member == Expr.BuiltinMember.READS ? OBJECTS : Type.Basic.BOOL);
    return new Type.Arrow(Type.Arrow.Kind.GENERAL, List.copyOf(arguments));
  }
}
