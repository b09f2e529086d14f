package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.use;
import static dtac.front.term.Formula.withBody;

import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Candidate invariants from what the method promises: the promise, for the part that is done. */
public final class PartialPromises {
  private static final int MOST_COUNTERS = 2;
  private static final int MOST_OCCURRENCES = 3;

  private final LoopSite loop;
  private final MemberView member;
  private final TermBuilder terms;

  private final Set<Expr> found = new LinkedHashSet<>();

  private PartialPromises(LoopSite loop) {
    this.loop = loop;
    this.member = loop.member;
    this.terms = member.terms;
  }

  public static List<Expr> of(LoopSite loop) {
    PartialPromises guesses = new PartialPromises(loop);
    List<Expr> promises = Promises.of(loop);
    guesses.found.addAll(promises);
    for (Expr counter : loop.counters().stream().limit(MOST_COUNTERS).toList()) {
      promises.forEach(promise -> guesses.vary(promise, counter));
    }
    promises.forEach(guesses::throughCopies);
    loop.member.requires.forEach(guesses::keepPrecondition);
    guesses.found.addAll(Accumulators.of(loop, promises));
    return List.copyOf(guesses.found);
  }

  private void vary(Expr e, Expr i) {
    Set<Expr> ends = loop.ends();
    member.integerParameters().stream()
        .filter(name -> loop.mentions(name) || loop.initial.containsValue(name))
        .forEach(ends::add);
    Expr start = loop.start(i);
    boolean fromZero = TermParts.isNumber(start, 0);
    List<Expr> positions = new ArrayList<>(List.of(i));
    if (!fromZero
        || Bodies.parts(loop.limits(), Expr.Binary.class).stream()
            .anyMatch(part -> part.op() == BinaryOp.SUB)) {
      positions.add(terms.plus(i, 1));
    }
    if (start != null && !fromZero && (start instanceof Expr.IntLiteral || Bodies.isName(start))) {
      positions.add(terms.plus(i, -1));
    }
    Set<Expr> zeros = Promises.lowerEnds(e);
    for (Expr position : positions) {
      ends.forEach(end -> moveEnd(e, end, position));
      found.add(slices(e, null, position));
      Expr rest = slices(e, position, null);
      found.add(rest);
      withRest(e, rest);
      if (!fromZero) {
        found.add(Rewriting.rewrite(e, (part, parent) -> zeros.contains(part) ? position : null));
      }
      restrict(e, position);
    }
    if (start != null && !fromZero) {
      ends.forEach(end -> moveEnd(e, end, terms.minus(start, i)));
    }
  }

  /** Puts a position in place of an end: everywhere, and at each occurrence alone. */
  private void moveEnd(Expr e, Expr end, Expr position) {
    if (!TermParts.all(e).contains(end)) {
      return;
    }
    Expr moved = Rewriting.replace(e, end, position);
    found.add(moved);
    withRest(e, moved);
    Rewriting.replaceEach(e, end, position).stream().limit(MOST_OCCURRENCES).forEach(found::add);
  }

  /**
   * Cuts down each whole array and each sequence that the loop leaves alone, and the sizes of
   * prefixes.
   */
  private Expr slices(Expr e, @Nullable Expr from, @Nullable Expr to) {
    return Rewriting.rewrite(
        e,
        (part, parent) -> {
          if (part instanceof Expr.Slice slice && slice.from() == null && slice.to() == null) {
            return terms.slice(slice.collection(), from, to);
          }
          if (to != null
              && part instanceof Expr.Unary size
              && size.op() == Expr.UnaryOp.CARDINALITY
              && isInput(size.operand())) {
            return to;
          }
          return isInput(part) && !(parent instanceof Expr.Index || parent instanceof Expr.Slice)
              ? terms.slice(part, from, to)
              : null;
        });
  }

  private boolean isInput(Expr term) {
    return terms.isSeq(term)
        && (loop.visible.contains(term) || (term instanceof Expr.Field && Bodies.isName(term)))
        && !loop.changed.contains(term);
  }

  /** For {@code r == E}: the result so far, put together with what is left of E, gives E. */
  private void withRest(Expr whole, Expr rest) {
    if (!(whole instanceof Expr.Binary all
            && all.op() == BinaryOp.EQ
            && rest instanceof Expr.Binary left)
        || whole.equals(rest)) {
      return;
    }
    boolean resultFirst = Bodies.isName(all.left());
    Expr result = resultFirst ? all.left() : all.right();
    Expr goal = resultFirst ? all.right() : all.left();
    Expr remaining = resultFirst ? left.right() : left.left();
    if (!Bodies.isName(result) || TermParts.all(goal).stream().noneMatch(Promises::isCall)) {
      return;
    }
    for (Expr sum : loop.changed) {
      if (terms.base(sum).equals(terms.base(result)) && !loop.counters().contains(sum)) {
        found.add(equal(sum, remaining));
        found.add(equal(terms.plus(sum, remaining), goal));
        if (terms.isSeq(sum)) {
          found.add(equal(terms.plus(remaining, sum), goal));
        }
        if (TermParts.isNumber(loop.start(sum), 1)) {
          found.add(equal(terms.times(sum, remaining), goal));
        }
        if (remaining instanceof Expr.Call now
            && now.arguments().size() == 1
            && terms.isInteger(sum)
            && terms.isInteger(now.arguments().get(0))) {
          Stream.of(1, -1)
              .forEach(
                  shift ->
                      found.add(
                          equal(
                              sum,
                              terms.call(
                                  now.target(),
                                  List.of(terms.plus(now.arguments().get(0), shift))))));
        }
      }
    }
  }

  /** Keeps a quantifier's first variable below the position, whatever its range says. */
  private void restrict(Expr e, Expr position) {
    if (e instanceof Expr.Quantifier all
        && all.universal()
        && all.variables().size() > 1
        && all.body() instanceof Expr.Binary body
        && body.op() == BinaryOp.IMPLIES) {
      for (Expr bound :
          List.of(
              less(use(all.variables().get(0)), position),
              atMost(position, use(all.variables().get(1))))) {
        found.add(withBody(all, implies(and(body.left(), bound), body.right())));
      }
    }
  }

  /** Where the loop works on copies of parameters: the promise about the copies. */
  private void throughCopies(Expr promise) {
    Map<Variable, Expr> copies = copies();
    withRest(promise, Instantiation.substitute(promise, copies));
    for (Expr.Call call : TermParts.find(promise, Expr.Call.class)) {
      Expr onCopies = Instantiation.substitute(call, copies);
      if (!onCopies.equals(call)) {
        found.add(equal(onCopies, call));
      }
    }
    copies.forEach(
        (variable, copy) -> {
          Expr parameter = use(variable);
          if (terms.isSeq(copy)) {
            Expr done = terms.minus(terms.size(parameter), terms.size(copy));
            found.add(Instantiation.substitute(promise, parameter, terms.prefix(parameter, done)));
            found.add(
                and(
                    atMost(terms.size(copy), terms.size(parameter)),
                    equal(copy, terms.suffix(parameter, done))));
          } else {
            found.add(Instantiation.substitute(promise, parameter, terms.minus(parameter, copy)));
          }
        });
  }

  private Map<Variable, Expr> copies() {
    Map<Variable, Expr> copies = new LinkedHashMap<>();
    for (Expr variable : loop.changed) {
      if (loop.initial.get(variable) instanceof Expr.Var start
          && member.parameters.contains(start)) {
        copies.putIfAbsent(start.variable(), variable);
      }
    }
    return copies;
  }

  private void keepPrecondition(Expr clause) {
    if (!Collections.disjoint(TermParts.free(clause), copies().keySet())) {
      found.add(Instantiation.substitute(clause, copies()));
    }
    if ((Promises.isSubstantial(clause) || TermParts.has(clause, Expr.Index.class))
        && !member.modifiesNothing()) {
      found.add(clause);
    }
  }
}
