package dtac.tactics.guard;

import static dtac.tactics.guard.Shape.leaf;
import static dtac.tactics.guard.Shape.list;
import static dtac.tactics.guard.Shape.node;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.source.Span;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Frame;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The shapes of the expressions of one declaration. */
final class ExprShapes implements Expr.Visitor<Shape> {
  private final Program program;
  private final Ghosts ghosts;
  private final StmtShapes statements;
  private final @Nullable Variable result;

  ExprShapes(Program program, Declaration declaration) {
    this.program = program;
    this.ghosts = Ghosts.of(program, declaration);
    this.statements = new StmtShapes(program, ghosts, this);
    this.result = declaration instanceof Member.Function function ? function.result() : null;
  }

  StmtShapes statements() {
    return statements;
  }

  Shape of(Expr e) {
    return e.accept(this);
  }

  Shape optional(Span span, @Nullable Expr e) {
    return e == null ? node("none", span) : node("some", e.span(), of(e));
  }

  Shape all(Span span, List<Expr> all) {
    return list("list", span, all, this::of);
  }

  /** A variable where it is declared. */
  Shape binder(Variable v) {
    return v.kind() == Variable.Kind.LOCAL ? local(v) : binder(v, leaf("type", v.span(), v.type()));
  }

  /** A variable whose type, unless it is written, the proof has a part in inferring. */
  Shape local(Variable v) {
    return binder(
        v, v.hasInferredType() ? inferred(v.span(), v.type()) : leaf("type", v.span(), v.type()));
  }

  private static Shape binder(Variable v, Shape type) {
    return node("binder", v.span(), leaf(Shape.SETS, v.span(), v), type);
  }

  /** An invariant can make an {@code int} a {@code nat}, which compiled code cannot tell apart. */
  private Shape inferred(Span span, Type type) {
    Shape exact = node(Shape.DETAIL, span, leaf("type", span, type));
    return node(
        Shape.GROUP, span, leaf("type", span, unconstrained(type)), exact.as(Shape.Role.GHOST));
  }

  private Type unconstrained(Type type) {
    if (type instanceof Type.Named named
        && program.type(named.id()) instanceof TypeDecl.Constrained subset
        && !subset.isNewtype()) {
      return unconstrained(
          subset.variable().type().substitute(program.instance(named.id(), named.arguments())));
    }
    Type wide = type == Type.Basic.NAT ? Type.Basic.INT : type;
    if (type instanceof Type.Reference reference) {
      wide = new Type.Reference(reference.id(), reference.arguments(), false);
    } else if (type instanceof Type.Array array) {
      wide = new Type.Array(array.rank(), array.element(), false);
    }
    return wide.withArguments(type.arguments().stream().map(this::unconstrained).toList());
  }

  Shape binders(Span span, List<Variable> variables) {
    return list("binders", span, variables, this::binder);
  }

  Shape frame(Frame frame) {
    Span span = frame.span();
    return node("frame", span, optional(span, frame.objects()), leaf("field", span, frame.field()));
  }

  Shape pattern(Pattern pattern) {
    Span span = pattern.span();
    if (pattern instanceof Pattern.Bind bind) {
      return binder(bind.variable());
    } else if (pattern instanceof Pattern.Value value) {
      return node("equals", span, of(value.value()));
    } else if (pattern instanceof Pattern.Constructor c) {
      return node(
          "built by " + c.name(),
          span,
          leaf("type", span, c.type()),
          list("list", span, c.arguments(), this::pattern));
    }
    return list("either", span, ((Pattern.Or) pattern).alternatives(), this::pattern);
  }

  Shape target(Span span, Target target) {
    return node(
        "target",
        span,
        leaf("member", span, target.member()),
        optional(span, target.receiver()),
        typeArguments(span, target),
        label(span, target.label()),
        optional(span, target.depth()));
  }

  /**
   * A type argument counts exactly if it is written, or if compiled code can ask it for a default
   * value.
   */
  private Shape typeArguments(Span span, Target target) {
    Id owner = target.member().ownerType();
    boolean exact =
        !target.typeArguments().isEmpty()
            && (mayWriteTypes(span)
                || hasDefaults(program.member(target.member()))
                || (owner != null && hasDefaults(program.type(owner))));
    return list(
        "types",
        span,
        target.typeArguments(),
        type -> exact ? leaf("type", span, type) : inferred(span, type));
  }

  private static boolean hasDefaults(Declaration generic) {
    return generic.typeParameters().stream()
        .anyMatch(
            parameter ->
                parameter.characteristics().contains(TypeParameter.Characteristic.AUTO_INIT));
  }

  /** The typed tree does not tell what is written, but no type argument is without its brackets. */
  private static boolean mayWriteTypes(Span span) {
    String text = span.text();
    int open = text.indexOf('<');
    return open >= 0 && text.indexOf('>', open) >= 0;
  }

  /** The type of a value that is built, with its arguments as they may be written. */
  private Shape built(Expr e) {
    return mayWriteTypes(e.span()) ? leaf("type", e.span(), e.type()) : type(e);
  }

  /** The arguments of a call; those for ghost parameters are ghost. */
  Shape arguments(Span span, List<Formal> formals, List<Expr> arguments) {
    List<Shape> shapes = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Shape argument = of(arguments.get(i));
      shapes.add(
          formals.get(i).variable().ghost()
              ? node(Shape.DETAIL, span, argument).as(Shape.Role.GHOST)
              : argument);
    }
    return node("arguments", span, shapes);
  }

  private static Shape label(Span span, @Nullable String name) {
    return leaf("state", span, name == null ? null : new Shape.Label(name));
  }

  /** A value is the same whichever subset type it is known to have. */
  private Shape type(Expr e) {
    return leaf("type", e.span(), unconstrained(e.type()));
  }

  private Shape literal(Expr e, Object value) {
    return node("literal", e.span(), type(e), leaf("value", e.span(), value));
  }

  @Override
  public Shape boolLiteral(Expr.BoolLiteral e) {
    return leaf("truth", e.span(), e.value());
  }

  @Override
  public Shape intLiteral(Expr.IntLiteral e) {
    return literal(e, e.value());
  }

  @Override
  public Shape realLiteral(Expr.RealLiteral e) {
    return literal(e, e.value().stripTrailingZeros());
  }

  @Override
  public Shape stringLiteral(Expr.StringLiteral e) {
    return literal(e, e.value());
  }

  @Override
  public Shape nullLiteral(Expr.Null e) {
    return node("null", e.span());
  }

  @Override
  public Shape self(Expr.This e) {
    return node("this", e.span());
  }

  @Override
  public Shape variable(Expr.Var e) {
    return result != null && result.index() == e.variable().index()
        ? node("result", e.span())
        : leaf("variable", e.span(), e.variable());
  }

  @Override
  public Shape unary(Expr.Unary e) {
    return node(e.op().name(), e.span(), of(e.operand()));
  }

  @Override
  public Shape binary(Expr.Binary e) {
    return node(e.op().name(), e.span(), of(e.left()), of(e.right()));
  }

  @Override
  public Shape conditional(Expr.Conditional e) {
    return node("conditional", e.span(), of(e.test()), of(e.then()), of(e.otherwise()));
  }

  /** The bindings stand before the body like statements, so that ghost ones can be erased. */
  @Override
  public Shape let(Expr.Let e) {
    List<Shape> parts = new ArrayList<>();
    for (int i = 0; i < e.patterns().size(); i++) {
      Expr value = e.values().get(i);
      parts.add(
          node("let", e.span(), pattern(e.patterns().get(i)), of(value))
              .ghostIf(ghosts.isCompiled(e.body()) && !ghosts.isCompiled(value)));
    }
    parts.add(of(e.body()));
    return node(Shape.GROUP, e.span(), parts);
  }

  @Override
  public Shape letSuchThat(Expr.LetSuchThat e) {
    Shape choice =
        node("choose", e.span(), binders(e.span(), e.variables()), of(e.constraint()))
            .ghostIf(ghosts.isCompiled(e.body()) && !ghosts.isCompiled(e));
    return node(Shape.GROUP, e.span(), choice, of(e.body()));
  }

  @Override
  public Shape match(Expr.Match e) {
    return node(
        "match",
        e.span(),
        of(e.source()),
        list(
            "cases",
            e.span(),
            e.cases(),
            c -> node("case", c.span(), pattern(c.pattern()), of(c.body()))));
  }

  @Override
  public Shape quantifier(Expr.Quantifier e) {
    return node(
        e.universal() ? "forall" : "exists",
        e.span(),
        binders(e.span(), e.variables()),
        optional(e.span(), e.range()),
        of(e.body()));
  }

  @Override
  public Shape setComprehension(Expr.SetComprehension e) {
    Span span = e.span();
    return node("set", span, type(e), binders(span, e.variables()), of(e.range()), of(e.element()));
  }

  @Override
  public Shape mapComprehension(Expr.MapComprehension e) {
    Shape binders = binders(e.span(), e.variables());
    return node("map", e.span(), type(e), binders, of(e.range()), of(e.key()), of(e.value()));
  }

  @Override
  public Shape lambda(Expr.Lambda e) {
    Span span = e.span();
    Shape domain =
        node(
            Shape.DETAIL,
            span,
            optional(span, e.requires()),
            list("reads", span, e.reads(), this::frame));
    return node(
        "lambda", span, binders(span, e.parameters()), domain.as(Shape.Role.GHOST), of(e.body()));
  }

  @Override
  public Shape call(Expr.Call e) {
    List<Formal> formals = ((Member.Callable) program.member(e.target().member())).parameters();
    return node(
        "call",
        e.span(),
        target(e.span(), e.target()),
        arguments(e.span(), formals, e.arguments()));
  }

  @Override
  public Shape defaultArgument(Expr.DefaultArgument e) {
    return node("default", e.span());
  }

  @Override
  public Shape functionValue(Expr.FunctionValue e) {
    return node("function", e.span(), target(e.span(), e.target()));
  }

  @Override
  public Shape apply(Expr.Apply e) {
    return node("apply", e.span(), of(e.function()), all(e.span(), e.arguments()));
  }

  @Override
  public Shape field(Expr.Field e) {
    return node("field", e.span(), target(e.span(), e.target()));
  }

  @Override
  public Shape construct(Expr.Construct e) {
    TypeDecl.Datatype datatype = (TypeDecl.Datatype) program.type(((Type.Named) e.type()).id());
    List<Formal> fields =
        datatype.constructors().stream()
            .filter(constructor -> constructor.name().equals(e.constructor()))
            .findFirst()
            .orElseThrow()
            .fields();
    return node(
        "construct " + e.constructor(),
        e.span(),
        built(e),
        arguments(e.span(), fields, e.arguments()));
  }

  @Override
  public Shape destruct(Expr.Destruct e) {
    return node("destruct " + e.field(), e.span(), of(e.receiver()));
  }

  @Override
  public Shape isConstructor(Expr.IsConstructor e) {
    return node("is " + e.constructor(), e.span(), of(e.receiver()));
  }

  @Override
  public Shape datatypeUpdate(Expr.DatatypeUpdate e) {
    return node(
        "update " + e.fields(), e.span(), type(e), of(e.source()), all(e.span(), e.values()));
  }

  @Override
  public Shape arrayLength(Expr.ArrayLength e) {
    return node("length " + e.dimension(), e.span(), of(e.array()));
  }

  @Override
  public Shape builtin(Expr.Builtin e) {
    return node(e.member().name(), e.span(), of(e.receiver()), all(e.span(), e.arguments()));
  }

  @Override
  public Shape display(Expr.Display e) {
    return node("display", e.span(), type(e), all(e.span(), e.elements()));
  }

  @Override
  public Shape mapDisplay(Expr.MapDisplay e) {
    return node("entries", e.span(), type(e), all(e.span(), e.keys()), all(e.span(), e.values()));
  }

  @Override
  public Shape index(Expr.Index e) {
    return node("index", e.span(), of(e.collection()), all(e.span(), e.indices()));
  }

  @Override
  public Shape slice(Expr.Slice e) {
    Span span = e.span();
    return node(
        "slice", span, of(e.collection()), optional(span, e.from()), optional(span, e.to()));
  }

  @Override
  public Shape update(Expr.Update e) {
    return node("update", e.span(), of(e.collection()), of(e.index()), of(e.value()));
  }

  @Override
  public Shape seqConstruction(Expr.SeqConstruction e) {
    return node("seq", e.span(), built(e), of(e.length()), of(e.function()));
  }

  @Override
  public Shape old(Expr.Old e) {
    return node("old", e.span(), label(e.span(), e.label()), of(e.operand()));
  }

  @Override
  public Shape fresh(Expr.Fresh e) {
    return node("fresh", e.span(), label(e.span(), e.label()), of(e.operand()));
  }

  @Override
  public Shape unchanged(Expr.Unchanged e) {
    Span span = e.span();
    return node(
        "unchanged", span, label(span, e.label()), list("list", span, e.frames(), this::frame));
  }

  @Override
  public Shape convert(Expr.Convert e) {
    return node("as", e.span(), of(e.operand()), leaf("type", e.span(), e.type()));
  }

  @Override
  public Shape typeTest(Expr.TypeTest e) {
    return node("is", e.span(), of(e.operand()), leaf("type", e.span(), e.tested()));
  }

  /** Compilation drops whatever stands before a value, so even an expect there is only assumed. */
  @Override
  public Shape withStatement(Expr.WithStatement e) {
    Shape before = statements.of(e.statement()).as(Shape.Role.PROOF);
    if (e.statement() instanceof Stmt.Expect) {
      before = before.trustedIf(true);
    }
    return node(Shape.GROUP, e.span(), before, of(e.value()));
  }

  @Override
  public Shape decreasesTo(Expr.DecreasesTo e) {
    String label = e.allowsEqual() ? "nonincreases to" : "decreases to";
    return node(label, e.span(), all(e.span(), e.before()), all(e.span(), e.after()));
  }

  @Override
  public Shape prefixEquality(Expr.PrefixEquality e) {
    return node(e.negated() ? "!=#" : "==#", e.span(), of(e.depth()), of(e.left()), of(e.right()));
  }
}
