package dtac.mapping.model;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.or;

import dtac.front.lower.prelude.Bag;
import dtac.front.lower.prelude.Datatypes;
import dtac.front.lower.prelude.Maps;
import dtac.front.lower.prelude.Multisets;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.prelude.Seqs;
import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads values from a model as Dafny text, and wishes them small. It gives null for one that the
 * model does not tell in full, but still meets the terms of all its parts.
 */
final class ModelValues {
  /** Reads an object or an array. */
  interface References {
    @Nullable String read(Type type, Term term);
  }

  private static final List<Integer> MAGNITUDES = List.of(3, 16, 1000);
  private static final int USUAL_LENGTH = 3;
  private static final int LONGEST = 200;
  private static final List<Integer> LENGTHS = List.of(USUAL_LENGTH, 8, 24, LONGEST);
  private static final int LARGEST_SET = 6;

  /** From this depth on, a datatype's value has no part of a datatype if it can do without. */
  private static final int USUAL_DEPTH = 2;

  private static final int DEEPEST = 10;
  private static final int MOST_VALUES = 600;

  private final Prelude prelude;
  private final Types types;
  private final Probes probes;
  private final References references;

  /** The integers that stand for the values of type parameters. */
  private final Map<Term, Integer> numbers = new HashMap<>();

  private int depth;
  private int count;

  ModelValues(Prelude prelude, Probes probes, References references) {
    this.prelude = prelude;
    this.types = prelude.types;
    this.probes = probes;
    this.references = references;
  }

  @Nullable String read(Type type, Term term) {
    if (++count > MOST_VALUES || types.isTraitValue(type)) {
      return null;
    }
    if (types.isEmptyBits(type)) {
      return "0";
    }
    if (types.isReference(type)) {
      return references.read(type, term);
    }
    Type base = types.base(type);
    if (base instanceof Type.Collection collection) {
      return collection(collection, term);
    } else if (base instanceof Type.MapOf map) {
      return map(map, term);
    } else if (types.isDatatype(base)) {
      return datatype((Type.Named) base, term);
    }
    return base == Type.Basic.CHAR ? character(term) : scalar(base, term);
  }

  private @Nullable String scalar(Type type, Term term) {
    if (probes.meet(term) && term.sort() == Sort.Basic.INT) {
      probes.wishRange(MAGNITUDES.stream().map(most -> between(-most, term, most)).toList());
    }
    Term value = probes.value(term);
    if (value != null && type instanceof Type.Parameter) {
      numbers.putIfAbsent(value, numbers.size());
      return String.valueOf(numbers.get(value));
    }
    return value == null ? null : LiteralText.of(value);
  }

  private @Nullable String character(Term term) {
    Term code = prelude.arithmetic.code(term);
    if (probes.meet(code)) {
      probes.wishRange(List.of(between('a', code, 'z'), between(' ', code, '~')));
    }
    int value = probes.count(code, Character.MAX_CODE_POINT);
    return value < 0 ? null : LiteralText.character(value, prelude.arithmetic.isUtf16());
  }

  private @Nullable String collection(Type.Collection type, Term term) {
    if (type.kind() == Type.Collection.Kind.SEQ) {
      Seqs seqs = prelude.seqs(type);
      return list(seqs.size(term), index -> read(type.element(), seqs.index(term, index)));
    }
    String start =
        switch (type.kind()) {
          case ISET -> "iset{";
          case MULTISET -> "multiset{";
          default -> "{";
        };
    List<Term> members = members((Bag) prelude.container(type), term, type.element());
    return members == null
        ? null
        : join(start, members, member -> read(type.element(), member), "}");
  }

  /** A sequence, or one dimension of an array. */
  @Nullable String list(Term size, Function<Term, @Nullable String> element) {
    if (probes.meet(size)) {
      probes.wishShape(LENGTHS.stream().map(most -> between(0, size, most)).toList());
      if (probes.value(size) == null && depth == 0) {
        // Meeting these before the first model saves a search.
        depth++;
        join("", indices(USUAL_LENGTH), element, "");
        depth--;
      }
    }
    int length = probes.count(size, LONGEST);
    return length < 0 ? null : join("[", indices(length), element, "]");
  }

  private static List<Term> indices(int length) {
    return IntStream.range(0, length).mapToObj(TermFactory::integer).toList();
  }

  private @Nullable String map(Type.MapOf type, Term term) {
    Maps maps = prelude.maps(type);
    List<Term> keys = members(maps.keySets(), maps.keys(term), type.key());
    Function<Term, @Nullable String> entry =
        key -> {
          String from = read(type.key(), key);
          String to = read(type.value(), maps.get(term, key));
          return from == null || to == null ? null : from + " := " + to;
        };
    return keys == null ? null : join(type.finite() ? "map[" : "imap[", keys, entry, "]");
  }

  /**
   * A model has a set's size and members only as far as they were asked for, and they need not
   * agree. So the set is wished to be a display, of unknown members.
   */
  private @Nullable List<Term> members(Bag bags, Term bag, Type element) {
    String name = Types.key(bag.sort());
    Term size = Theory.function("Listed#" + name, Sort.Basic.INT, bag.sort()).of(bag);
    List<Term> members = new ArrayList<>();
    for (int i = 0; i < LARGEST_SET; i++) {
      members.add(
          Theory.function("Listed" + i + "#" + name, types.sort(element), bag.sort()).of(bag));
    }
    if (probes.meet(size)) {
      List<Term> displays = new ArrayList<>();
      Term display = bags.empty();
      for (int i = 0; i <= LARGEST_SET; i++) {
        displays.add(and(eq(size, integer(i)), eq(bag, display)));
        display = i < LARGEST_SET ? bags.insert(display, members.get(i)) : display;
      }
      probes.wishShape(List.of(or(displays.subList(0, USUAL_LENGTH + 1)), or(displays)));
    }
    int listed = probes.count(size, LARGEST_SET);
    if (listed < 0) {
      return null;
    }
    Set<@Nullable Term> seen = new HashSet<>();
    return members.subList(0, listed).stream()
        .filter(member -> bags instanceof Multisets || seen.add(probes.value(member)))
        .toList();
  }

  private @Nullable String datatype(Type.Named type, Term term) {
    if (depth == DEEPEST || Types.tooDeep(type.arguments())) {
      return null;
    }
    Datatypes theory = prelude.datatypes(type);
    List<TypeDecl.Constructor> all = theory.constructors();
    if (probes.meet(term)) {
      probes.state(theory.hasConstructor(term));
      all.forEach(one -> probes.meet(theory.is(one.name(), term)));
      List<Term> leaves =
          all.stream()
              .filter(one -> partTypes(type, one).stream().noneMatch(this::holdsDatatypes))
              .map(one -> theory.is(one.name(), term))
              .toList();
      if (depth >= USUAL_DEPTH && all.size() > 1) {
        if (!leaves.isEmpty() && leaves.size() < all.size()) {
          probes.wishShape(List.of(or(leaves)));
        }
        // What this model says of a term that it has not seen may go on without end.
        return null;
      }
    }
    for (TypeDecl.Constructor constructor : all) {
      if (all.size() == 1 || probes.holds(theory.is(constructor.name(), term))) {
        return constructed(type, constructor, term);
      }
    }
    return null;
  }

  private @Nullable String constructed(
      Type.Named type, TypeDecl.Constructor constructor, Term term) {
    List<Type> parts = partTypes(type, constructor);
    boolean tuple = Tuples.isTuple(type.id());
    if (parts.isEmpty() && !tuple) {
      return constructor.name();
    }
    depth++;
    String text =
        join(
            tuple ? "(" : constructor.name() + "(",
            IntStream.range(0, parts.size()).boxed().toList(),
            at -> read(parts.get(at), prelude.datatypes(type).field(constructor, at, term)),
            ")");
    depth--;
    return text;
  }

  private List<Type> partTypes(Type.Named type, TypeDecl.Constructor constructor) {
    Map<Type.Parameter, Type> instance = prelude.program.instance(type.id(), type.arguments());
    return constructor.fields().stream()
        .map(field -> field.variable().type().substitute(instance))
        .toList();
  }

  private boolean holdsDatatypes(Type type) {
    return types.isDatatype(type)
        || types.base(type).arguments().stream().anyMatch(this::holdsDatatypes);
  }

  private static <T> @Nullable String join(
      String start, List<T> parts, Function<T, @Nullable String> text, String end) {
    StringJoiner joined = new StringJoiner(", ", start, end);
    boolean whole = true;
    for (T part : parts) {
      String one = text.apply(part);
      whole &= one != null;
      joined.add(one);
    }
    return whole ? joined.toString() : null;
  }

  private static Term between(int low, Term value, int high) {
    return and(le(integer(low), value), le(value, integer(high)));
  }
}
