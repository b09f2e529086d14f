package dtac.tactics.infer.contracts.guess;

import dtac.front.analysis.Walker;
import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.tactics.infer.contracts.symbolic.SafetyConditions;
import dtac.tactics.infer.contracts.symbolic.Tidier;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The program's own functions and predicates, applied to what a contract can name. */
final class Applications {
  private static final int MOST_FUNCTIONS = 16;
  private static final int MOST_PARAMETERS = 5;
  private static final int MOST_OF_ONE_FUNCTION = 10;
  private static final int MOST_TRIED = 400;

  private final ContractTerms words;
  private final TermBuilder terms;
  private final Tidier tidier;
  private final List<Member.Function> functions;

  /**
   * @param nearby declarations that the member and its callers mention, the nearest first
   */
  Applications(ContractTerms words, List<Id> nearby) {
    this.words = words;
    this.terms = words.terms;
    this.tidier = new Tidier(terms);
    MemberView member = words.member;
    List<Id> reachable = member.reachable();
    this.functions =
        Stream.concat(
                nearby.stream().filter(Set.copyOf(reachable)::contains),
                reachable.stream().filter(id -> id.module().equals(member.id.module())))
            .distinct()
            .filter(id -> !member.workspace.callGraph().reachedFrom(id).contains(member.id))
            .flatMap(
                id ->
                    member.program().declaration(id) instanceof Member.Function function
                            && function.flavour() == Member.Flavour.PLAIN
                            && function.parameters().size() <= MOST_PARAMETERS
                        ? Stream.of(function)
                        : Stream.empty())
            .limit(MOST_FUNCTIONS)
            .toList();
  }

  void addNeeds(GuessList guesses) {
    for (Expr.Call call : calls(words.self, words.member.parameters)) {
      if (terms.isTruth(call)) {
        state(call, guesses);
      }
    }
  }

  void addPromises(GuessList guesses) {
    List<Expr> results = words.member.results;
    for (Expr.Call call :
        calls(
            Stream.concat(
                    words.self.stream(),
                    words.modified.stream().filter(Expr.This.class::isInstance))
                .distinct()
                .toList(),
            Stream.concat(words.member.parameters.stream(), results.stream()).toList())) {
      if (terms.isTruth(call) && words.isAboutOutcome(call)) {
        state(call, guesses);
      }
    }
    for (Expr.Call call : calls(words.self, words.member.parameters)) {
      for (Expr result : results) {
        if (terms.isTruth(result) && terms.isTruth(call)) {
          for (Expr sign : List.of(result, Formula.not(result))) {
            guesses.add(Formula.implies(sign, call), 0, false);
            guesses.add(Formula.implies(sign, Formula.not(call)), 0, false);
          }
        } else if (terms.base(result).equals(terms.base(call))) {
          guesses.add(Formula.equal(result, call), 0, false);
        }
      }
    }
  }

  /** A predicate of an object alone is likely to be its invariant. */
  private void state(Expr.Call call, GuessList guesses) {
    guesses.add(call, 0, call.arguments().isEmpty());
    guesses.add(
        tidier.under(SafetyConditions.nonNull(call.target().receiver()), call),
        0,
        call.arguments().isEmpty());
  }

  private List<Expr.Call> calls(List<Expr> self, List<Expr> names) {
    List<Expr> operands = new ArrayList<>(List.of(Formula.ZERO));
    Stream.concat(self.stream(), names.stream()).forEach(operands::add);
    names.stream().filter(terms::isArray).map(terms::contents).forEach(operands::add);
    operands.addAll(words.sizes(names));
    List<Expr.Call> calls = new ArrayList<>();
    for (Member.Function function : functions) {
      List<Type> types =
          Stream.concat(
                  Stream.ofNullable(function.receiverType()),
                  function.parameters().stream().map(each -> each.variable().type()))
              .toList();
      List<Expr.Call> own = new ArrayList<>();
      fill(function, types, operands, List.of(), Map.of(), own);
      own.stream()
          .sorted(
              Comparator.comparingLong(
                  call -> call.arguments().stream().filter(each -> !names.contains(each)).count()))
          .limit(MOST_OF_ONE_FUNCTION)
          .forEach(calls::add);
    }
    return calls;
  }

  /** Operands of one type keep their order, as they mostly do between related declarations. */
  private void fill(
      Member.Function function,
      List<Type> types,
      List<Expr> operands,
      List<Expr> chosen,
      Map<Type.Parameter, Type> instance,
      List<Expr.Call> found) {
    if (chosen.size() == types.size()) {
      List<Type> typeArguments =
          words.member.program().allTypeParameters(function.id()).stream()
              .map(each -> each.type().substitute(instance))
              .toList();
      int first = function.receiverType() == null ? 0 : 1;
      if (isSensible(chosen)) {
        found.add(
            terms.call(
                new Target(
                    function.id(), first == 0 ? null : chosen.get(0), typeArguments, null, null),
                chosen.subList(first, chosen.size())));
      }
      return;
    }
    for (Expr operand : operands) {
      Map<Type.Parameter, Type> extended = new HashMap<>(instance);
      if (found.size() < MOST_TRIED
          && chosen.stream()
              .noneMatch(
                  earlier ->
                      terms.base(earlier).equals(terms.base(operand))
                          && operands.indexOf(earlier) >= operands.indexOf(operand))
          && fits(
              terms.base(Formula.variable("x", types.get(chosen.size()))),
              terms.base(operand),
              function,
              extended)) {
        fill(
            function,
            types,
            operands,
            Stream.concat(chosen.stream(), Stream.of(operand)).toList(),
            extended,
            found);
      }
    }
  }

  /** Something is named, and a size comes only with what it is the size of. */
  private boolean isSensible(List<Expr> chosen) {
    return !chosen.stream().allMatch(Tidier::isLiteral)
        && chosen.stream()
            .filter(each -> each instanceof Expr.ArrayLength || each instanceof Expr.Unary)
            .map(size -> Walker.children(size).get(0))
            .allMatch(whole -> chosen.contains(whole) || chosen.contains(terms.contents(whole)));
  }

  private boolean fits(
      Type wanted, Type given, Member.Function function, Map<Type.Parameter, Type> instance) {
    if (wanted instanceof Type.Parameter parameter
        && words.member.program().allTypeParameters(function.id()).stream()
            .anyMatch(each -> each.type().equals(parameter))) {
      return instance.computeIfAbsent(parameter, key -> given).equals(given);
    }
    return (wanted.arguments().isEmpty() && !TypeRelations.isReference(wanted))
        ? terms.base(Formula.variable("x", wanted)).equals(terms.base(Formula.variable("x", given)))
        : TypeRelations.sameHead(wanted, given)
            && IntStream.range(0, wanted.arguments().size())
                .allMatch(
                    i ->
                        fits(
                            wanted.arguments().get(i),
                            given.arguments().get(i),
                            function,
                            instance));
  }
}
