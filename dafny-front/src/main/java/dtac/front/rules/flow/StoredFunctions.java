package dtac.front.rules.flow;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Components;
import dtac.front.analysis.Walker;
import dtac.front.source.Diagnostic;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * No function value can fetch itself from an object and apply itself.
 *
 * <p>A function value holds only values that were made before it, so it can meet itself only by
 * fetching from a field or an array. That takes either a function that reads the heap, or a
 * constant of an object that it finds in its arguments. Such recursion has no termination check. So
 * it is an error if a function value lies on a cycle of calls and applications, and reaches a fetch
 * of one of these two kinds whose type admits it. An application is taken to run every function
 * value that its type admits.
 */
final class StoredFunctions {
  private static final String NO_FETCHES = "no fetches";
  private static final String NO_VALUES = "no values";
  private static final String NO_CLOSING = "no closing fetch";
  private static final String NO_SEARCH = "no value meets a closing fetch";
  private static final String SEARCHED = "searched ";

  private sealed interface Node {}

  private record Declared(Id id) implements Node {}

  /** One aspect of a function value, by its place in {@code values}. */
  private record Value(int index, Evaluation.Aspect aspect) implements Node {}

  private record Applied(Evaluation.Application application) implements Node {}

  /** All that decides whether a fetch may close a knot. One from an array has no field. */
  private record FetchKind(@Nullable Id field, Type type) {}

  private final Program program;
  private final Survey survey;
  private final TypeContents contents;
  private final Map<Id, List<Id>> overrides = new HashMap<>();
  private final Map<Node, Evaluation> evaluations = new HashMap<>();
  private final Map<Node, List<Node>> edges = new HashMap<>();
  private final List<Expr> closing;

  /** One fetch of each kind that this version or an earlier one has. */
  private final Map<FetchKind, Expr> kinds;

  /** The function values of some declarations, and their fetches of what may hold one. */
  private static final class Survey extends Walker {
    final List<Expr> values = new ArrayList<>();
    final List<Expr> fetches = new ArrayList<>();
    private final Program program;
    private final TypeRelations types;

    Survey(Program program, List<Id> declarations) {
      this.program = program;
      this.types = TypeRelations.of(program);
      declarations.forEach(id -> declaration(program.declaration(id)));
    }

    @Override
    public void expr(Expr e) {
      if (e instanceof Expr.Lambda || e instanceof Expr.FunctionValue) {
        values.add(e);
      } else if (Evaluation.isFetch(program, types, e) && !isPlain(e.type())) {
        fetches.add(e);
      }
      super.expr(e);
    }

    private boolean isPlain(Type type) {
      return TypeRelations.isReference(type)
          || type instanceof Type.Basic
          || type instanceof Type.BitVector
          || ((type instanceof Type.Collection || type instanceof Type.MapOf)
              && type.arguments().stream().allMatch(this::isPlain));
    }
  }

  private StoredFunctions(Program program, Survey survey, TypeContents contents) {
    this(program, survey, contents, Map.of(), false);
  }

  /** The earlier fetches have not closed a knot, but may if types hold more than they did. */
  private StoredFunctions(
      Program program,
      Survey survey,
      TypeContents contents,
      Map<FetchKind, Expr> earlier,
      boolean holdsMore) {
    this.program = program;
    this.survey = survey;
    this.contents = contents;
    this.kinds = new HashMap<>(earlier);
    survey.fetches.forEach(
        fetch ->
            kinds.putIfAbsent(
                new FetchKind(
                    fetch instanceof Expr.Field use ? use.target().member() : null, fetch.type()),
                fetch));
    this.closing =
        Stream.concat(
                survey.fetches.stream(), holdsMore ? earlier.values().stream() : Stream.empty())
            .filter(this::mayCloseAKnot)
            .toList();
  }

  /**
   * One that knows the changed declarations beside all that this one does. It tells only whether
   * some fetch may close a knot, which takes no walk through the program.
   */
  private StoredFunctions widened(Program later, List<Id> changed, Survey added) {
    List<Instance> instances = Instance.in(later, changed);
    TypeContents same = contents.in(later, instances);
    return new StoredFunctions(
        later, added, same != null ? same : contents.with(later, instances), kinds, same == null);
  }

  /**
   * What the check of a program came to.
   *
   * @param search null if the program lacks either of the two things that a knot needs
   */
  record Outcome(
      List<Diagnostic> errors,
      boolean hasValues,
      boolean hasFetches,
      @Nullable StoredFunctions search) {
    /** Gives what {@link #staysWithin} asks for. It must be that of a whole check. */
    void describe(Consumer<String> facts) {
      if (search == null) {
        facts.accept(hasFetches ? NO_VALUES : NO_FETCHES);
      } else {
        search.describe(facts);
        search.contents.describe(facts);
      }
    }

    /** The outcome for a later program, if it surely has no error either. */
    @Nullable Outcome after(Program later, List<Id> changed, boolean definitionsStay) {
      Survey added = new Survey(later, changed);
      boolean values = hasValues || !added.values.isEmpty();
      boolean fetches = hasFetches || !added.fetches.isEmpty();
      if (search == null) {
        return values && fetches ? null : new Outcome(errors, values, fetches, null);
      }
      if (definitionsStay && search.closing.isEmpty()) {
        StoredFunctions wider = search.widened(later, changed, added);
        return wider.closing.isEmpty() ? new Outcome(errors, true, true, wider) : null;
      }
      return definitionsStay && search.covers(later, changed, added) ? this : null;
    }
  }

  static Outcome check(Program program, Supplier<List<Instance>> instances) {
    Survey survey = new Survey(program, program.declarations());
    if (survey.values.isEmpty() || survey.fetches.isEmpty()) {
      return new Outcome(List.of(), !survey.values.isEmpty(), !survey.fetches.isEmpty(), null);
    }
    StoredFunctions search =
        new StoredFunctions(program, survey, new TypeContents(program, instances.get()));
    return new Outcome(search.knots(), true, true, search);
  }

  /** Whether the changed declarations stay clear of all that this search has looked at. */
  private boolean covers(Program later, List<Id> changed, Survey added) {
    TypeContents same = contents.in(later, Instance.in(later, changed));
    if (same == null) {
      return false;
    }
    StoredFunctions next = new StoredFunctions(later, added, same);
    return next.closing.isEmpty()
        && (edges.isEmpty()
            || (added.values.isEmpty()
                && changed.stream()
                    .noneMatch(
                        id ->
                            edges.containsKey(new Declared(id))
                                || (later.declaration(id) instanceof Member.Callable member
                                    && member.overrides() != null))))
        && closing.stream()
            .noneMatch(
                fetch -> added.values.stream().anyMatch(value -> next.mayGive(fetch, value)));
  }

  private List<Diagnostic> knots() {
    for (Id id : program.declarations()) {
      if (program.declaration(id) instanceof Member.Callable member && member.overrides() != null) {
        overrides.computeIfAbsent(member.overrides(), unused -> new ArrayList<>()).add(id);
      }
    }
    List<Diagnostic> found = new ArrayList<>();
    for (int i = 0; !closing.isEmpty() && i < survey.values.size(); i++) {
      Expr value = survey.values.get(i);
      Set<Expr> own = Collections.newSetFromMap(new IdentityHashMap<>());
      closing.stream().filter(each -> mayGive(each, value)).forEach(own::add);
      Expr fetch = own.isEmpty() ? null : fetchOnCycle(i, own);
      if (fetch != null) {
        found.add(
            new Diagnostic(
                Diagnostic.Kind.RESOLUTION,
                value.span(),
                "this function may be stored where it finds and applies itself, through '%s', and so recurse without a termination check (dtac is stricter than Dafny here; pass the stored function as a parameter, or keep the functions in a datatype)"
                    .formatted(fetch.span().text())));
      }
    }
    return found;
  }

  private boolean mayCloseAKnot(Expr fetch) {
    return isInOwnArguments(fetch)
        || contents.functionsIn(fetch.type()).stream()
            .anyMatch(stored -> stored.kind() == Type.Arrow.Kind.GENERAL);
  }

  private boolean mayGive(Expr fetch, Expr value) {
    boolean reads =
        contents.functionsIn(value.type()).stream()
            .anyMatch(own -> own.kind() == Type.Arrow.Kind.GENERAL);
    List<Type.Arrow> met =
        contents.functionsIn(fetch.type()).stream()
            .filter(stored -> contents.mayMeet(stored, value.type()))
            .toList();
    return !met.isEmpty()
        && ((reads && met.stream().anyMatch(stored -> stored.kind() == Type.Arrow.Kind.GENERAL))
            || isInOwnArguments(fetch));
  }

  /** A curried function may get the object at one step and use it at the next. */
  private boolean isInOwnArguments(Expr fetch) {
    return fetch instanceof Expr.Field use
        && !((Member.Field) program.member(use.target().member())).mutable()
        && contents.functionsIn(fetch.type()).stream()
            .anyMatch(
                step ->
                    contents.canBeGiven(step, requireNonNull(use.target().member().ownerType())));
  }

  private @Nullable Expr fetchOnCycle(int index, Set<Expr> fetches) {
    for (Evaluation.Aspect aspect : Evaluation.Aspect.values()) {
      Node start = new Value(index, aspect);
      List<List<Node>> reached = Components.of(List.of(start), this::successors);
      if (reached.get(reached.size() - 1).size() > 1) {
        for (Node node : reached.stream().flatMap(List::stream).toList()) {
          for (Expr fetch : evaluation(node).fetched) {
            if (fetches.contains(fetch)) {
              return fetch;
            }
          }
        }
      }
    }
    return null;
  }

  private List<Node> successors(Node node) {
    return edges.computeIfAbsent(node, this::follow);
  }

  private List<Node> follow(Node node) {
    List<Node> next = new ArrayList<>();
    if (node instanceof Applied applied) {
      for (int i = 0; i < survey.values.size(); i++) {
        if (contents.mayMeet(applied.application.function(), survey.values.get(i).type())) {
          next.add(new Value(i, applied.application.aspect()));
        }
      }
    } else if (node instanceof Declared declared) {
      overrides.getOrDefault(declared.id, List.of()).forEach(id -> next.add(new Declared(id)));
    }
    evaluation(node).used.forEach(id -> next.add(new Declared(id)));
    evaluation(node).applied.forEach(application -> next.add(new Applied(application)));
    return next;
  }

  private Evaluation evaluation(Node node) {
    return evaluations.computeIfAbsent(
        node,
        unused -> {
          Evaluation evaluation = new Evaluation(program);
          if (node instanceof Declared declared) {
            evaluation.declaration(program.declaration(declared.id));
          } else if (node instanceof Value value) {
            evaluation.aspect(survey.values.get(value.index), value.aspect);
          }
          return evaluation;
        });
  }

  /**
   * Whether some declarations add no knot to a program without errors, of which only the facts are
   * known. They may be in a part of that program.
   */
  static boolean staysWithin(Predicate<String> facts, Program part, List<Id> changed) {
    Survey added = new Survey(part, changed);
    if (facts.test(NO_FETCHES)) {
      return added.fetches.isEmpty();
    } else if (facts.test(NO_VALUES)) {
      return added.values.isEmpty();
    }
    return added.fetches.stream().map(StoredFunctions::fetchFact).allMatch(facts)
        && (facts.test(NO_CLOSING)
            || added.values.isEmpty()
            || (facts.test(NO_SEARCH)
                && added.values.stream().map(StoredFunctions::valueFact).allMatch(facts)))
        && changed.stream().noneMatch(id -> facts.test(SEARCHED + id));
  }

  private void describe(Consumer<String> facts) {
    kinds.values().stream().map(StoredFunctions::fetchFact).forEach(facts);
    if (closing.isEmpty()) {
      facts.accept(NO_CLOSING);
    } else if (edges.isEmpty()) {
      facts.accept(NO_SEARCH);
      survey.values.stream().map(StoredFunctions::valueFact).forEach(facts);
    }
    for (Node node : edges.keySet()) {
      if (node instanceof Declared declared) {
        facts.accept(SEARCHED + declared.id);
      }
    }
  }

  private static String fetchFact(Expr fetch) {
    return "fetch "
        + (fetch instanceof Expr.Field use ? use.target().member() : "element")
        + " "
        + TypeContents.nameOf(fetch.type());
  }

  private static String valueFact(Expr value) {
    return "value " + TypeContents.nameOf(value.type());
  }
}
