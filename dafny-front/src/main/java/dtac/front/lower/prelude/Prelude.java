package dtac.front.lower.prelude;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The theories of one unit, each made when a type first needs it. */
public final class Prelude {
  /** Gives the meaning of constraints, which are expressions and so beyond the prelude. */
  public interface Constraints {
    /** That a value of the base type satisfies the constraint. */
    Term satisfied(Type.Named type, Term value);

    /** What is known because a formula is well-formed. */
    Term known(Term formula);
  }

  public final Program program;
  public final Theory theory = new Theory();
  public final Types types;
  public final LiteralMarks literals = new LiteralMarks(theory);
  public final Arithmetic arithmetic;
  public final Ordinals ordinals = new Ordinals(theory);
  public final Depths depths = new Depths(ordinals);
  public final RuntimeTypes runtimeTypes;
  public final Membership membership;
  public final Allocation allocation;
  public final Ranks ranks;
  public final TraitValues traitValues;
  public final DisplayValues displays = new DisplayValues(this);

  private final Map<Sort, Seqs> seqs = new HashMap<>();
  private final Map<Sort, Sets> sets = new HashMap<>();
  private final Map<Sort, Multisets> multisets = new HashMap<>();
  private final Map<Sort, Maps> maps = new HashMap<>();
  private final Map<Type, Datatypes> datatypes = new HashMap<>();
  private final Map<Sort, Arrows> arrows = new HashMap<>();
  private final Set<Sort> comparing = new HashSet<>();
  private @Nullable HeapTheory heaps;

  /**
   * Begins an empty prelude.
   *
   * @param singleState whether the unit only ever sees one heap
   */
  public Prelude(
      Program program, LanguageOptions options, boolean singleState, Constraints constraints) {
    this.program = program;
    this.arithmetic = new Arithmetic(theory, options.has(Switch.UTF16_CHARS));
    this.types = new Types(program);
    this.runtimeTypes = new RuntimeTypes(theory, types, program);
    this.membership = new Membership(this, constraints);
    this.allocation = new Allocation(this, singleState);
    this.ranks = new Ranks(this);
    this.traitValues = new TraitValues(this, constraints);
  }

  public HeapTheory heaps() {
    if (heaps == null) {
      heaps =
          new HeapTheory(
              theory, id -> program.member(id) instanceof Member.Field field && !field.ghost());
    }
    return heaps;
  }

  public Seqs seqs(Type type) {
    return seqs.computeIfAbsent(
        comparingSort(type), sort -> new Seqs(theory, sort, types.sort(types.element(type))));
  }

  public Sets sets(Type type) {
    return sets.computeIfAbsent(
        comparingSort(type),
        sort ->
            new Sets(
                theory,
                sort,
                types.sort(types.element(type)),
                types.is(Type.Collection.Kind.SET, type)));
  }

  public Multisets multisets(Type type) {
    return multisets.computeIfAbsent(
        comparingSort(type), sort -> new Multisets(theory, sort, types.sort(types.element(type))));
  }

  public Maps maps(Type type) {
    return maps.computeIfAbsent(
        comparingSort(type), sort -> new Maps(this, (Type.MapOf) types.erase(type)));
  }

  public Datatypes datatypes(Type type) {
    return datatypes.computeIfAbsent(
        types.theoryOf(type), own -> new Datatypes(this, (Type.Named) own));
  }

  public Arrows arrows(Type type) {
    return arrows.computeIfAbsent(
        comparingSort(type), sort -> new Arrows(this, (Type.Arrow) types.erase(type)));
  }

  /**
   * The theory of this sort, if it is that of a datatype of many constructors which has been met.
   */
  public @Nullable Datatypes withManyConstructors(Sort sort) {
    return datatypes.values().stream()
        .filter(one -> one.hasManyConstructors() && one.sort.equals(sort))
        .findAny()
        .orElse(null);
  }

  /**
   * Notes that values of these types are given to a function or held in a collection, which
   * compares them as wholes.
   */
  public void noteCompared(List<Type> compared) {
    for (Type type : compared) {
      if (types.base(type) instanceof Type.Named named
          && program.type(named.id()) instanceof TypeDecl.Datatype declaration
          && Datatypes.hasManyFields(declaration)) {
        datatypes(type).stateIfWide();
      }
    }
  }

  /** The sort of a collection or a function, whose parts or arguments are compared. */
  private Sort comparingSort(Type type) {
    Sort sort = types.sort(type);
    if (comparing.add(sort)) {
      noteCompared(types.base(type).arguments());
    }
    return sort;
  }

  /** The theory of a set, multiset, sequence or map type. */
  public Container container(Type type) {
    if (types.base(type) instanceof Type.Collection collection) {
      return switch (collection.kind()) {
        case SEQ -> seqs(type);
        case SET, ISET -> sets(type);
        case MULTISET -> multisets(type);
      };
    }
    return maps(type);
  }

  /** Dafny's {@code ==}, which compares collections and datatypes part by part. */
  public Term equal(Type type, Term left, Term right) {
    Type base = types.base(type);
    if (base instanceof Type.Collection || base instanceof Type.MapOf) {
      return container(base).equal(left, right);
    }
    return types.isDatatype(base) ? datatypes(base).equal(left, right) : eq(left, right);
  }

  /** That a value has its type and is allocated. */
  public Term isValue(Type type, Term value, Term heap) {
    return and(membership.of(type, value), allocation.of(type, value, heap));
  }

  /** The heap in which a value of a function type is applied: any will do if it reads nothing. */
  public Term heapOf(Type arrow, Term current) {
    return types.readsHeap(arrow) ? current : HeapTheory.ANY;
  }
}
