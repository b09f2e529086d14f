package dtac.front.lower.chains;

import dtac.front.lower.theory.LiteralMarks;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermRewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads through assignments. A read of the heap or of a wide record passes over the writes to what
 * is plainly another place, and becomes the value of a write to the same place.
 */
public final class StoreForwarding extends TermRewriter {
  /**
   * That a heap or record is the one {@code before} with a value at a place, which is null unless
   * it is a constant.
   */
  private record Store(Term before, @Nullable Term object, @Nullable Term place, Term value) {}

  private final Function<Term, @Nullable Term> definitions;
  private final Map<Term, Optional<Store>> stores = new HashMap<>();
  private final IdentityHashMap<Store, Term> values = new IdentityHashMap<>();

  /** The function gives the value that was assigned to a variable, or null. */
  public StoreForwarding(Function<Term, @Nullable Term> definitions) {
    this.definitions = definitions;
  }

  @Override
  protected @Nullable Term before(Term term) {
    // A trigger and the body must keep the same terms.
    return term instanceof Term.Quantifier ? term : null;
  }

  @Override
  protected Term after(Term term) {
    String name = nameOf(term);
    List<Term> parts = Subterms.parts(term);
    if (name.equals("Get") && nameOf(parts.get(0)).equals("FieldsOf")) {
      List<Term> owner = Subterms.parts(parts.get(0));
      Term place = constantField(parts.get(1));
      return place == null
          ? term
          : read(
              owner.get(0),
              owner.get(1),
              place,
              heap -> withFirst(term, withFirst(parts.get(0), heap)));
    }
    if (name.startsWith("Part#") && store(parts.get(0)) != null) {
      // A field of a wide record has its position at the end of its name.
      Term place = TermFactory.integer(Long.parseLong(name.substring(name.lastIndexOf('#') + 1)));
      return read(parts.get(0), null, place, record -> withFirst(term, record));
    }
    return term;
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
    Term value = values.get(store);
    if (value == null) {
      value = rewrite(store.value);
      values.put(store, value);
    }
    return value;
  }

  private @Nullable Store store(Term state) {
    return stores
        .computeIfAbsent(
            state,
            key -> {
              Term assigned = definitions.apply(key);
              Term made = LiteralMarks.bare(assigned == null ? key : assigned);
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
