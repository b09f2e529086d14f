package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.not;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.use;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.sample.Column;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts terms that move with a loop in the place of terms that stand still. An invariant has to be
 * the promise once the loop has ended, so {@code i} may stand for {@code n} if the two were equal
 * whenever it ended. In the same way a cursor may stand for what it was equal to on entry.
 */
final class Milestones {
  private static final int STATES = 14;
  private static final int FEWEST_STATES = 3;
  private static final int MOST_CHOICES = 5;
  private static final int MOST_VARIANTS = 40;
  private static final int MOST_OF_A_CALL = 200;

  /** Which terms may be put in. Each kind includes those before it. */
  enum Reach {
    /** A variable that was given the term, or that walks through a structure. */
    CURSORS,
    /** Any variable, a counter's neighbour, and a slice up to one of these. */
    SIMPLE,
    /** Also differences and sums of two. */
    COMPOUND
  }

  /** Some occurrences of a term, and what may stand for it. */
  private record Slot(List<Expr> places, List<Expr> choices) {}

  private final LoopSite loop;
  private final TermBuilder terms;
  private final TermTidier tidier;
  private final Samples anywhere;
  private final Map<Expr, Column> moving = new LinkedHashMap<>();
  private final Moment entry;
  private final Moment exit;

  Milestones(LoopSite loop, Samples samples) {
    this.loop = loop;
    this.terms = loop.member.terms;
    this.tidier = new TermTidier(loop);
    this.anywhere = samples.first(2 * STATES);
    for (Expr term : movingTerms()) {
      Column column = anywhere.values(term);
      if (!samples.areTelling()
          || (column.isKnown() && moving.values().stream().noneMatch(column::agrees))) {
        moving.put(term, column);
      }
    }
    this.entry = new Moment(List.of(samples.onEntry()), true);
    this.exit =
        new Moment(
            loop.guard.size() < 2
                ? List.of(samples.onExit())
                : loop.guard.stream().map(test -> samples.onExit().where(not(test))).toList(),
            false);
  }

  /** Variants of a term that are the term itself after the last round. */
  Set<Expr> doneSoFar(Expr term, Reach reach) {
    return exit.variants(term, reach);
  }

  /** Those that are the term itself before the first round. */
  Set<Expr> stillLeft(Expr term, Reach reach) {
    return entry.variants(term, reach);
  }

  /** The simplest first. */
  private Set<Expr> movingTerms() {
    Set<Expr> found = new LinkedHashSet<>(loop.counters());
    loop.changed.stream().filter(name -> !terms.isTruth(name)).forEach(found::add);
    loop.counters().forEach(i -> found.addAll(List.of(terms.plus(i, 1), terms.plus(i, -1))));
    for (Expr name : loop.changed) {
      Expr start = loop.start(name);
      found.addAll(terms.fields(name));
      if (terms.hasSize(name)) {
        found.add(terms.size(name));
      }
      if (start != null && !Bodies.names(start).isEmpty()) {
        if (terms.isSeq(name)) {
          found.add(terms.minus(terms.size(start), terms.size(name)));
        } else if (terms.isInteger(name) || terms.base(name) instanceof Type.Collection) {
          found.add(terms.minus(start, name));
        }
      }
    }
    for (Expr i : loop.counters()) {
      loop.counters().stream()
          .takeWhile(j -> !j.equals(i))
          .forEach(j -> found.add(terms.plus(j, i)));
      Stream.ofNullable(loop.start(i)).forEach(start -> found.add(terms.minus(i, start)));
      loop.ends().forEach(end -> found.add(terms.minus(end, i)));
      loop.ends().stream()
          .filter(end -> loop.falls(i))
          .forEach(end -> found.add(terms.plus(terms.minus(end, i), -1)));
    }
    found.addAll(loop.positions());
    return found.stream().map(tidier::tidied).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The entry or the end of the loop. */
  private final class Moment {
    /** For each way in which the loop can get there. */
    private final List<Samples> ways;

    private final boolean isEntry;
    private final Map<Expr, List<Column>> columns = new HashMap<>();
    private final Map<Expr, List<Expr>> equals = new HashMap<>();

    Moment(List<Samples> ways, boolean isEntry) {
      this.ways =
          ways.stream()
              .filter(way -> way.size() >= FEWEST_STATES)
              .map(way -> way.first(STATES))
              .toList();
      this.isEntry = isEntry;
    }

    private List<Column> columns(Expr term) {
      return columns.computeIfAbsent(
          term, unused -> ways.stream().map(way -> way.values(term)).toList());
    }

    /** The moving terms that equal a term at this moment, but not always. */
    private List<Expr> equalTo(Expr term) {
      return equals.computeIfAbsent(
          term,
          unused -> {
            List<Expr> found = new ArrayList<>(evident(term));
            for (Map.Entry<Expr, Column> other : moving.entrySet()) {
              if (found.size() < MOST_CHOICES
                  && !found.contains(other.getKey())
                  && (loop.isSteady(term) || Bodies.isName(other.getKey()))
                  && IntStream.range(0, ways.size())
                      .anyMatch(i -> columns(term).get(i).agrees(columns(other.getKey()).get(i)))
                  && !other.getValue().agrees(anywhere.values(term))) {
                found.add(other.getKey());
              }
            }
            return found;
          });
    }

    /** What the text says, for the loops that the runs hardly reach or leave. */
    private List<Expr> evident(Expr term) {
      if (isEntry) {
        return loop.changed.stream().filter(name -> term.equals(loop.initial.get(name))).toList();
      }
      List<Expr> found = new ArrayList<>();
      for (Expr i : loop.counters()) {
        if (ways.isEmpty()
            && (loop.falls(i)
                ? TermParts.isNumber(term, 0)
                : loop.limits().contains(term)
                    || loop.indexed().stream().anyMatch(row -> terms.size(row).equals(term))
                    || (loop.member.integerParameters().contains(term) && loop.mentions(term)))) {
          found.add(i);
          if (!loop.limits().contains(term)
              || loop.guard.stream()
                  .anyMatch(
                      test ->
                          test instanceof Expr.Binary order
                              && (order.op() == BinaryOp.LE || order.op() == BinaryOp.GE))) {
            found.addAll(List.of(terms.plus(i, 1), terms.plus(i, -1)));
          }
        } else if (loop.limits().contains(term)
            && loop.counters().size() == 1
            && !loop.guard.contains(atMost(i, term))
            && !loop.guard.contains(relation(i, BinaryOp.GE, term))) {
          found.add(i);
        } else if (ways.isEmpty() && loop.falls(i) && term.equals(loop.start(i))) {
          found.add(terms.minus(term, i));
        }
      }
      return found;
    }

    private List<Expr> equalTo(Expr term, Reach reach) {
      return equalTo(term).stream()
          .filter(
              choice ->
                  switch (reach) {
                    case CURSORS ->
                        terms.isInteger(term)
                            ? Bodies.isName(term) && evident(term).contains(choice)
                            : !isCompound(choice);
                    case SIMPLE -> !isCompound(choice);
                    case COMPOUND -> !isCompound(choice) || !TermParts.isNumber(term, 0);
                  })
          .toList();
    }

    private List<Expr> choices(Expr part, @Nullable Expr parent, Reach reach) {
      boolean isTakenApart =
          parent instanceof Expr.Index element
              ? element.collection().equals(part)
              : parent instanceof Expr.Slice slice
                  ? slice.collection().equals(part)
                  : parent instanceof Expr.Unary size && size.op() == Expr.UnaryOp.CARDINALITY;
      List<Expr> found = new ArrayList<>(equalTo(part, reach));
      if (reach == Reach.COMPOUND
          && !isEntry
          && isTakenApart
          && parent instanceof Expr.Index
          && (terms.isSeq(part) || terms.isArray(part))
          && loop.isSteady(part)) {
        // What is built from the back is for now counted from the counter.
        equalTo(ZERO, reach).stream().limit(1).forEach(from -> found.add(terms.suffix(part, from)));
      }
      if (terms.isSeq(part)
          && loop.isSteady(part)
          && (!ways.isEmpty() || Bodies.names(part).stream().allMatch(loop::mentions))
          && !isTakenApart
          && parent != null
          && !(part instanceof Expr.Display
              || part instanceof Expr.StringLiteral
              || part instanceof Expr.Old
              || part instanceof Expr.Binary)) {
        Expr.Slice slice =
            part instanceof Expr.Slice written
                ? written
                : (Expr.Slice) terms.slice(part, null, null);
        Expr row = slice.collection();
        if (slice.to() == null) {
          equalTo(terms.size(row), reach).stream()
              .limit(2)
              .forEach(to -> found.add(terms.slice(row, slice.from(), to)));
        }
        if (slice.from() == null) {
          equalTo(ZERO, reach).stream()
              .filter(from -> !Collections.disjoint(Bodies.names(from), loop.counters()))
              .limit(2)
              .forEach(from -> found.add(terms.slice(row, from, slice.to())));
        }
      }
      return found;
    }

    /** A number is worth replacing only as an argument, or as the end of a range. */
    private boolean mayMove(Expr part, @Nullable Expr parent) {
      if (parent == null
          || terms.isTruth(part)
          || (terms.isArray(part) && !(parent instanceof Expr.Index))
          || !loop.canSay(part)) {
        return false;
      }
      if (isEntry
          && parent instanceof Expr.Call call
          && isNeverVaried(call, part)
          && !(part instanceof Expr.Slice)) {
        return false;
      }
      return !(part instanceof Expr.IntLiteral)
          || Promises.isCall(parent)
          || parent instanceof Expr.Slice
          || (!TermParts.isNumber(part, 0) && loop.limits().contains(part))
          || (parent instanceof Expr.Binary test
              && TermParts.isComparison(test)
              && test.op() != BinaryOp.EQ
              && test.op() != BinaryOp.NE
              && Walker.children(test).stream()
                  .anyMatch(side -> side instanceof Expr.Var && !loop.canSay(side)));
    }

    /**
     * Whether the recursion of a function passes an argument on as it is, so that no loop that
     * follows it will not.
     */
    private boolean isNeverVaried(Expr.Call call, Expr argument) {
      Member.Function function = loop.member.callees.function(call);
      List<Expr.Call> recursion = loop.member.callees.recursion(function);
      return !recursion.isEmpty()
          && !loop.initial.entrySet().stream()
              .anyMatch(
                  each ->
                      loop.changed.contains(each.getKey())
                          && Bodies.isName(argument)
                          && each.getValue().equals(argument))
          && call.arguments().contains(argument)
          && IntStream.range(0, call.arguments().size())
              .filter(i -> call.arguments().get(i).equals(argument))
              .allMatch(
                  i ->
                      recursion.stream()
                          .allMatch(
                              inner ->
                                  inner
                                      .arguments()
                                      .get(i)
                                      .equals(use(function.parameters().get(i).variable()))));
    }

    Set<Expr> variants(Expr whole, Reach reach) {
      Expr term = unshared(whole);
      List<Slot> singles = new ArrayList<>();
      Rewriting.rewrite(
          term,
          (part, parent) -> {
            List<Expr> choices = mayMove(part, parent) ? choices(part, parent, reach) : List.of();
            if (!choices.isEmpty()) {
              singles.add(new Slot(List.of(part), choices));
            }
            return null;
          });
      List<Slot> groups =
          singles.stream()
              .collect(
                  Collectors.groupingBy(
                      slot -> List.of(slot.places.get(0), slot.choices),
                      LinkedHashMap::new,
                      Collectors.toList()))
              .values()
              .stream()
              .map(
                  same ->
                      new Slot(
                          same.stream().map(slot -> slot.places.get(0)).toList(),
                          same.get(0).choices))
              .toList();
      Set<Expr> found = new LinkedHashSet<>();
      // Without runs only the first few are tried, and the likeliest has all in motion.
      combine(term, groups, new IdentityHashMap<>(), found, new int[] {ways.isEmpty() ? 1 : 0});
      groups.forEach(
          slot ->
              combine(
                  term, List.of(slot), new IdentityHashMap<>(), found, new int[] {MOST_CHOICES}));
      combine(term, groups, new IdentityHashMap<>(), found, new int[] {MOST_VARIANTS});
      if (singles.size() > groups.size()) {
        singles.forEach(
            slot -> combine(term, List.of(slot), new IdentityHashMap<>(), found, new int[] {2}));
        if (term instanceof Expr.Call) {
          combine(term, singles, new IdentityHashMap<>(), found, new int[] {MOST_OF_A_CALL});
        }
      }
      found.remove(whole);
      return found;
    }

    /** Each way to fill or leave the slots, with no variable as two arguments. */
    private void combine(
        Expr term,
        List<Slot> slots,
        IdentityHashMap<Expr, Expr> chosen,
        Set<Expr> found,
        int[] room) {
      if (room[0] <= 0) {
        return;
      }
      if (slots.isEmpty()) {
        room[0]--;
        found.add(tidier.tidied(Rewriting.rewrite(term, (part, parent) -> chosen.get(part))));
        return;
      }
      List<Slot> rest = slots.subList(1, slots.size());
      for (Expr choice : slots.get(0).choices) {
        if (!isEntry
            || !Bodies.isName(choice)
            || chosen.values().stream().noneMatch(choice::equals)) {
          IdentityHashMap<Expr, Expr> more = new IdentityHashMap<>(chosen);
          slots.get(0).places.forEach(place -> more.put(place, choice));
          combine(term, rest, more, found, room);
        }
      }
      combine(term, rest, chosen, found, room);
    }
  }

  private static boolean isCompound(Expr term) {
    return term instanceof Expr.Binary both
        && !(both.right() instanceof Expr.IntLiteral && Bodies.isName(both.left()));
  }

  /** A copy in which each occurrence of a variable or number is an object of its own. */
  private static Expr unshared(Expr term) {
    return Rewriting.rewrite(
        term,
        (part, parent) ->
            part instanceof Expr.Var use
                ? new Expr.Var(Span.NONE, use.type(), use.variable())
                : part instanceof Expr.IntLiteral literal
                    ? new Expr.IntLiteral(Span.NONE, literal.type(), literal.value())
                    : null);
  }
}
