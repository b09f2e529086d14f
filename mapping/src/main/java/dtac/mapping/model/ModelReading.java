package dtac.mapping.model;

import static java.util.Objects.requireNonNull;

import dtac.front.lower.OpenProcedure;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reading of a member's inputs, and of the objects that they lead to, from a model. */
final class ModelReading {
  /** From this depth on, a reference is null if it can be. */
  private static final int USUAL_DEPTH = 1;

  private static final int MOST_OBJECTS = 12;

  private record Place(String path, Type type, Term term, int depth) {}

  private final OpenProcedure open;
  private final Prelude prelude;
  private final Probes probes;
  private final ModelValues values;
  private final Deque<Place> places = new ArrayDeque<>();
  private final Map<Term, String> paths = new HashMap<>();
  private final Map<String, String> inputs = new LinkedHashMap<>();

  private ModelReading(OpenProcedure open, Probes probes) {
    this.open = open;
    this.prelude = open.prelude();
    this.probes = probes;
    this.values = new ModelValues(prelude, probes, (type, term) -> reference(type, term, null));
  }

  static Map<String, String> read(OpenProcedure open, Probes probes) {
    return new ModelReading(open, probes).all();
  }

  private Map<String, String> all() {
    open.inputs().forEach(in -> places.add(new Place(in.name(), in.type(), in.term(), 0)));
    // A collection of objects comes last, when those that have a path are known by it.
    List<Place> collections = new ArrayList<>();
    while (!places.isEmpty()) {
      Place place = places.remove();
      if (prelude.types.isReference(place.type)) {
        put(place, reference(place.type, place.term, place));
      } else if (holdsReferences(place.type)) {
        collections.add(place);
      } else {
        put(place, values.read(place.type, place.term));
      }
    }
    collections.forEach(place -> put(place, values.read(place.type, place.term)));
    return inputs;
  }

  private void put(Place place, @Nullable String text) {
    if (text != null) {
      inputs.put(place.path, text);
    }
  }

  private boolean holdsReferences(Type type) {
    return prelude.types.isReference(type)
        || prelude.types.base(type).arguments().stream().anyMatch(this::holdsReferences);
  }

  /** An object inside another value has no place, so its fields are left out. */
  private @Nullable String reference(Type type, Term term, @Nullable Place place) {
    Term isNull = TermFactory.eq(term, HeapTheory.NULL);
    boolean nullable = prelude.types.isNullable(type);
    if (probes.meet(term) && nullable && place != null && place.depth >= USUAL_DEPTH) {
      probes.wishShape(List.of(isNull));
    }
    if (probes.holds(isNull)) {
      return nullable ? "null" : null;
    }
    Term identity = probes.value(term);
    if (identity != null && paths.containsKey(identity)) {
      return paths.get(identity);
    }
    if (identity == null && place != null && place.depth > 0 && (nullable || place.depth > 1)) {
      return null;
    }
    Type base = prelude.types.base(type);
    String text =
        base instanceof Type.Array array
            ? rows(array, term, List.of())
            : object((Type.Reference) base, term, place);
    if (text != null && identity != null && place != null) {
      paths.put(identity, place.path);
    }
    return text;
  }

  private @Nullable String rows(Type.Array type, Term array, List<Term> indices) {
    if (indices.size() == type.rank()) {
      return values.read(
          type.element(), open.fields().element(type, Environment.HEAP, array, indices));
    }
    return values.list(
        prelude.heaps().length(array, indices.size()),
        index -> rows(type, array, Stream.concat(indices.stream(), Stream.of(index)).toList()));
  }

  private @Nullable String object(Type.Reference type, Term object, @Nullable Place place) {
    if (!type.id().equals(Id.OBJECT)
        && !(prelude.program.type(type.id()) instanceof TypeDecl.ClassType declared
            && !declared.isTrait())) {
      return null;
    }
    if (place != null && paths.size() < MOST_OBJECTS) {
      for (Type ancestor : prelude.types.ancestors(type)) {
        addFields(ancestor, object, place);
      }
    }
    return "new " + type.id().name();
  }

  private void addFields(Type owner, Term object, Place place) {
    Program program = prelude.program;
    Id id = requireNonNull(owner.declaration());
    for (Id member : program.type(id).members()) {
      if (program.member(member) instanceof Member.Field field
          && field.receiverType() != null
          && field.value() == null) {
        places.add(
            new Place(
                place.path + "." + member.name(),
                field.type().substitute(program.instance(id, owner.arguments())),
                open.fields().value(field, owner.arguments(), Environment.HEAP, object),
                place.depth + 1));
      }
    }
  }
}
