package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.ONE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.lt;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;
import static dtac.ivl.TermFactory.within;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Type;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The values of displays and string literals. A short one is built element by element, as in Dafny.
 * The solver follows such a chain only some 40 steps, so a long one is a single function of all its
 * elements, whose axioms reach any of them at once.
 */
public final class DisplayValues {
  private static final int LONGEST_CHAIN = 32;
  private static final int FEW_UNKNOWNS = 8;

  /** How many members of a long set are offered to triggers unasked: as many as a chain offers. */
  private static final int OFFERED_MEMBERS = 44;

  private static final Sort INT = Sort.Basic.INT;

  private final Prelude prelude;
  private final Theory theory;
  private final Set<Term> counted = new HashSet<>();

  DisplayValues(Prelude prelude) {
    this.prelude = prelude;
    this.theory = prelude.theory;
  }

  /** A sequence, set or multiset. */
  public Term of(Type type, List<Term> elements) {
    Container container = prelude.container(type);
    if (elements.size() <= LONGEST_CHAIN) {
      return chain(container, container.empty(), elements);
    }
    if (container instanceof Seqs seqs) {
      return flat(type, elements, any -> stateSeq(type, seqs, any));
    }
    if (container instanceof Multisets multisets) {
      return flat(type, elements, any -> stateMultiset(multisets, any));
    }
    Map<Boolean, List<Term>> byConstant =
        elements.stream()
            .collect(Collectors.partitioningBy(element -> ConstantTerms.of(element) != null));
    List<Term> others = requireNonNull(byConstant.get(false));
    if (!others.isEmpty() && others.size() <= FEW_UNKNOWNS) {
      // The constants stay together, so that they can be counted.
      return chain(container, of(type, requireNonNull(byConstant.get(true))), others);
    }
    Term set = flat(type, elements, any -> stateSet(container, any));
    if (prelude.types.is(Type.Collection.Kind.SET, type)) {
      stateSize(container, set, elements);
    }
    return set;
  }

  private static Term chain(Container container, Term start, List<Term> elements) {
    Term chain = start;
    for (Term element : elements) {
      chain =
          container instanceof Bag bag
              ? bag.insert(chain, element)
              : ((Seqs) container).append(chain, element);
    }
    return chain;
  }

  /** A map, from keys and values in turn. Of two equal keys the later counts. */
  public Term ofMap(Type type, List<Term> parts) {
    Maps maps = prelude.maps(type);
    if (parts.size() <= 2 * LONGEST_CHAIN) {
      Term chain = maps.empty();
      for (int i = 0; i < parts.size(); i += 2) {
        chain = maps.update(chain, parts.get(i), parts.get(i + 1));
      }
      return chain;
    }
    Term map = flat(type, parts, any -> stateMap(maps, any));
    List<Term> keys = everyOther(parts, 0);
    if (ConstantTerms.countDistinct(keys) < keys.size()) {
      Function function = (Function) ((Term.Apply) map).operator();
      theory.once(function.name() + ".last", () -> stateLastKeyCounts(maps, ofVariables(function)));
    }
    if (((Type.MapOf) prelude.types.base(type)).finite()) {
      stateSize(maps, map, keys);
    }
    return map;
  }

  private Term flat(Type type, List<Term> parts, Consumer<Term.Apply> statesAxioms) {
    Sort sort = prelude.types.sort(type);
    Function display =
        new Function(
            "Display" + parts.size() + "#" + Types.key(sort),
            parts.stream().map(Term::sort).toList(),
            sort);
    theory.once(display.name(), () -> statesAxioms.accept(ofVariables(display)));
    return display.of(parts);
  }

  private static Term.Apply ofVariables(Function display) {
    List<Term> variables = new ArrayList<>();
    display
        .parameters()
        .forEach(part -> variables.add(new Term.Variable("e" + variables.size(), part)));
    return (Term.Apply) display.of(variables);
  }

  /** The elements are stated as items, which no quantifier of the program has for a trigger. */
  private void stateSeq(Type type, Seqs seqs, Term.Apply display) {
    List<Term> elements = display.arguments();
    Sort element = elements.get(0).sort();
    String name = Types.key(seqs.sort);
    Function item = Theory.function("Item#" + name, element, seqs.sort, INT);
    Function sized = Theory.function("Sized#" + name, Sort.Basic.BOOL, seqs.sort, INT);
    Term count = integer(elements.size());
    List<Term> facts =
        new ArrayList<>(List.of(eq(seqs.size(display), count), sized.of(display, count)));
    for (int i = 0; i < elements.size(); i++) {
      facts.add(eq(item.of(display, integer(i)), elements.get(i)));
    }
    theory.axiom("display.seq", and(facts), on(display));
    stateMembers(seqs, display, elements);
    theory.once(item.name(), () -> stateSearch(seqs, item, sized));
    Type bag = new Type.Collection(Type.Collection.Kind.MULTISET, prelude.types.element(type));
    Function ofSeq = Multisets.ofSeq(prelude.types.sort(bag), seqs.sort);
    theory.whenStated(
        ofSeq.name(),
        () ->
            theory.axiom(
                "display.seq.multiset",
                eq(ofSeq.of(display), of(bag, elements)),
                on(ofSeq.of(display))));
  }

  /**
   * An index finds its item by halving, so a known one costs a few steps and any other a case each.
   */
  private void stateSearch(Seqs seqs, Function item, Function sized) {
    Function search =
        Theory.function("Search#" + Types.key(seqs.sort), item.result(), seqs.sort, INT, INT, INT);
    Term s = new Term.Variable("s", seqs.sort);
    Term i = new Term.Variable("i", INT);
    Term low = new Term.Variable("low", INT);
    Term high = new Term.Variable("high", INT);
    theory.axiom(
        "display.seq.at",
        implies(
            and(sized.of(s, high), within(ZERO, i, high)),
            eq(seqs.index(s, i), search.of(s, i, ZERO, high))),
        on(sized.of(s, high), seqs.index(s, i)));
    Term found = search.of(s, i, low, high);
    Term middle = TermFactory.apply(Primitive.DIV, INT, add(low, high), integer(2));
    theory.axiom(
        "display.seq.search",
        0,
        ite(
            le(high, add(low, ONE)),
            eq(found, item.of(s, low)),
            ite(
                lt(i, middle),
                eq(found, search.of(s, i, low, middle)),
                eq(found, search.of(s, i, middle, high)))),
        List.of(on(found)));
  }

  private void stateSet(Container sets, Term.Apply display) {
    List<Term> elements = display.arguments();
    stateMembers(sets, display, elements);
    List<Term> offered =
        elements.subList(Math.max(0, elements.size() - OFFERED_MEMBERS), elements.size());
    theory.axiom(
        "display.set",
        and(offered.stream().map(member -> sets.contains(display, member)).toList()),
        on(display));
  }

  private void stateMultiset(Multisets multisets, Term.Apply display) {
    List<Term> elements = display.arguments();
    Term x = new Term.Variable("x", elements.get(0).sort());
    Term count = multisets.count(display, x);
    theory.axiom("display.multiset", eq(count, occurrences(x, elements)), on(count));
    theory.axiom(
        "display.multiset.size",
        eq(multisets.size(display), integer(elements.size())),
        on(display));
    stateMembers(multisets, display, elements);
  }

  private static Term occurrences(Term x, List<Term> elements) {
    int half = elements.size() / 2;
    return half == 0
        ? ite(eq(x, elements.get(0)), ONE, ZERO)
        : add(
            occurrences(x, elements.subList(0, half)),
            occurrences(x, elements.subList(half, elements.size())));
  }

  /** This tells all of a map whose keys the solver knows to differ. */
  private void stateMap(Maps maps, Term.Apply display) {
    List<Term> keys = everyOther(display.arguments(), 0);
    List<Term> values = everyOther(display.arguments(), 1);

    Term x = new Term.Variable("x", keys.get(0).sort());
    Term value = maps.get(display, x);
    List<Term> entries =
        IntStream.range(0, keys.size())
            .mapToObj(i -> and(eq(x, keys.get(i)), eq(value, values.get(i))))
            .toList();
    Term isKey = maps.contains(display, x);
    theory.axiom(
        "display.map", ite(isKey, or(entries), not(isAmong(x, keys))), on(isKey), on(value));
  }

  private void stateLastKeyCounts(Maps maps, Term.Apply display) {
    List<Term> keys = everyOther(display.arguments(), 0);
    Term x = new Term.Variable("x", keys.get(0).sort());
    Term value = maps.get(display, x);
    theory.axiom(
        "display.map.last", lookUp(x, value, keys, everyOther(display.arguments(), 1)), on(value));
  }

  /** That the value is that of the last key which is {@code x}, if there is one. */
  private static Term lookUp(Term x, Term value, List<Term> keys, List<Term> values) {
    int all = keys.size();
    int half = all / 2;
    return half == 0
        ? implies(eq(x, keys.get(0)), eq(value, values.get(0)))
        : ite(
            isAmong(x, keys.subList(half, all)),
            lookUp(x, value, keys.subList(half, all), values.subList(half, all)),
            lookUp(x, value, keys.subList(0, half), values.subList(0, half)));
  }

  private void stateMembers(Container container, Term display, List<Term> members) {
    Term x = new Term.Variable("x", members.get(0).sort());
    theory.axiom(
        "display.member",
        eq(container.contains(display, x), isAmong(x, members)),
        on(container.probe(display, x)));
  }

  private static Term isAmong(Term x, List<Term> members) {
    return or(members.stream().map(member -> eq(x, member)).toList());
  }

  /** Constants are counted here, as the solver would compare each pair. */
  private void stateSize(Container container, Term display, List<Term> members) {
    Function function = (Function) ((Term.Apply) display).operator();
    theory.once(
        function.name() + ".size",
        () -> {
          Term size = container.size(ofVariables(function));
          theory.axiom(
              "display.size.bounds",
              and(le(ONE, size), le(size, integer(members.size()))),
              on(size));
        });
    int count = ConstantTerms.countDistinct(members);
    if (count > 0 && counted.add(display)) {
      List<Term> parts = new ArrayList<>(Subterms.parts(display));
      for (int i = 1; container instanceof Maps && i < parts.size(); i += 2) {
        parts.set(i, new Term.Variable("e" + i, parts.get(i).sort()));
      }
      Term size = container.size(function.of(parts));
      Term fact = eq(size, integer(count));
      theory.axiomFor(
          "display.size",
          Theory.forAll(fact, size),
          function,
          (Function) ((Term.Apply) size).operator());
    }
  }

  private static List<Term> everyOther(List<Term> terms, int first) {
    return IntStream.range(0, terms.size() / 2).mapToObj(i -> terms.get(2 * i + first)).toList();
  }
}
