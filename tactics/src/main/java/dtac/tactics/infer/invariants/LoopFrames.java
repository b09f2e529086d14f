package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.fresh;
import static dtac.front.term.Formula.in;
import static dtac.front.term.Formula.isNull;
import static dtac.front.term.Formula.number;
import static dtac.front.term.Formula.old;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.within;

import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Candidate invariants for what a loop leaves alone. At the head of a loop that writes to one
 * object, the verifier forgets all that the member may write to.
 */
public final class LoopFrames {
  private final LoopStudy study;
  private final LoopSite loop;
  private final TermBuilder terms;
  private final Set<Expr> found = new LinkedHashSet<>();

  private LoopFrames(LoopStudy study) {
    this.study = study;
    this.loop = study.loop;
    this.terms = study.terms;
  }

  public static List<Expr> of(LoopStudy study) {
    LoopFrames frames = new LoopFrames(study);
    LoopSite loop = study.loop;
    for (Expr name :
        Stream.concat(
                Stream.ofNullable(study.terms.own(study.member.declaration).receiver()),
                loop.visible.stream())
            .toList()) {
      if (TypeRelations.isReference(study.terms.base(name))) {
        frames.object(name);
      }
    }
    loop.givenByCalls().forEach(frames::lasting);
    loop.initial.forEach(
        (name, value) -> {
          if (loop.isSteady(name) && loop.isSteady(value) && loop.mayChange(value)) {
            frames.lasting(equal(name, value));
          }
        });
    loop.writtenArrays().forEach(frames::rearranged);
    loop.changed.stream().filter(study.terms::isSeq).forEach(frames::rearranged);
    loop.changed.stream()
        .filter(name -> study.terms.base(name) instanceof Type.MapOf)
        .forEach(frames::shrunk);
    return List.copyOf(frames.found);
  }

  /** What earlier loops have brought about, with their counters at their ends. */
  public static List<Expr> after(LoopStudy study, LoopSite earlier, List<Expr> invariants) {
    Set<Expr> found = new LinkedHashSet<>();
    for (Expr invariant : invariants) {
      if (Collections.disjoint(Bodies.names(invariant), earlier.counters())) {
        found.add(invariant);
      }
      for (Expr counter : earlier.counters()) {
        earlier
            .limits()
            .forEach(
                limit ->
                    found.add(
                        study.tidier.tidied(Instantiation.substitute(invariant, counter, limit))));
      }
    }
    return found.stream()
        .filter(each -> study.loop.canSay(each) && study.loop.mayChange(each))
        .toList();
  }

  private boolean isOld(Expr object) {
    return !(object instanceof Expr.Var) || study.member.parameters.contains(object);
  }

  /** A fact, as it is and with the objects that the member was given as they were then. */
  private void lasting(Expr fact) {
    found.add(fact);
    if (!study.member.modifiesNothing()) {
      found.add(
          Rewriting.rewrite(
              fact,
              (part, parent) ->
                  part instanceof Expr.Old
                      ? part
                      : (part instanceof Expr.Slice slice
                              && terms.isArray(slice.collection())
                              && isOld(slice.collection()))
                          ? old(part)
                          : null));
    }
  }

  private void object(Expr object) {
    if (loop.changed.contains(object)) {
      if (TypeRelations.isNullable(terms.base(object))) {
        found.add(opposite(isNull(object)));
      }
      found.addAll(study.stated(fresh(object), false));
    }
    if (!loop.writesHeap() || (isOld(object) && study.member.modifiesNothing())) {
      return;
    }
    if (terms.isArray(object) && isOld(object)) {
      found.add(equal(terms.contents(object), old(terms.contents(object))));
    } else if (terms.base(object) instanceof Type.Array && isOld(object)) {
      found.add(
          new Expr.Unchanged(
              Span.NONE, Type.Basic.BOOL, List.of(new Frame(Span.NONE, object, null)), null));
    }
    for (Expr field : terms.fields(object)) {
      boolean holdsObjects = TypeRelations.isReference(terms.base(field));
      boolean isFootprint =
          terms.is(Type.Collection.Kind.SET, field)
              && TypeRelations.isReference(terms.elementType(field));
      if (isOld(object)) {
        found.add(equal(field, old(field)));
        if (terms.isArray(field)) {
          found.add(equal(terms.contents(field), old(terms.contents(field))));
        }
      }
      if (holdsObjects || isFootprint) {
        found.add(fresh(isOld(object) && isFootprint ? terms.minus(field, old(field)) : field));
      }
    }
  }

  /** A map from which entries are only taken. */
  private void shrunk(Expr map) {
    Expr start = loop.start(map);
    if (start != null && !Bodies.names(start).isEmpty()) {
      Expr.Var x = study.member.freshVariable("x", terms.elementType(map));
      found.add(
          forall(
              x,
              in(x, map),
              and(in(x, start), equal(terms.element(map, x), terms.element(start, x)))));
    }
  }

  /** The elements stay the same, though one may for now be held in a variable. */
  private void rearranged(Expr row) {
    Expr before = terms.isSeq(row) ? loop.start(row) : isOld(row) ? old(terms.contents(row)) : null;
    if (before instanceof Expr.Display first) {
      IntStream.range(0, first.elements().size())
          .forEach(i -> found.add(equal(terms.element(row, number(i)), first.elements().get(i))));
      return;
    } else if (before == null || Bodies.names(before).isEmpty()) {
      return;
    }
    found.add(equal(terms.multiset(terms.contents(row)), terms.multiset(before)));
    loop.initial.forEach(
        (held, value) -> {
          if (value instanceof Expr.Index element && element.collection().equals(row)) {
            for (Expr i : loop.counters()) {
              Stream.of(i, terms.plus(i, 1))
                  .forEach(
                      at ->
                          found.add(
                              equal(
                                  terms.multiset(terms.update(terms.contents(row), at, held)),
                                  terms.multiset(before))));
            }
          }
        });
    if (terms.isArray(row)) {
      Expr.Var k = loop.position("k");
      for (Expr i : loop.counters()) {
        Expr ahead = loop.falls(i) ? within(ZERO, k, i) : within(i, k, terms.size(row));
        found.add(forall(k, ahead, equal(terms.element(row, k), old(terms.element(row, k)))));
      }
    }
  }
}
