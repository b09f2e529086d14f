package dtac.mapping.claim;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.converted;
import static dtac.front.term.Formula.in;
import static dtac.front.term.Formula.isConstructor;
import static dtac.front.term.Formula.isNull;
import static dtac.front.term.Formula.not;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.or;
import static dtac.front.term.Formula.unequal;
import static dtac.front.term.Formula.within;

import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The claims of the checks that are about one value: a conjunct, or an operand that must be fit.
 */
final class ValueClaims {
  /** The kinds whose subject is the claim itself. */
  private static final Set<ObligationKind> STATED =
      EnumSet.of(
          ObligationKind.ASSERTION,
          ObligationKind.POSTCONDITION,
          ObligationKind.PRECONDITION,
          ObligationKind.FUNCTION_PRECONDITION,
          ObligationKind.INVARIANT_ENTRY,
          ObligationKind.INVARIANT_MAINTAINED,
          ObligationKind.FORALL_POSTCONDITION,
          ObligationKind.CALC_STEP);

  private final Program program;
  private final TermBuilder terms;
  private final Obligation obligation;
  private final Obligation.Subject subject;
  private final Instantiation actuals;

  ValueClaims(
      Program program, Obligation obligation, Obligation.Subject subject, Enclosing around) {
    this.program = program;
    this.terms = new TermBuilder(program);
    this.obligation = obligation;
    this.subject = subject;
    boolean isOfCallee =
        obligation.kind() == ObligationKind.PRECONDITION
            || obligation.kind() == ObligationKind.FUNCTION_PRECONDITION;
    Enclosing.Use call = isOfCallee && !isApplication() ? around.use() : null;
    this.actuals =
        call != null
            ? call.actuals(program)
            : new Instantiation(subject.arguments(), subject.receiver(), Map.of());
  }

  Claim claim() {
    boolean lacksText =
        subject.expr() instanceof Expr.DefaultArgument
            || Stream.concat(
                    Stream.of(subject.expr()),
                    subject.hypotheses().stream().map(Obligation.Hypothesis::condition))
                .flatMap(each -> TermParts.free(each).stream())
                .anyMatch(formal -> actuals.values().get(formal) instanceof Expr.DefaultArgument);
    if (lacksText) {
      return new Claim(null, List.of(), null);
    }
    Expr value = own(subject.expr());
    Claim claim =
        new Claim(
            conclusion(value),
            subject.hypotheses().stream()
                .map(each -> each.holds() ? own(each.condition()) : not(own(each.condition())))
                .toList(),
            value);
    return STATED.contains(obligation.kind())
        ? new Claim(claim.conclusion(), claim.antecedents(), claim.property())
        : claim;
  }

  private Expr own(Expr term) {
    return actuals.apply(term);
  }

  /** A conjunct of a precondition is another declaration's term; a function value has none. */
  private boolean isApplication() {
    return obligation.kind() == ObligationKind.FUNCTION_PRECONDITION
        && subject.expr() instanceof Expr.Apply
        && subject.expr().span().equals(obligation.span());
  }

  private @Nullable Expr conclusion(Expr e) {
    if (isApplication() && e instanceof Expr.Apply apply) {
      return new Expr.Builtin(
          Span.NONE,
          Type.Basic.BOOL,
          Expr.BuiltinMember.REQUIRES,
          apply.function(),
          apply.arguments());
    }
    if (STATED.contains(obligation.kind())) {
      return e;
    }
    if (subject.expected() != null) {
      return hasType(e, subject.expected());
    }
    return switch (obligation.kind()) {
      case NULL_TARGET -> opposite(isNull(e));
      case ZERO_DIVISOR ->
          unequal(
              e,
              terms.base(e) == Type.Basic.REAL
                  ? new Expr.RealLiteral(Span.NONE, e.type(), BigDecimal.ZERO)
                  : new Expr.IntLiteral(Span.NONE, e.type(), BigInteger.ZERO));
      case MAP_DOMAIN ->
          e instanceof Expr.Index index ? in(index.indices().get(0), index.collection()) : null;
      case INDEX, SLICE_LOWER, SLICE_UPPER -> inRange(e);
      case DESTRUCTOR -> e instanceof Expr.Destruct destruct ? hasField(destruct) : null;
      case NEGATIVE_SIZE -> atMost(ZERO, e);
      default -> null;
    };
  }

  private @Nullable Expr inRange(Expr e) {
    if (e instanceof Expr.Update update) {
      return within(ZERO, position(update.index()), terms.size(update.collection()));
    }
    if (e instanceof Expr.Slice slice) {
      List<Expr> rising = new ArrayList<>(List.of(ZERO));
      Stream.concat(Stream.ofNullable(slice.from()), Stream.ofNullable(slice.to()))
          .map(this::position)
          .forEach(rising::add);
      rising.add(terms.size(slice.collection()));
      return and(
          IntStream.range(1, rising.size())
              .mapToObj(i -> atMost(rising.get(i - 1), rising.get(i)))
              .toList());
    }
    return e instanceof Expr.Index index
        ? and(
            IntStream.range(0, index.indices().size())
                .mapToObj(
                    i ->
                        within(
                            ZERO,
                            position(index.indices().get(i)),
                            terms.size(index.collection(), i)))
                .toList())
        : null;
  }

  /** An index may be of a newtype or a bit-vector, but a length is an {@code int}. */
  private Expr position(Expr index) {
    return TypeRelations.of(program).shape(index.type()) == Type.Basic.INT
        ? index
        : converted(index, Type.Basic.INT);
  }

  private Expr hasField(Expr.Destruct destruct) {
    return or(
        terms.constructors(destruct.receiver()).stream()
            .filter(
                each ->
                    each.fields().stream()
                        .anyMatch(field -> field.variable().name().equals(destruct.field())))
            .map(each -> isConstructor(destruct.receiver(), each.name()))
            .toList());
  }

  /** Nothing for a newtype, whose constraint speaks of its base type, or for a collection. */
  private @Nullable Expr hasType(Expr value, Type expected) {
    if (expected == Type.Basic.NAT) {
      return atMost(ZERO, value);
    }
    Type known = value.type();
    boolean narrows =
        expected instanceof Type.Reference wanted && !wanted.id().equals(known.declaration());
    if (narrows
        || (TypeRelations.isNamed(known, Type.Named.Kind.TRAIT)
            && TypeRelations.of(program).isInHierarchy(expected))) {
      return new Expr.TypeTest(Span.NONE, Type.Basic.BOOL, value, expected);
    }
    if (TypeRelations.isReference(expected)) {
      return opposite(isNull(value));
    }
    if (!(expected instanceof Type.Named named
        && program.type(named.id()) instanceof TypeDecl.Constrained type
        && !type.isNewtype())) {
      return null;
    }
    Map<Type.Parameter, Type> instance = program.instance(named.id(), named.arguments());
    Type base = type.variable().type().substitute(instance);
    List<Expr> parts =
        new ArrayList<>(
            Stream.ofNullable(base.equals(known) ? null : hasType(value, base)).toList());
    if (type.constraint() != null) {
      parts.add(
          new Instantiation(Map.of(type.variable(), value), null, instance)
              .apply(type.constraint()));
    }
    return parts.isEmpty() ? null : and(parts);
  }
}
