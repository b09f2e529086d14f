package dtac.tactics.infer.theory;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The functions and operators from which the other side of a conjecture is built. */
final class Operations {
  private static final int MOST_FUNCTIONS = 6;

  /** A term over some holes. */
  record Operation(List<Variable> holes, Expr term) {
    Expr of(List<Expr> arguments) {
      Map<Variable, Expr> values = new HashMap<>();
      IntStream.range(0, holes.size()).forEach(i -> values.put(holes.get(i), arguments.get(i)));
      return Instantiation.substitute(term, values);
    }
  }

  private final Vocabulary words;
  private final TermBuilder terms;
  private final List<Operation> found = new ArrayList<>();

  private Operations(Vocabulary words) {
    this.words = words;
    this.terms = words.terms;
  }

  /**
   * The functions of the side come first, then those nearest to the claim, then the operators of
   * their types.
   */
  static List<Operation> of(Subgoal goal, TermBank bank, Expr side) {
    Operations all = new Operations(goal.words);
    List<Expr> own = goal.words.table.subterms(side);
    List<Expr> defining =
        own.stream()
            .flatMap(
                each ->
                    each instanceof Expr.Call call
                        ? Stream.ofNullable(goal.reducer.unfold(call))
                        : Stream.empty())
            .flatMap(body -> goal.words.table.subterms(body).stream())
            .toList();
    Set<Id> seen = new HashSet<>();
    Stream.of(own, defining, bank.entries().stream().map(TermBank.Entry::term).toList())
        .flatMap(List::stream)
        .filter(
            each ->
                each instanceof Expr.Call call
                    && call.arguments().stream().noneMatch(Expr.DefaultArgument.class::isInstance)
                    && !call.arguments().isEmpty()
                    && seen.add(call.target().member()))
        .limit(MOST_FUNCTIONS)
        .forEach(each -> all.function((Expr.Call) each));
    boolean multiplies =
        Stream.concat(own.stream(), defining.stream())
            .anyMatch(each -> each instanceof Expr.Binary e && e.op() == BinaryOp.MUL);
    boolean counts =
        Stream.concat(own.stream(), defining.stream())
            .anyMatch(each -> all.terms.is(Type.Collection.Kind.MULTISET, each));
    Stream.concat(own.stream(), all.found.stream().map(Operation::term))
        .map(each -> goal.words.form(each.type()))
        .distinct()
        .toList()
        .forEach(type -> all.operators(type, multiplies, counts));
    return all.found;
  }

  private void function(Expr.Call call) {
    Map<Type.Parameter, Type> instance =
        words.program.instance(call.target().member(), call.target().typeArguments());
    Expr receiver = call.target().receiver();
    boolean takesReceiver = receiver != null && !(receiver instanceof Expr.This);
    List<Type> types =
        Stream.concat(
                words.function(call).parameters().stream()
                    .map(each -> each.variable().type().substitute(instance)),
                takesReceiver ? Stream.of(requireNonNull(receiver).type()) : Stream.empty())
            .toList();
    add(
        types,
        holes ->
            terms.call(
                new Target(
                    call.target().member(),
                    takesReceiver ? holes.get(holes.size() - 1) : receiver,
                    call.target().typeArguments(),
                    null,
                    null),
                holes.subList(0, call.arguments().size())));
  }

  private void operators(Type type, boolean multiplies, boolean counts) {
    Expr like = Formula.variable("x", type);
    if (terms.isInteger(like) || terms.base(like) == Type.Basic.REAL) {
      binary(
          type,
          multiplies
              ? List.of(BinaryOp.ADD, BinaryOp.SUB, BinaryOp.MUL)
              : List.of(BinaryOp.ADD, BinaryOp.SUB));
    } else if (terms.isTruth(like)) {
      binary(type, List.of(BinaryOp.AND, BinaryOp.OR));
    } else if (type instanceof Type.Collection collection) {
      binary(type, terms.isSeq(like) ? List.of(BinaryOp.ADD) : List.of(BinaryOp.ADD, BinaryOp.SUB));
      add(List.of(collection.element()), holes -> Formula.display(collection.kind(), holes.get(0)));
      add(List.of(collection.element(), type), holes -> Formula.in(holes.get(0), holes.get(1)));
      add(List.of(type), holes -> terms.size(holes.get(0)));
      if (terms.isSeq(like)) {
        add(List.of(type, Type.Basic.INT), holes -> terms.element(holes.get(0), holes.get(1)));
        if (counts) {
          add(List.of(type), holes -> terms.multiset(holes.get(0)));
        }
      }
    }
    for (TypeDecl.Constructor constructor :
        terms.constructors(like).size() <= 3
            ? terms.constructors(like)
            : List.<TypeDecl.Constructor>of()) {
      if (!constructor.fields().isEmpty() && constructor.fields().size() <= 3) {
        add(
            constructor.fields().stream().map(field -> terms.fieldType(like, field)).toList(),
            holes -> new Expr.Construct(Span.NONE, type, constructor.name(), holes));
      }
    }
  }

  private void binary(Type type, List<BinaryOp> ops) {
    ops.forEach(
        op -> add(List.of(type, type), holes -> terms.operation(holes.get(0), op, holes.get(1))));
  }

  private void add(List<Type> types, Function<List<Expr>, Expr> build) {
    List<Variable> holes =
        IntStream.range(0, types.size())
            .mapToObj(i -> Formula.variable("#hole" + i, words.form(types.get(i))).variable())
            .toList();
    found.add(new Operation(holes, build.apply(holes.stream().<Expr>map(Formula::use).toList())));
  }
}
