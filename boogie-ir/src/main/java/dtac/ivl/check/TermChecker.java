package dtac.ivl.check;

import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermScanner;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** Checks the sorts and triggers of the terms of one unit. */
final class TermChecker {
  private static final Set<Primitive> NOT_IN_TRIGGERS =
      Set.of(
          Primitive.NOT,
          Primitive.AND,
          Primitive.OR,
          Primitive.IMPLIES,
          Primitive.EQ,
          Primitive.ITE);

  private final BiConsumer<String, Term> complaints;
  private final Map<String, Function> functions = new HashMap<>();
  private final IdentityHashMap<Term, Set<Term.Variable>> free = new IdentityHashMap<>();
  private final TermScanner scanner = new TermScanner(this::checkNode);

  TermChecker(BiConsumer<String, Term> complaints) {
    this.complaints = complaints;
  }

  /** Checks a term and returns its free variables. */
  Set<Term.Variable> check(Term term) {
    scanner.scan(term);
    return freeIn(term);
  }

  void expect(Sort sort, Term term) {
    if (!term.sort().equals(sort)) {
      complaints.accept("expected " + show(sort) + " but found " + show(term.sort()), term);
    }
  }

  private Set<Term.Variable> freeIn(Term term) {
    return free.getOrDefault(term, Set.of());
  }

  private void checkNode(Term term) {
    Set<Term.Variable> variables = new LinkedHashSet<>();
    if (term instanceof Term.Variable variable) {
      variables.add(variable);
    } else if (term instanceof Term.Whole whole && !fits(whole)) {
      complaints.accept("not a value of " + show(whole.sort()), term);
    } else if (term instanceof Term.Apply apply) {
      checkApply(apply);
      apply.arguments().forEach(argument -> variables.addAll(freeIn(argument)));
    } else if (term instanceof Term.Quantifier quantifier) {
      expect(Sort.Basic.BOOL, quantifier.body());
      if (quantifier.variables().isEmpty()
          || Set.copyOf(quantifier.variables()).size() < quantifier.variables().size()) {
        complaints.accept("a quantifier needs variables, each once", term);
      }
      variables.addAll(freeIn(quantifier.body()));
      for (List<Term> trigger : quantifier.triggers()) {
        variables.addAll(checkTrigger(trigger, quantifier));
      }
      quantifier.variables().forEach(variables::remove);
    }
    free.put(term, variables);
  }

  private static boolean fits(Term.Whole whole) {
    return whole.sort() instanceof Sort.Bits bits
        ? whole.value().signum() >= 0 && whole.value().bitLength() <= bits.width()
        : whole.sort() == Sort.Basic.INT;
  }

  private Set<Term.Variable> checkTrigger(List<Term> trigger, Term.Quantifier quantifier) {
    Set<Term.Variable> mentioned = new LinkedHashSet<>();
    for (Term term : trigger) {
      mentioned.addAll(freeIn(term));
      if (!(term instanceof Term.Apply)) {
        complaints.accept("a trigger must be made of applications", quantifier);
      }
    }
    new TermScanner(
            part -> {
              if (part instanceof Term.Quantifier
                  || (part instanceof Term.Apply apply
                      && apply.operator() instanceof Primitive builtin
                      && NOT_IN_TRIGGERS.contains(builtin))) {
                complaints.accept("a trigger cannot hold logic", part);
              }
            })
        .scanAll(trigger);
    for (Term.Variable variable : quantifier.variables()) {
      if (!mentioned.contains(variable)) {
        complaints.accept("a trigger does not mention " + variable.name(), quantifier);
      }
    }
    return mentioned;
  }

  private void checkApply(Term.Apply apply) {
    List<Sort> given = apply.arguments().stream().map(Term::sort).toList();
    String use = signature(given, apply.sort());
    if (apply.operator() instanceof Function function) {
      Function first = functions.computeIfAbsent(function.name(), name -> function);
      String declared = signature(function.parameters(), function.result());
      String earlier = signature(first.parameters(), first.result());
      if (!first.parameters().equals(function.parameters())
          || !first.result().equals(function.result())) {
        complaints.accept(function.name() + " is both " + earlier + " and " + declared, apply);
      } else if (!given.equals(function.parameters()) || !apply.sort().equals(function.result())) {
        complaints.accept(function.name() + " is " + declared + " but is used as " + use, apply);
      }
    } else if (given.isEmpty() || !admits((Primitive) apply.operator(), given, apply.sort())) {
      complaints.accept(apply.operator() + " cannot be used as " + use, apply);
    }
  }

  private static boolean admits(Primitive operator, List<Sort> given, Sort result) {
    Sort first = given.get(0);
    boolean unary = given.size() == 1;
    boolean binary = given.equals(List.of(first, first));
    boolean closed = first.equals(result);
    boolean test = result == Sort.Basic.BOOL;
    boolean numeric = first == Sort.Basic.INT || first == Sort.Basic.REAL;
    boolean bits = first instanceof Sort.Bits;
    return switch (operator) {
      case NOT -> unary && closed && test;
      case AND, OR -> !unary && test && given.equals(Collections.nCopies(given.size(), result));
      case IMPLIES -> binary && closed && test;
      case EQ -> binary && test;
      case ITE -> given.equals(List.of(Sort.Basic.BOOL, result, result));
      case LT, LE -> binary && numeric && test;
      case ADD, SUB, MUL -> binary && numeric && closed;
      case NEG -> unary && numeric && closed;
      case DIV, MOD -> binary && closed && first == Sort.Basic.INT;
      case REAL_DIV -> binary && closed && first == Sort.Basic.REAL;
      case TO_REAL -> unary && first == Sort.Basic.INT && result == Sort.Basic.REAL;
      case FLOOR -> unary && first == Sort.Basic.REAL && result == Sort.Basic.INT;
      case BITS_ADD,
          BITS_SUB,
          BITS_MUL,
          BITS_DIV,
          BITS_MOD,
          BITS_AND,
          BITS_OR,
          BITS_XOR,
          BITS_SHIFT_LEFT,
          BITS_SHIFT_RIGHT ->
          binary && bits && closed;
      case BITS_NOT -> unary && bits && closed;
      case BITS_LT, BITS_LE -> binary && bits && test;
      case BITS_TO_INT -> unary && bits && result == Sort.Basic.INT;
      case INT_TO_BITS -> unary && first == Sort.Basic.INT && result instanceof Sort.Bits;
      case RESIZE_BITS -> unary && bits && result instanceof Sort.Bits;
    };
  }

  private static String signature(List<Sort> parameters, Sort result) {
    List<String> shown = parameters.stream().map(TermChecker::show).toList();
    return "(" + String.join(", ", shown) + ") -> " + show(result);
  }

  private static String show(Sort sort) {
    if (sort instanceof Sort.Bits bits) {
      return "bv" + bits.width();
    }
    return sort instanceof Sort.Named named ? named.name() : sort.toString();
  }
}
