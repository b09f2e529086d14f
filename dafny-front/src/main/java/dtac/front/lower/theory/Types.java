package dtac.front.lower.theory;

import dtac.front.analysis.types.ConstraintUses;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.ivl.Sort;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sorts of types. Types that share values share a sort. */
public final class Types {
  private static final Type.Visitor<String> HEADS =
      new Type.Visitor<>() {
        @Override
        public String basic(Type.Basic type) {
          return type.toString();
        }

        @Override
        public String bitVector(Type.BitVector type) {
          return type.toString();
        }

        @Override
        public String parameter(Type.Parameter type) {
          return key(type.owner()) + "@" + type.name();
        }

        @Override
        public String collection(Type.Collection type) {
          return type.kind().name();
        }

        @Override
        public String map(Type.MapOf type) {
          return type.finite() ? "MAP" : "IMAP";
        }

        @Override
        public String arrow(Type.Arrow type) {
          return type.kind().name() + type.parameters().size();
        }

        @Override
        public String named(Type.Named type) {
          return key(type.id());
        }

        @Override
        public String reference(Type.Reference type) {
          return key(type.id()) + (type.nullable() ? "|null" : "");
        }

        @Override
        public String array(Type.Array type) {
          return "array" + type.rank() + (type.nullable() ? "|null" : "");
        }
      };

  public static final Sort REFERENCE = new Sort.Named("Ref");
  public static final Sort ORDINAL = new Sort.Named("Ordinal");
  public static final Sort CHAR = new Sort.Named("Char");
  public static final Type OBJECT = new Type.Reference(Id.OBJECT, List.of(), true);
  public static final Type OBJECTS = new Type.Collection(Type.Collection.Kind.SET, OBJECT);

  /**
   * A {@code bv0} has one value and the solver has no such bit-vector, so it is the empty tuple.
   */
  public static final Type UNIT = Tuples.type(List.of());

  public static final Sort EMPTY_BITS = new Sort.Named(key(UNIT));

  /** Polymorphic recursion makes ever deeper instances; past this depth those get no axioms. */
  static final int DEEPEST_INSTANCE = 7;

  public final TypeRelations relations;
  private final Program program;

  private final Map<Type, Sort> sorts = new HashMap<>();

  public Types(Program program) {
    this.program = program;
    this.relations =
        TypeRelations.of(
            program, (type, position) -> ConstraintUses.observe(program, type, position));
  }

  /** The declaration of a subset type, or of a newtype that is not boxed; else null. */
  public TypeDecl.@Nullable Constrained constrained(Type type) {
    return type instanceof Type.Named named
            && !isBoxed(type)
            && (named.kind() == Type.Named.Kind.SUBSET || named.kind() == Type.Named.Kind.NEWTYPE)
        ? (TypeDecl.Constrained) program.type(named.id())
        : null;
  }

  /** What a subset type or newtype constrains, or a parameter's bound; null for any other type. */
  public @Nullable Type parent(Type type) {
    if (type instanceof Type.Parameter) {
      return relations.parents(type).stream()
          .min(Comparator.comparing(bound -> !isReference(bound)))
          .orElse(null);
    }
    return isBoxed(type) ? null : relations.definition(type);
  }

  /** A newtype that extends a trait has the trait's sort, and so not that of its definition. */
  public boolean isBoxed(Type type) {
    return TypeRelations.isNamed(type, Type.Named.Kind.NEWTYPE) && relations.isValueHeir(type);
  }

  /** Whether it is a trait that is no reference type, or a type of values that extends one. */
  public boolean isTraitValue(Type type) {
    Type base = base(type);
    return TypeRelations.isNamed(base, Type.Named.Kind.TRAIT) || relations.isValueHeir(base);
  }

  /** The type whose theory a datatype's or sequence's values obey. Each heir has its own. */
  public Type theoryOf(Type type) {
    Type base = base(type);
    return relations.isValueHeir(base) ? base : erase(base);
  }

  /** The type without the subset types and newtypes at its head. */
  public Type base(Type type) {
    Type parent = parent(type);
    if (parent != null) {
      return base(parent);
    }
    return isEmptyBits(type) ? UNIT : type;
  }

  public boolean isEmptyBits(Type type) {
    Type parent = parent(type);
    return parent == null
        ? type instanceof Type.BitVector bits && bits.width() == 0
        : isEmptyBits(parent);
  }

  public boolean isReference(Type type) {
    return TypeRelations.isReference(base(type));
  }

  public boolean isNullable(Type type) {
    return TypeRelations.isNullable(base(type));
  }

  public boolean isDatatype(Type type) {
    return base(type) instanceof Type.Named named && named.kind() == Type.Named.Kind.DATATYPE;
  }

  public boolean isCodatatype(Type type) {
    return base(type) instanceof Type.Named named
        && program.type(named.id()) instanceof TypeDecl.Datatype datatype
        && datatype.coinductive();
  }

  public boolean is(Type.Collection.Kind kind, Type type) {
    return base(type) instanceof Type.Collection collection && collection.kind() == kind;
  }

  /** The element type of a collection or array, or the key type of a map. */
  public Type element(Type type) {
    return base(type).arguments().get(0);
  }

  /** The widest type of the same sort. */
  public Type erase(Type type) {
    return erase(type, OBJECT);
  }

  /**
   * The same, with a given type for the values of general traits, which share the sort of objects.
   */
  public Type erase(Type type, Type traitValue) {
    Type base = base(type);
    if (isReference(base)) {
      return OBJECT;
    }
    if (isTraitValue(base)) {
      return traitValue;
    }
    List<Type> arguments = new ArrayList<>();
    base.arguments().forEach(argument -> arguments.add(erase(argument, traitValue)));
    return base instanceof Type.Arrow
        ? new Type.Arrow(Type.Arrow.Kind.GENERAL, arguments)
        : base.withArguments(arguments);
  }

  public Sort sort(Type type) {
    Sort sort = sorts.get(type);
    if (sort == null) {
      sort = sortOfErased(erase(type));
      sorts.put(type, sort);
    }
    return sort;
  }

  private Sort sortOfErased(Type type) {
    if (type instanceof Type.Basic basic) {
      return switch (basic) {
        case BOOL -> Sort.Basic.BOOL;
        case INT, NAT -> Sort.Basic.INT;
        case REAL -> Sort.Basic.REAL;
        case CHAR -> CHAR;
        case ORDINAL -> ORDINAL;
      };
    }
    if (type instanceof Type.BitVector bits) {

      return new Sort.Bits(bits.width());
    }
    return type.equals(OBJECT) ? REFERENCE : new Sort.Named(key(type));
  }

  public boolean isSubtype(Type type, Type wider) {
    return relations.isSubtype(type, wider);
  }

  public List<Type> ancestors(Type type) {
    return relations.ancestors(type);
  }

  public static boolean tooDeep(List<Type> arguments) {
    return depth(arguments) > DEEPEST_INSTANCE;
  }

  static int depth(List<Type> types) {
    int deepest = 0;
    for (Type type : types) {
      deepest = Math.max(deepest, 1 + depth(type.arguments()));
    }
    return deepest;
  }

  /** A name that no other type has. */
  public static String key(Type type) {
    return head(type) + key(type.arguments());
  }

  public static String key(List<Type> arguments) {
    if (arguments.isEmpty()) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    for (Type argument : arguments) {
      text.append(text.length() == 0 ? '<' : ',').append(key(argument));
    }
    return text.append('>').toString();
  }

  /** A name that no other declaration has, and no built-in function or sort. */
  public static String key(Id id) {
    return id.module() + "." + (id.owner().isEmpty() ? "" : id.owner() + ":") + id.name();
  }

  /** The name of a type's constructor. */
  public static String head(Type type) {
    return type.accept(HEADS);
  }

  /** The name of a sort, for the names of the functions on it. */
  public static String key(Sort sort) {
    if (sort instanceof Sort.Named named) {
      return named.name();
    }
    return sort instanceof Sort.Bits bits ? "bv" + bits.width() : sort.toString();
  }

  /** Whether the values of a function type may depend on the heap. */
  public boolean readsHeap(Type arrow) {
    return ((Type.Arrow) base(arrow)).kind() == Type.Arrow.Kind.GENERAL;
  }
}
