package dtac.tactics.infer.view;

import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Clause;
import dtac.front.typed.Contract;
import dtac.front.typed.Exposure;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the callee of a call says, in the terms of the caller. */
public final class CalleeTerms {
  private final Program program;
  private final String module;

  /** The module is that of the caller, from which export sets may hide a body. */
  CalleeTerms(Program program, String module) {
    this.program = program;
    this.module = module;
  }

  public Member.Function function(Expr.Call call) {
    return (Member.Function) program.member(call.target().member());
  }

  /** The body of the function, on its own parameters; null if there is none to be seen. */
  public @Nullable Expr body(Member.Function function) {
    return function.body() == null || program.exposure(module, function.id()) != Exposure.REVEALED
        ? null
        : Rewriting.plain(function.body());
  }

  /** The body at the arguments of the call. */
  public @Nullable Expr unfold(Expr.Call call) {
    Expr body = body(function(call));
    return body == null ? null : at(call, body);
  }

  /** A term of the function at the arguments of the call. */
  public Expr at(Expr.Call call, Expr term) {
    return Instantiation.at(program, call.target(), call.arguments()).apply(Rewriting.plain(term));
  }

  /** The conjuncts of the preconditions. */
  public List<Expr> needs(Expr.Call call) {
    return conjuncts(function(call).contract().requires()).stream()
        .map(each -> at(call, each))
        .toList();
  }

  public List<Expr> needs(Stmt.Call call) {
    return at(call, Contract::requires);
  }

  /** The conjuncts of the postconditions. */
  List<Expr> gives(Stmt.Call call) {
    return at(call, Contract::ensures);
  }

  private List<Expr> at(Stmt.Call call, Function<Contract, List<Clause>> clauses) {
    Member.Method callee = (Member.Method) program.member(call.target().member());
    Instantiation given = Instantiation.at(program, call.target(), call.arguments());
    Map<Variable, Expr> values = new HashMap<>(given.values());
    IntStream.range(0, call.results().size())
        .forEach(i -> values.put(callee.results().get(i), call.results().get(i)));
    Instantiation actual = new Instantiation(values, given.receiver(), given.types());
    return conjuncts(clauses.apply(callee.contract())).stream()
        .map(actual::apply)
        .map(Rewriting::plain)
        .toList();
  }

  static List<Expr> conjuncts(List<Clause> clauses) {
    return clauses.stream()
        .flatMap(clause -> TermParts.conjuncts(Rewriting.plain(clause.condition())).stream())
        .toList();
  }

  /** The calls that a function makes of itself. */
  public List<Expr.Call> recursion(Member.Function function) {
    Expr body = body(function);
    return body == null
        ? List.of()
        : TermParts.find(body, Expr.Call.class).stream()
            .filter(call -> call.target().member().equals(function.id()))
            .toList();
  }

  /** Whether one of the calls is of a recursive function. */
  public boolean anyRecursive(List<Expr.Call> calls) {
    return calls.stream().anyMatch(call -> !recursion(function(call)).isEmpty());
  }
}
