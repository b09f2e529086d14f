package dtac.front.term;

import dtac.front.source.Span;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells which types inference is sure to find again, so that they need not be written. */
record EvidentTypes(Program program) {
  /** Those of the variables of a quantifier or comprehension. */
  Set<Variable> among(List<Variable> variables, Expr binder) {
    List<Expr> parts = TermParts.all(binder);
    Set<Variable> open = new HashSet<>(TermParts.bound(binder));
    boolean onlyIntegers = parts.stream().allMatch(this::hasOnlyIntegers);
    boolean progress = true;
    while (progress) {
      progress = false;
      for (Expr part : parts) {
        for (Expr fixed : fixedBy(part, open, onlyIntegers)) {
          progress |= fixed instanceof Expr.Var use && open.remove(use.variable());
        }
      }
    }
    return variables.stream()
        .filter(variable -> !open.contains(variable) && !wantsType(variable))
        .collect(Collectors.toSet());
  }

  /** One that its author gave a type keeps it, and so does a local that is bound here. */
  private static boolean wantsType(Variable variable) {
    Span name = variable.span();
    String text = name.source().text();
    return variable.kind() != Variable.Kind.BOUND
        || (text.startsWith(":", name.end()) && !text.startsWith("::", name.end()));
  }

  /** The operands that a part gives exactly the type that they have. */
  private List<Expr> fixedBy(Expr part, Set<Variable> open, boolean onlyIntegers) {
    if (part instanceof Expr.Binary test && TermParts.isComparison(test)) {
      return Stream.of(List.of(test.left(), test.right()), List.of(test.right(), test.left()))
          .filter(
              sides ->
                  sides.get(0).type() == Type.Basic.INT
                      && isSurelyInt(sides.get(1), open, onlyIntegers))
          .map(sides -> sides.get(0))
          .toList();
    }
    if (part instanceof Expr.Binary test
        && (test.op() == BinaryOp.IN || test.op() == BinaryOp.NOT_IN)) {
      Type element = test.left().type();
      boolean isWidest =
          element instanceof Type.Parameter || (element == Type.Basic.INT && onlyIntegers);
      return isWidest
              && test.right().type().arguments().indexOf(element) == 0
              && Collections.disjoint(TermParts.free(test.right()), open)
          ? List.of(test.left())
          : List.of();
    }
    if (onlyIntegers
        && part instanceof Expr.Index element
        && (element.collection().type() instanceof Type.Array
            || TypeRelations.isCollection(element.collection().type(), Type.Collection.Kind.SEQ))) {
      return element.indices();
    }
    return onlyIntegers && part instanceof Expr.Call call && call.target().typeArguments().isEmpty()
        ? call.arguments().stream().filter(argument -> argument.type() == Type.Basic.INT).toList()
        : List.of();
  }

  private static boolean isSurelyInt(Expr term, Set<Variable> open, boolean onlyIntegers) {
    if (term instanceof Expr.Binary operation) {
      return isSurelyInt(operation.left(), open, onlyIntegers)
          || isSurelyInt(operation.right(), open, onlyIntegers);
    }
    return term.type() == Type.Basic.INT
        && (term instanceof Expr.IntLiteral
            ? onlyIntegers
            : Collections.disjoint(TermParts.free(term), open));
  }

  /** Whether nothing in a part, or asked of its operands, could suggest another type of number. */
  private boolean hasOnlyIntegers(Expr part) {
    return isPlain(part.type())
        && (part instanceof Expr.Call call
            ? formals(call.target()).allMatch(EvidentTypes::isPlain)
            : !(part instanceof Expr.Construct
                || part instanceof Expr.DatatypeUpdate
                || part instanceof Expr.Convert));
  }

  private static boolean isPlain(Type type) {
    boolean isOtherNumber =
        type == Type.Basic.NAT
            || type == Type.Basic.ORDINAL
            || type instanceof Type.BitVector
            || TypeRelations.isNamed(type, Type.Named.Kind.SUBSET)
            || TypeRelations.isNamed(type, Type.Named.Kind.NEWTYPE);
    return !isOtherNumber && type.arguments().stream().allMatch(EvidentTypes::isPlain);
  }

  /** Whether the arguments of a call tell each of these type parameters. */
  boolean followFromArguments(List<TypeParameter> parameters, Target callee) {
    return parameters.stream()
        .allMatch(parameter -> formals(callee).anyMatch(type -> mentions(type, parameter.type())));
  }

  private Stream<Type> formals(Target callee) {
    return program.member(callee.member()) instanceof Member.Callable callable
        ? callable.parameters().stream().map(formal -> formal.variable().type())
        : Stream.of();
  }

  private static boolean mentions(Type type, Type parameter) {
    return type.equals(parameter)
        || type.arguments().stream().anyMatch(argument -> mentions(argument, parameter));
  }
}
