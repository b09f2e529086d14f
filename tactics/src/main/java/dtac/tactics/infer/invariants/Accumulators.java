package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.TRUE;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.old;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.use;
import static dtac.front.term.Formula.variable;

import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.sample.Column;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Candidate invariants that say what a variable has gathered: a term of the contract for the part
 * that is done, or the whole term when put together with the part that is left.
 */
public final class Accumulators {
  private static final int STATES = 20;
  private static final int MOST_SUBJECTS = 24;
  private static final int MOST_TERMS = 700;
  private static final int MOST_KEPT = 4;
  private static final int MOST_UNSEEN = 3;
  private static final int MOST_UNSEEN_IN_ALL = 12;
  private static final int MOST_UNFOLDINGS = 3;

  private final LoopStudy study;
  private final LoopSite loop;
  private final TermBuilder terms;
  private final Samples few;
  private final Set<Expr> subjects = new LinkedHashSet<>();
  private final Map<Expr, Column> holders = new LinkedHashMap<>();
  private final Set<Expr> explained = new HashSet<>();
  private final Set<Expr> evaluated = new HashSet<>();
  private final Set<Expr> needs = new LinkedHashSet<>();
  private final Map<Expr, List<Expr>> conditional = new LinkedHashMap<>();
  private final Set<Expr> found = new LinkedHashSet<>();

  private int unseen;

  private Accumulators(LoopStudy study) {
    this.study = study;
    this.loop = study.loop;
    this.terms = study.terms;
    this.few = study.samples.first(STATES);
  }

  public static List<Expr> of(LoopStudy study) {
    Accumulators guesses = new Accumulators(study);
    guesses.findHolders();
    study.promises.parts.keySet().forEach(part -> guesses.collect(part, MOST_UNFOLDINGS));
    study.givens.parts.keySet().stream()
        .filter(given -> !study.loop.isSteady(given))
        .forEach(part -> guesses.collect(part, 0));
    guesses.findComputedHolders();
    study.loop.initial.forEach(
        (name, value) -> {
          if (study.loop.isSteady(name)
              && TermParts.has(value, Expr.Call.class)
              && !study.loop.mentions(name)) {
            guesses.collect(value, 1);
          }
        });
    guesses.relate();
    guesses.conditional.forEach(
        (holder, stated) ->
            stated.stream()
                .limit(guesses.explained.contains(holder) ? 0 : MOST_KEPT)
                .forEach(guesses::add));
    return Stream.concat(guesses.needs.stream(), guesses.found.stream()).toList();
  }

  /** The places in which the loop can gather something. */
  private void findHolders() {
    Set<Expr> places = new LinkedHashSet<>(loop.changed);
    places.removeAll(loop.counters());
    places.addAll(loop.counters());
    loop.writes.stream()
        .map(Bodies.Write::target)
        .filter(target -> loop.isSteady(target) && loop.canSay(target))
        .forEach(places::add);
    loop.changed.stream().filter(terms::hasSize).forEach(name -> places.add(terms.size(name)));
    loop.writtenArrays()
        .forEach(
            array -> loop.changedIntegers().forEach(end -> places.add(terms.prefix(array, end))));
    if (loop.writesHeap()) {
      TermParts.closed(List.copyOf(study.promises.parts.keySet()), Expr.Field.class).stream()
          .filter(loop::canSay)
          .forEach(places::add);
    }
    for (Expr place : places) {
      Column column = few.values(place);
      if (study.samples.areTelling()
          ? column.varies()
          : !loop.counters().contains(place) && Bodies.isName(place)) {
        holders.put(place, column);
      }
    }
  }

  /**
   * The terms of a formula that a loop may work out, also behind the functions that only pass their
   * arguments on.
   */
  private void collect(Expr formula, int depth) {
    List<Expr> positions =
        Stream.concat(
                study.allCounters().stream(),
                loop.findInBody(Expr.Index.class).stream()
                    .filter(
                        element ->
                            loop.isSteady(element)
                                && terms.isInteger(element)
                                && loop.canSay(element)))
            .distinct()
            .toList();
    for (Expr.Quantifier all : TermParts.closed(List.of(formula), Expr.Quantifier.class)) {
      for (Expr counter :
          depth > 0 && all.variables().size() == 1 && terms.isInteger(use(all.variables().get(0)))
              ? positions
              : List.<Expr>of()) {
        collect(
            Restrictions.Matrix.of(all).at(all.variables().get(0), counter).formula(), depth - 1);
      }
    }
    for (Expr term : TermParts.closed(List.of(formula), Expr.class)) {
      if (subjects.size() < MOST_SUBJECTS
          && isSubject(term)
          && loop.canSay(term)
          && subjects.add(term)
          && depth > 0
          && term instanceof Expr.Call call) {
        Expr definition = unfolded(call);
        if (definition != null) {
          boolean isRecursive = loop.member.callees.anyRecursive(List.of(call));
          TermParts.closed(List.of(definition), Expr.class).stream()
              .filter(
                  part ->
                      !isRecursive
                          ? part.equals(definition)
                          : loop.outer != null
                              && part instanceof Expr.Call inner
                              && !inner.target().member().equals(call.target().member()))
              .forEach(part -> collect(part, depth - 1));
        }
      }
    }
  }

  /** What the contract says of the variables may gather as well, as the length of a list does. */
  private void findComputedHolders() {
    Stream<Expr> sides =
        study.promises.parts.keySet().stream()
            .flatMap(
                part ->
                    part instanceof Expr.Binary equation && equation.op() == BinaryOp.EQ
                        ? Stream.of(equation.left(), equation.right())
                        : Stream.empty());
    sides
        .filter(
            side ->
                !loop.isSteady(side)
                    && !terms.isTruth(side)
                    && loop.canSay(side)
                    && Promises.isSubstantial(side)
                    && Collections.disjoint(Bodies.names(side), loop.counters()))
        .limit(MOST_KEPT)
        .forEach(side -> holders.put(side, few.values(side)));
  }

  private @Nullable Expr unfolded(Expr.Call call) {
    Expr definition = loop.member.callees.unfold(call);
    return definition == null ? null : study.tidier.localised(study.tidier.tidied(definition));
  }

  private boolean isSubject(Expr term) {
    return Promises.isCall(term)
        || term instanceof Expr.SetComprehension
        || term instanceof Expr.SeqConstruction
        || term instanceof Expr.Old
        || (term instanceof Expr.Unary unary
            && (unary.op() == Expr.UnaryOp.MULTISET_OF
                || (unary.op() == Expr.UnaryOp.CARDINALITY
                    && !(unary.operand() instanceof Expr.Var))))
        || (term instanceof Expr.Field && terms.base(term) instanceof Type.Collection)
        || (term instanceof Expr.Index element
            && (terms.base(element.collection()) instanceof Type.MapOf
                || terms.is(Type.Collection.Kind.MULTISET, element.collection())
                || element.collection() instanceof Expr.Field))
        || (term instanceof Expr.Binary test
            && (test.op() == BinaryOp.IN || test.op() == BinaryOp.MUL));
  }

  private void relate() {
    for (Milestones.Reach reach : List.of(Milestones.Reach.SIMPLE, Milestones.Reach.COMPOUND)) {
      List<Expr> partial = new ArrayList<>();
      for (Expr subject : subjects) {
        List<Expr> done = new ArrayList<>(loop.isSteady(subject) ? List.of() : List.of(subject));
        done.addAll(study.milestones.doneSoFar(subject, reach));
        if (!loop.isSteady(subject)) {
          done.addAll(study.milestones.stillLeft(subject, reach));
        }
        for (int i = 0; i < done.size(); i++) {
          gathered(done.get(i), i < MOST_UNSEEN);
        }
        done.stream().limit(2).forEach(partial::add);
      }
      if (loop.changed.size() == loop.counters().size() && loop.member.isGhostMethod()) {
        partial.forEach(term -> holders.put(term, few.values(term)));
      }
      subjects.stream().filter(loop::isSteady).forEach(subject -> remaining(subject, reach));
      if (few.areTelling()) {
        if (!isAllExplained()) {
          partial.forEach(term -> neighbours(term, 1));
        }
        if (isAllExplained()) {
          return;
        }
      }
    }
  }

  private boolean isAllExplained() {
    return holders.keySet().stream()
        .allMatch(x -> explained.contains(x) || loop.counters().contains(x) || !Bodies.isName(x));
  }

  /** Null if the term has been tried before, or there is no time for it. */
  private @Nullable Column column(Expr term) {
    return evaluated.size() < MOST_TERMS
            && !study.isLate()
            && loop.canSay(term)
            && evaluated.add(term)
        ? few.values(term)
        : null;
  }

  /**
   * @param isLikely whether it is worth a try even if the runs cannot tell
   */
  private void gathered(Expr term, boolean isLikely) {
    Column value = column(term);
    if (value == null || (value.isKnown() && few.areTelling() && !value.varies())) {
      return;
    }
    holders.forEach(
        (x, held) -> {
          boolean isBlind = !value.isKnown() || !few.areTelling();
          if (x.equals(term)) {
            return;
          } else if (isBlind
              ? isLikely
                  && isAlike(x, term)
                  && !loop.counters().contains(x)
                  && Bodies.isName(x)
                  && unseen++ < MOST_UNSEEN_IN_ALL
              : held.agrees(value) || held.agreesOften(value)) {
            keep(x, same(x, term));
          } else if (!isBlind
              && term instanceof Expr.Call
              && terms.hasSize(term)
              && held.isInteger()
              && Bodies.isName(x)
              && held.agrees(few.values(terms.size(term)))) {
            keep(x, equal(x, terms.size(term)));
          }
        });
  }

  /**
   * A variable that is left over may run some rounds ahead or behind, or hold what the function
   * calls.
   */
  private void neighbours(Expr term, int depth) {
    if (!(term instanceof Expr.Call call)) {
      return;
    }
    for (Expr i : loop.counters()) {
      for (int shift :
          Bodies.names(call).contains(i) ? List.of(0, 1, -1, 2, -2, 3) : List.<Integer>of()) {
        gathered(
            shift == 0
                ? call
                : study.tidier.tidied(Instantiation.substitute(call, i, terms.plus(i, shift))),
            false);
      }
    }
    Expr definition = depth > 0 ? unfolded(call) : null;
    if (definition != null) {
      TermParts.closed(List.of(definition), Expr.Call.class).stream()
          .filter(inner -> !inner.target().member().equals(call.target().member()))
          .forEach(inner -> neighbours(inner, depth - 1));
    }
  }

  private void remaining(Expr subject, Milestones.Reach reach) {
    Expr goal =
        loop.mayChange(subject)
                && loop.member.parameters.containsAll(
                    TermParts.free(subject).stream().map(Formula::use).toList())
                && !few.values(subject).agrees(few.values(old(subject)))
            ? old(subject)
            : subject;
    Column whole = few.values(goal);
    if (whole.isTruth() && study.samples.judge(goal) == Samples.Verdict.HOLDS) {
      return;
    }
    boolean isBlind = !whole.isKnown() || !few.areTelling();
    int before = found.size();
    Stream<Expr> rests =
        subject instanceof Expr.Old past
            ? Stream.of(past.operand())
            : study.milestones.stillLeft(subject, reach).stream();
    for (Expr rest : rests.limit(isBlind ? MOST_UNSEEN : MOST_TERMS).toList()) {
      evaluated.remove(rest);
      Column left = found.size() < before + MOST_KEPT ? column(rest) : null;
      if (left == null || (isBlind && unseen++ >= MOST_UNSEEN_IN_ALL)) {
        continue;
      }
      if (left.isTruth()
          && TermParts.has(rest, Expr.Slice.class)
          && !loop.member.callees.anyRecursive(TermParts.find(rest, Expr.Call.class))) {
        // Its body is among the promises, and is cut down better than its arguments.
        continue;
      }
      if (isBlind || left.agrees(whole) || (left.isTruth() && !study.flags.isEmpty())) {
        keep(null, same(rest, goal));
      }
      if (!left.isTruth() && (isBlind || !left.agrees(whole))) {
        if (!isBlind && terms.is(Type.Collection.Kind.SET, rest)) {
          keep(null, atMost(rest, goal));
        } else if (!isBlind && left.isSeq()) {
          loop.counters().forEach(i -> keep(null, equal(rest, terms.suffix(goal, i))));
        }
        holders.forEach(
            (x, held) -> {
              if (isAlike(x, rest)) {
                combine(x, held, rest, left, goal, isBlind ? null : whole);
              }
            });
      }
    }
  }

  /**
   * @param whole null if the runs cannot tell
   */
  private void combine(
      Expr x, Column held, Expr rest, Column left, Expr goal, @Nullable Column whole) {
    if (whole == null
        ? !loop.counters().contains(x)
        : held.apply(BinaryOp.ADD, left).agrees(whole)) {
      keep(x, equal(terms.plus(x, rest), goal));
      if (loop.changed.stream().anyMatch(cursor -> TypeRelations.isNullable(terms.base(cursor)))) {
        keep(x, equal(x, goal));
      }
    }
    Expr start = loop.start(x);
    if (whole != null
        && start != null
        && !TermParts.isNumber(start, 0)
        && !(start instanceof Expr.Display none && none.elements().isEmpty())) {
      Expr total = terms.isInteger(x) ? terms.plus(goal, start) : terms.plus(start, goal);
      if (held.apply(BinaryOp.ADD, left).agrees(few.values(total))) {
        keep(x, equal(terms.plus(x, rest), total));
      }
    }
    if (left.isSeq() && (whole == null || left.apply(BinaryOp.ADD, held).agrees(whole))) {
      keep(x, equal(terms.plus(rest, x), goal));
    }
    Column product = held.apply(BinaryOp.MUL, left);
    if (whole == null ? TermParts.isNumber(loop.start(x), 1) : product.agrees(whole)) {
      keep(x, equal(terms.times(x, rest), goal));
    }
    holders.forEach(
        (y, offset) -> {
          if (whole != null
              && left.isInteger()
              && offset.apply(BinaryOp.ADD, product).agrees(whole)) {
            keep(x, equal(terms.plus(y, terms.times(x, rest)), goal));
          }
        });
  }

  private boolean isAlike(Expr one, Expr other) {
    return TypeRelations.sameHead(terms.base(one), terms.base(other))
        && (!terms.hasSize(one)
            || TypeRelations.sameHead(
                terms.base(variable("", terms.elementType(one))),
                terms.base(variable("", terms.elementType(other)))));
  }

  private Expr same(Expr one, Expr other) {
    return relation(one, terms.isTruth(one) ? BinaryOp.IFF : BinaryOp.EQ, other);
  }

  /**
   * An equation that needs a condition is put aside, in case its variable has none that does not.
   */
  private void keep(@Nullable Expr holder, Expr equation) {
    for (Expr stated : study.stated(equation, false)) {
      if (stated.equals(equation)) {
        Stream.ofNullable(study.samples.bearsOut(equation) ? holder : null).forEach(explained::add);
        add(stated);
      } else if (((Expr.Binary) stated).left() instanceof Expr.Binary test
          && test.right() instanceof Expr.Null) {
        add(stated);
      } else if (holder != null
          || !Collections.disjoint(Bodies.names(((Expr.Binary) stated).left()), study.flags)) {
        conditional
            .computeIfAbsent(Objects.requireNonNullElse(holder, TRUE), unused -> new ArrayList<>())
            .add(stated);
      }
    }
  }

  /** The preconditions of its calls come first, as it needs them. */
  private void add(Expr stated) {
    for (Expr.Call call : TermParts.closed(List.of(stated), Expr.Call.class)) {
      loop.member.callees.needs(call).stream()
          .map(study.tidier::tidied)
          .flatMap(need -> TermParts.operands(need, BinaryOp.AND).stream())
          .filter(
              need ->
                  !Promises.isSubstantial(need)
                      || loop.member.callees.anyRecursive(TermParts.find(need, Expr.Call.class))
                      || Collections.disjoint(Bodies.names(need), loop.counters()))
          .forEach(needs::add);
    }
    found.add(stated);
  }
}
