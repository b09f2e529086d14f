package dtac.front.term;

import dtac.front.LanguageOptions;
import dtac.front.analysis.Walker;
import dtac.front.resolve.symbols.MemberNames;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Spec;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Frame;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns one term back into syntax. The printer adds the parentheses. */
final class Unresolver implements Expr.Visitor<Expression> {
  private final Program program;
  private final MemberNames names;
  private final LanguageOptions options;
  private final MemberSyntax members;
  private final BinderSyntax binders;

  Unresolver(Program program, MemberNames names, LanguageOptions options) {
    this.program = program;
    this.names = names;
    this.options = options;
    this.members = new MemberSyntax(program, names);
    this.binders = new BinderSyntax(members);
  }

  Expression of(Expr term) {
    return Rewriting.core(term).accept(this);
  }

  Expression.Call call(Target target, List<Expr> arguments) {
    Id id = target.member();
    return new Expression.Call(
        Span.NONE,
        members.member(target, this::of),
        name(target.label()),
        optional(target.depth()),
        arguments(
            arguments,
            names.positionalCount(id),
            () -> ((Member.Callable) program.member(id)).parameters()));
  }

  /** By name from the first that is left out, or that must have one. */
  private List<Argument> arguments(
      List<Expr> values, int positional, Supplier<List<Formal>> formals) {
    List<Argument> written = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      if (!(values.get(i) instanceof Expr.DefaultArgument)) {
        boolean isNamed = i >= positional || written.size() < i;
        written.add(
            new Argument(
                Span.NONE,
                false,
                isNamed ? name(formals.get().get(i).variable().name()) : null,
                of(values.get(i))));
      }
    }
    return written;
  }

  private Expression applied(Expression function, List<Expr> arguments) {
    return new Expression.Call(
        Span.NONE, function, null, null, arguments(arguments, arguments.size(), List::of));
  }

  private List<Expression> all(List<Expr> terms) {
    return terms.stream().map(this::of).toList();
  }

  private @Nullable Expression optional(@Nullable Expr term) {
    return term == null ? null : of(term);
  }

  private static @Nullable Name name(@Nullable String text) {
    return text == null ? null : new Name(Span.NONE, text);
  }

  private Expression dot(Expr receiver, String name) {
    return MemberSyntax.select(
        isNumeral(receiver) ? new Expression.Parens(Span.NONE, typed(receiver)) : of(receiver),
        name,
        List.of());
  }

  /**
   * An open-ended form needs no parentheses at the end of a sum or comparison, but reads better in
   * them.
   */
  private Expression lastOperand(Expr.Binary e) {
    boolean isOpen =
        e.right() instanceof Expr.Conditional || !TermParts.binders(e.right()).isEmpty();
    return isOpen && operator(e).precedence() >= Operator.EQ.precedence()
        ? new Expression.Parens(Span.NONE, of(e.right()))
        : of(e.right());
  }

  private static Operator operator(Expr.Binary e) {
    return Operator.valueOf(e.op().name());
  }

  private static Expression signed(int sign, Expression magnitude) {
    return sign < 0
        ? new Expression.Unary(Span.NONE, Expression.UnaryOp.NEGATE, magnitude)
        : magnitude;
  }

  private static boolean isNumeral(Expr term) {
    return term instanceof Expr.IntLiteral || term instanceof Expr.RealLiteral;
  }

  /**
   * A numeral with nothing beside it to take a type from. Only a bit-vector's changes its meaning.
   */
  private Expression typed(Expr numeral) {
    return of(
        numeral.type() instanceof Type.BitVector
            ? Formula.converted(Rewriting.plain(numeral), numeral.type())
            : numeral);
  }

  /** The type that the text of a value has on its own; null if that takes a context. */
  private static @Nullable Type typeOfText(Expr value) {
    if (!value.type().arguments().isEmpty()
        && (value instanceof Expr.Construct
            || value instanceof Expr.Display
            || value instanceof Expr.MapDisplay)
        && Walker.children(value).isEmpty()) {
      return null;
    }
    return value instanceof Expr.IntLiteral && value.type() != Type.Basic.CHAR
        ? Type.Basic.INT
        : value.type();
  }

  /** The printer escapes code points, unless the span of a literal has another spelling. */
  private Span spelling(String value, char quote) {
    if (!options.has(LanguageOptions.Switch.UTF16_CHARS)) {
      return Span.NONE;
    }
    String text =
        value
            .chars()
            .mapToObj(
                unit ->
                    unit < ' ' || unit > '~' || unit == quote || unit == '\\'
                        ? "\\u%04X".formatted(unit)
                        : Character.toString(unit))
            .collect(Collectors.joining("", String.valueOf(quote), String.valueOf(quote)));
    return new Span(new Source("literal", text), 0, text.length(), 0);
  }

  private List<Binder> domain(Expr binder, @Nullable Expr range) {
    List<Variable> variables = TermParts.binders(binder);
    binders.choose(variables, binder);
    return binders.declare(
        variables, new EvidentTypes(program).among(variables, binder), optional(range));
  }

  /** Null for the only variable of a comprehension, which goes without saying. */
  private @Nullable Expression unlessOnly(List<Variable> variables, Expr term) {
    return term instanceof Expr.Var use && variables.equals(List.of(use.variable()))
        ? null
        : of(term);
  }

  /** Those that the resolver adds, and those of the other form, are left out. */
  private List<Attr> attributes(List<Attribute> attributes) {
    return attributes.stream()
        .filter(each -> Character.isLetter(each.name().charAt(0)))
        .map(
            each ->
                new Attr(
                    Span.NONE,
                    new Name(Span.NONE, each.name()),
                    arguments(each.arguments(), each.arguments().size(), List::of),
                    false))
        .toList();
  }

  private List<Expression> frames(List<Frame> frames) {
    return frames.stream()
        .map(
            frame ->
                frame.objects() == null
                    ? new Expression.Star(Span.NONE)
                    : frame.field() == null
                        ? of(frame.objects())
                        : new Expression.FrameField(
                            Span.NONE,
                            of(frame.objects()),
                            new Name(Span.NONE, frame.field().name())))
        .toList();
  }

  @Override
  public Expression boolLiteral(Expr.BoolLiteral e) {
    return new Expression.BoolLiteral(Span.NONE, e.value());
  }

  @Override
  public Expression intLiteral(Expr.IntLiteral e) {
    if (TypeRelations.of(program).underlying(e.type()) == Type.Basic.CHAR) {
      int code = e.value().intValueExact();
      return new Expression.CharLiteral(spelling(Character.toString(code), '\''), code);
    }
    return signed(e.value().signum(), new Expression.IntLiteral(Span.NONE, e.value().abs()));
  }

  @Override
  public Expression realLiteral(Expr.RealLiteral e) {
    return signed(e.value().signum(), new Expression.RealLiteral(Span.NONE, e.value().abs()));
  }

  @Override
  public Expression stringLiteral(Expr.StringLiteral e) {
    return new Expression.StringLiteral(spelling(e.value(), '"'), e.value());
  }

  @Override
  public Expression nullLiteral(Expr.Null e) {
    return new Expression.Null(Span.NONE);
  }

  @Override
  public Expression self(Expr.This e) {
    return new Expression.This(Span.NONE);
  }

  @Override
  public Expression variable(Expr.Var e) {
    return MemberSyntax.select(null, binders.name(e.variable()), List.of());
  }

  @Override
  public Expression unary(Expr.Unary e) {
    return new Expression.Unary(
        Span.NONE, Expression.UnaryOp.valueOf(e.op().name()), of(e.operand()));
  }

  @Override
  public Expression binary(Expr.Binary e) {
    List<Expr.Binary> links = TermParts.links(e);
    if (links.isEmpty()) {
      return new Expression.Binary(
          Span.NONE,
          operator(e),
          isNumeral(e.left()) && isNumeral(e.right()) ? typed(e.left()) : of(e.left()),
          lastOperand(e));
    }
    return new Expression.Chain(
        Span.NONE,
        all(
            Stream.concat(Stream.of(links.get(0).left()), links.stream().map(Expr.Binary::right))
                .toList()),
        links.stream().map(link -> new Expression.Link(Span.NONE, operator(link), null)).toList());
  }

  @Override
  public Expression conditional(Expr.Conditional e) {
    return new Expression.Conditional(
        Span.NONE, List.of(), List.of(), of(e.test()), of(e.then()), of(e.otherwise()));
  }

  @Override
  public Expression let(Expr.Let e) {
    List<Expression> values = all(e.values());
    List<Variable> variables = TermParts.binders(e);
    binders.choose(variables, e.body());
    List<CasePattern> patterns =
        IntStream.range(0, values.size())
            .mapToObj(
                i -> binders.pattern(e.patterns().get(i), typeOfText(e.values().get(i)), this::of))
            .toList();
    return new Expression.Let(
        Span.NONE,
        variables.stream().anyMatch(Variable::ghost),
        patterns,
        List.of(),
        Expression.LetKind.EXACT,
        values,
        of(e.body()));
  }

  @Override
  public Expression letSuchThat(Expr.LetSuchThat e) {
    binders.choose(e.variables(), e);
    List<CasePattern> patterns =
        e.variables().stream()
            .map(each -> binders.pattern(new Pattern.Bind(Span.NONE, each), null, this::of))
            .toList();
    return new Expression.Let(
        Span.NONE,
        e.variables().stream().anyMatch(Variable::ghost),
        patterns,
        attributes(e.attributes()),
        Expression.LetKind.SUCH_THAT,
        List.of(of(e.constraint())),
        of(e.body()));
  }

  @Override
  public Expression match(Expr.Match e) {
    Expression source = of(e.source());
    List<Expression.Case> cases = new ArrayList<>();
    for (Expr.Case each : e.cases()) {
      binders.choose(TermParts.variables(each.pattern()), each.body());
      cases.add(
          new Expression.Case(
              Span.NONE,
              List.of(),
              binders.pattern(each.pattern(), e.source().type(), this::of),
              of(each.body())));
    }
    return new Expression.Match(Span.NONE, List.of(), source, cases, true);
  }

  @Override
  public Expression quantifier(Expr.Quantifier e) {
    return new Expression.Quantifier(
        Span.NONE, e.universal(), domain(e, e.range()), attributes(e.attributes()), of(e.body()));
  }

  @Override
  public Expression setComprehension(Expr.SetComprehension e) {
    return new Expression.SetComprehension(
        Span.NONE,
        TypeRelations.isCollection(e.type(), Type.Collection.Kind.SET),
        domain(e, e.range()),
        attributes(e.attributes()),
        unlessOnly(e.variables(), e.element()));
  }

  @Override
  public Expression mapComprehension(Expr.MapComprehension e) {
    return new Expression.MapComprehension(
        Span.NONE,
        ((Type.MapOf) e.type()).finite(),
        domain(e, e.range()),
        attributes(e.attributes()),
        unlessOnly(e.variables(), e.key()),
        of(e.value()));
  }

  @Override
  public Expression lambda(Expr.Lambda e) {
    binders.choose(e.parameters(), e);
    List<Spec> specs = new ArrayList<>();
    if (!e.reads().isEmpty()) {
      specs.add(new Spec(Span.NONE, Spec.Kind.READS, List.of(), null, frames(e.reads())));
    }
    if (e.requires() != null) {
      specs.add(
          new Spec(Span.NONE, Spec.Kind.REQUIRES, List.of(), null, List.of(of(e.requires()))));
    }
    return new Expression.Lambda(
        Span.NONE, binders.declare(e.parameters(), Set.of(), null), specs, of(e.body()));
  }

  @Override
  public Expression call(Expr.Call e) {
    return call(e.target(), e.arguments());
  }

  @Override
  public Expression defaultArgument(Expr.DefaultArgument e) {
    throw new IllegalArgumentException("an argument that is left out has no text");
  }

  @Override
  public Expression functionValue(Expr.FunctionValue e) {
    return members.member(e.target(), this::of);
  }

  @Override
  public Expression apply(Expr.Apply e) {
    return applied(of(e.function()), e.arguments());
  }

  @Override
  public Expression field(Expr.Field e) {
    return members.member(e.target(), this::of);
  }

  @Override
  public Expression construct(Expr.Construct e) {
    Type.Named type = (Type.Named) e.type();
    List<Formal> fields = binders.fields(type, e.constructor());
    if (Tuples.isTuple(type.id())) {
      return new Expression.Tuple(
          Span.NONE,
          IntStream.range(0, fields.size())
              .mapToObj(
                  i ->
                      new Argument(
                          Span.NONE,
                          fields.get(i).variable().ghost(),
                          null,
                          of(e.arguments().get(i))))
              .toList());
    }
    return fields.isEmpty()
        ? members.constructor(e)
        : new Expression.Call(
            Span.NONE,
            members.constructor(e),
            null,
            null,
            arguments(
                e.arguments(), names.positionalCount(type.id(), e.constructor()), () -> fields));
  }

  @Override
  public Expression destruct(Expr.Destruct e) {
    return dot(e.receiver(), e.field());
  }

  @Override
  public Expression isConstructor(Expr.IsConstructor e) {
    return dot(e.receiver(), e.constructor() + "?");
  }

  @Override
  public Expression datatypeUpdate(Expr.DatatypeUpdate e) {
    return new Expression.DatatypeUpdate(
        Span.NONE,
        of(e.source()),
        IntStream.range(0, e.fields().size())
            .mapToObj(
                i -> new Argument(Span.NONE, false, name(e.fields().get(i)), of(e.values().get(i))))
            .toList());
  }

  @Override
  public Expression arrayLength(Expr.ArrayLength e) {
    boolean isGrid =
        TypeRelations.of(program).underlying(e.array().type()) instanceof Type.Array array
            && array.rank() > 1;
    return dot(e.array(), isGrid ? "Length" + e.dimension() : "Length");
  }

  @Override
  public Expression builtin(Expr.Builtin e) {
    String name =
        switch (e.member()) {
          case KEYS -> "Keys";
          case VALUES -> "Values";
          case ITEMS -> "Items";
          case FLOOR -> "Floor";
          case ROTATE_LEFT -> "RotateLeft";
          case ROTATE_RIGHT -> "RotateRight";
          case REQUIRES -> "requires";
          case READS -> "reads";
          case IS_NAT -> "IsNat";
          case IS_LIMIT -> "IsLimit";
          case IS_SUCC -> "IsSucc";
          case OFFSET -> "Offset";
        };
    boolean isSpecification =
        e.member() == Expr.BuiltinMember.REQUIRES || e.member() == Expr.BuiltinMember.READS;
    boolean isCalled =
        !e.arguments().isEmpty() || (isSpecification && !(e.type() instanceof Type.Arrow));
    return isCalled ? applied(dot(e.receiver(), name), e.arguments()) : dot(e.receiver(), name);
  }

  @Override
  public Expression display(Expr.Display e) {
    Type type = TypeRelations.of(program).underlying(e.type());
    return new Expression.Display(
        Span.NONE,
        type instanceof Type.Collection collection
            ? Expression.DisplayKind.valueOf(collection.kind().name())
            : Expression.DisplayKind.SEQ,
        all(e.elements()));
  }

  @Override
  public Expression mapDisplay(Expr.MapDisplay e) {
    return new Expression.MapDisplay(
        Span.NONE,
        ((Type.MapOf) e.type()).finite(),
        IntStream.range(0, e.keys().size())
            .mapToObj(
                i -> new Expression.Entry(Span.NONE, of(e.keys().get(i)), of(e.values().get(i))))
            .toList());
  }

  @Override
  public Expression index(Expr.Index e) {
    return new Expression.Index(Span.NONE, of(e.collection()), all(e.indices()));
  }

  @Override
  public Expression slice(Expr.Slice e) {
    return new Expression.Slice(
        Span.NONE, of(e.collection()), optional(e.from()), optional(e.to()));
  }

  @Override
  public Expression update(Expr.Update e) {
    return new Expression.Update(Span.NONE, of(e.collection()), of(e.index()), of(e.value()));
  }

  @Override
  public Expression seqConstruction(Expr.SeqConstruction e) {
    return new Expression.SeqConstruction(Span.NONE, null, of(e.length()), of(e.function()));
  }

  @Override
  public Expression old(Expr.Old e) {
    return new Expression.Old(Span.NONE, name(e.label()), of(e.operand()));
  }

  @Override
  public Expression fresh(Expr.Fresh e) {
    return new Expression.Fresh(Span.NONE, name(e.label()), of(e.operand()));
  }

  @Override
  public Expression unchanged(Expr.Unchanged e) {
    return new Expression.Unchanged(Span.NONE, name(e.label()), frames(e.frames()));
  }

  @Override
  public Expression convert(Expr.Convert e) {
    return new Expression.Conversion(
        Span.NONE, of(e.operand()), new TypeSyntax(names).of(e.type()));
  }

  @Override
  public Expression typeTest(Expr.TypeTest e) {
    return new Expression.TypeTest(
        Span.NONE, of(e.operand()), new TypeSyntax(names).of(e.tested()));
  }

  @Override
  public Expression withStatement(Expr.WithStatement e) {
    return of(e.value());
  }

  @Override
  public Expression decreasesTo(Expr.DecreasesTo e) {
    return new Expression.Parens(
        Span.NONE,
        new Expression.DecreasesTo(Span.NONE, all(e.before()), all(e.after()), e.allowsEqual()));
  }

  @Override
  public Expression prefixEquality(Expr.PrefixEquality e) {
    return new Expression.Chain(
        Span.NONE,
        List.of(of(e.left()), of(e.right())),
        List.of(
            new Expression.Link(
                Span.NONE, e.negated() ? Operator.NE : Operator.EQ, of(e.depth()))));
  }
}
