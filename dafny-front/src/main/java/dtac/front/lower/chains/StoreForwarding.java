package dtac.front.lower.chains;

import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Types;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermRewriter;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads through assignments. A read of the heap or of a wide record passes over the writes to what
 * is plainly another place, and becomes the value of a write to the same place. The length of a
 * sequence passes over its updates.
 */
public final class StoreForwarding extends TermRewriter {
  /**
   * That a heap or record is the one {@code before} with a value at a place, which is null unless
   * it is a constant.
   */
  private record Store(Term before, @Nullable Term object, @Nullable Term place, Term value) {}

  private static final String ELEMENT = "Element#1";

  private final Function<Term, List<Term>> definitions;
  private final Map<Term, Optional<Store>> stores = new HashMap<>();
  private final Map<Term, Term> sameLength = new HashMap<>();
  private final IdentityHashMap<Store, Term> values = new IdentityHashMap<>();

  /**
   * The function gives the values of which a variable has one: its own if it was assigned, several
   * after a join.
   */
  public StoreForwarding(Function<Term, List<Term>> definitions) {
    this.definitions = definitions;
  }

  @Override
  protected @Nullable Term before(Term term) {
    // Triggers stay as they are.
    return term instanceof Term.Quantifier one
        ? new Term.Quantifier(
            one.universal(),
            one.variables(),
            one.triggers(),
            rewrite(one.body()),
            one.weight(),
            one.origin())
        : null;
  }

  @Override
  protected Term after(Term term) {
    String name = nameOf(term);
    List<Term> parts = Subterms.parts(term);
    if (name.equals("Get") && nameOf(parts.get(0)).equals("FieldsOf")) {
      List<Term> owner = Subterms.parts(parts.get(0));
      Term place = constantField(parts.get(1));
      UnaryOperator<Term> readIn = heap -> withFirst(term, withFirst(parts.get(0), heap));
      if (place != null) {
        return read(owner.get(0), owner.get(1), place, readIn);
      }
      return nameOf(parts.get(1)).equals(ELEMENT)
          ? readAnywhere(owner.get(0), owner.get(1), Subterms.parts(parts.get(1)).get(0), readIn)
          : term;
    }
    if (name.startsWith("Size#SEQ<")) {
      return withFirst(term, beforeUpdates(parts.get(0)));
    }
    if (name.startsWith("Part#") && store(parts.get(0)) != null) {
      // A field of a wide record has its position at the end of its name.
      Term place = TermFactory.integer(Long.parseLong(name.substring(name.lastIndexOf('#') + 1)));
      return read(parts.get(0), null, place, record -> withFirst(term, record));
    }
    return term;
  }

  /**
   * The terms of which an integer equals one, a step back through assignments and joins; none if it
   * is not known.
   */
  public List<Term> earlierValues(Term integer) {
    String name = nameOf(integer);
    if (name.isEmpty()) {
      return definitions.apply(integer);
    }
    if (LiteralMarks.isMark(((Term.Apply) integer).operator())) {
      return Subterms.parts(integer);
    }
    if (name.startsWith("Size#SEQ<")) {
      return earlierLengths(integer, Subterms.parts(integer).get(0));
    }
    Term cell = name.startsWith("Unbox#") ? Subterms.parts(integer).get(0) : integer;
    if (nameOf(cell).equals("Box#" + Types.key(integer.sort()))) {
      return Subterms.parts(cell);
    }
    if (!nameOf(cell).equals("Get") || !nameOf(Subterms.parts(cell).get(0)).equals("FieldsOf")) {
      return List.of();
    }
    Term fields = Subterms.parts(cell).get(0);
    List<Term> heaps = definitions.apply(Subterms.parts(fields).get(0));
    if (heaps.size() > 1) {
      return heaps.stream()
          .map(heap -> withFirst(integer, withFirst(cell, withFirst(fields, heap))))
          .toList();
    }
    Term forwarded = after(cell);
    return forwarded.equals(cell) ? List.of() : List.of(withFirst(integer, forwarded));
  }

  private List<Term> earlierLengths(Term length, Term sequence) {
    List<Term> parts = Subterms.parts(sequence);
    String name = nameOf(sequence);
    return switch (name.substring(0, name.indexOf('#') + 1)) {
      case "Empty#" -> List.of(TermFactory.ZERO);
      case "Append#" -> List.of(TermFactory.add(withFirst(length, parts.get(0)), TermFactory.ONE));
      case "Concat#" ->
          List.of(
              TermFactory.add(withFirst(length, parts.get(0)), withFirst(length, parts.get(1))));
      case "Update#", "Lit#" -> List.of(withFirst(length, parts.get(0)));
      default ->
          definitions.apply(sequence).stream().map(value -> withFirst(length, value)).toList();
    };
  }

  private Term read(Term state, @Nullable Term object, Term place, UnaryOperator<Term> readIn) {
    Term earliest = state;
    Store store = store(state);
    while (store != null && store.place != null && !store.place.equals(place)) {
      earliest = store.before;
      store = store(earliest);
    }
    if (store == null || store.place == null || !Objects.equals(store.object, object)) {
      return readIn.apply(earliest);
    }
    return stored(store);
  }

  /** After many writes to constant indices of one array, any index finds its value by halving. */
  private Term readAnywhere(Term heap, Term array, Term index, UnaryOperator<Term> readIn) {
    NavigableMap<BigInteger, Store> latest = new TreeMap<>();
    Term earliest = heap;
    for (Store store = store(heap);
        store != null
            && store.place != null
            && nameOf(store.place).equals(ELEMENT)
            && array.equals(store.object);
        store = store(earliest)) {
      latest.putIfAbsent(((Term.Whole) Subterms.parts(store.place).get(0)).value(), store);
      earliest = store.before;
    }
    return latest.size() <= BackwardAxioms.SHORT_CHAIN
        ? readIn.apply(heap)
        : choose(index, List.copyOf(latest.entrySet()), readIn.apply(earliest));
  }

  private Term choose(Term index, List<Map.Entry<BigInteger, Store>> writes, Term otherwise) {
    int half = writes.size() / 2;
    Term middle = TermFactory.integer(writes.get(half).getKey());
    return half == 0
        ? TermFactory.ite(
            TermFactory.eq(index, middle), stored(writes.get(0).getValue()), otherwise)
        : TermFactory.ite(
            TermFactory.lt(index, middle),
            choose(index, writes.subList(0, half), otherwise),
            choose(index, writes.subList(half, writes.size()), otherwise));
  }

  private Term stored(Store store) {
    Term value = values.get(store);
    if (value == null) {
      value = rewrite(store.value);
      values.put(store, value);
    }
    return value;
  }

  /** A sequence of the same length. */
  private Term beforeUpdates(Term sequence) {
    Term earliest = sameLength.get(sequence);
    if (earliest == null) {
      Term made = valueOf(sequence);
      earliest =
          nameOf(made).startsWith("Update#")
              ? beforeUpdates(Subterms.parts(made).get(0))
              : sequence;
      sameLength.put(sequence, earliest);
    }
    return earliest;
  }

  private Term valueOf(Term state) {
    List<Term> assigned = definitions.apply(state);
    return LiteralMarks.bare(assigned.size() == 1 ? assigned.get(0) : state);
  }

  private @Nullable Store store(Term state) {
    return stores
        .computeIfAbsent(
            state,
            key -> {
              Term made = valueOf(key);
              List<Term> parts = Subterms.parts(made);
              if (nameOf(made).equals("Write")) {
                return Optional.of(
                    new Store(
                        parts.get(0), parts.get(1), constantField(parts.get(2)), parts.get(3)));
              }
              return nameOf(made).startsWith("With#")
                  ? Optional.of(new Store(parts.get(0), null, parts.get(1), parts.get(2)))
                  : Optional.empty();
            })
        .orElse(null);
  }

  /** A declared field, or an array's element at constant indices; otherwise null. */
  private static @Nullable Term constantField(Term field) {
    Term plain = LiteralMarks.withoutMarks(field);
    boolean isElement =
        nameOf(plain).startsWith("Element#")
            && Subterms.parts(plain).stream().allMatch(Term.Whole.class::isInstance);
    return isElement || nameOf(plain).startsWith("Field#") ? plain : null;
  }

  private static Term withFirst(Term application, Term first) {
    List<Term> arguments = new ArrayList<>(Subterms.parts(application));
    arguments.set(0, first);
    return new Term.Apply(((Term.Apply) application).operator(), arguments, application.sort());
  }

  /** The name of the function that a term applies, or nothing. */
  static String nameOf(Term term) {
    return term instanceof Term.Apply apply
            && apply.operator() instanceof dtac.ivl.Function function
        ? function.name()
        : "";
  }
}
