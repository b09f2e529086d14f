package dtac.front.resolve.symbols;

import dtac.front.LanguageOptions;
import dtac.front.source.Problems;
import dtac.front.source.Source;
import dtac.front.syntax.Expression;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The modules and signatures of a program: all that the resolution of one declaration sees of the
 * others. A type that is not written down is inferred when it is first asked for.
 */
public final class Symbols {
  /** Infers what a signature leaves out, which takes resolving expressions. */
  public interface Inferrer {
    /** The base of {@code type T = x | constraint}. */
    Type baseOf(Symbols symbols, TypeSymbol type);

    /** The type of a constant that is not written, or not in full. */
    Type typeOf(Symbols symbols, MemberSymbol constant);

    /** The type of an expression over a member's parameters; null if it has an error. */
    @Nullable Type typeOf(Symbols symbols, MemberSymbol member, Expression e);
  }

  public final Inferrer inferrer;
  public final LanguageOptions options;
  public final Map<Source, LanguageOptions> fileOptions;
  public final Problems problems;
  public final Bindings bindings = new Bindings();
  public final TypeRelations relations = new TypeRelations(new Definitions());
  public final ModuleSymbol root = new ModuleSymbol("", null);
  public final List<ModuleSymbol> modules = new ArrayList<>();
  public final List<TypeSymbol> types = new ArrayList<>();
  public final List<MemberSymbol> members = new ArrayList<>();

  /** Types and members in source order. */
  public final List<Symbol> declarations = new ArrayList<>();

  /** Uses of generic synonyms that {@link Characteristics} has yet to check. */
  public final List<SynonymUse> synonymUses = new ArrayList<>();

  private final Map<Id, TypeSymbol> typesById = new HashMap<>();
  private final Map<Type.Parameter, List<Type>> bounds = new HashMap<>();
  private final Set<String> memberNames = new HashSet<>();
  private @Nullable Boolean generalNewtypes;
  private final List<Symbol> inProgress = new ArrayList<>();

  public Symbols(
      LanguageOptions options,
      Map<Source, LanguageOptions> fileOptions,
      Inferrer inferrer,
      Problems problems) {
    this.inferrer = inferrer;
    this.fileOptions = fileOptions;
    this.options = options;
    this.problems = problems;
  }

  /** Empty symbols for the same files, with diagnostics of their own. */
  public Symbols anew() {
    return new Symbols(options, fileOptions, inferrer, new Problems());
  }

  public void add(TypeSymbol type) {
    types.add(type);
    declarations.add(type);
    typesById.put(type.id, type);
  }

  public void add(MemberSymbol member) {
    members.add(member);
    memberNames.add(member.name());
    declarations.add(member);
  }

  /** The paths of the modules that may leave bodies and values to others. */
  public Set<String> abstractModules() {
    return modules.stream()
        .filter(module -> !module.isConcrete())
        .map(module -> module.path)
        .collect(Collectors.toSet());
  }

  public Map<String, LanguageOptions> optionsByModule() {
    Map<String, LanguageOptions> all = new HashMap<>();
    modules.forEach(module -> all.put(module.path, module.options));
    return all;
  }

  /** False if every newtype is written to be numeric. The signatures must be known. */
  public boolean mayHaveGeneralNewtypes() {
    if (generalNewtypes == null) {
      generalNewtypes =
          types.stream()
              .anyMatch(type -> type.kind == TypeSymbol.Kind.NEWTYPE && !isKnownNumeric(type.base));
    }
    return generalNewtypes;
  }

  private boolean isKnownNumeric(@Nullable Type type) {
    TypeSymbol declaration = type == null ? null : declarationOf(type);
    return declaration != null
        ? isKnownNumeric(declaration.base)
        : type == Type.Basic.INT || type == Type.Basic.NAT || type == Type.Basic.REAL;
  }

  public boolean someMemberIsCalled(String name) {
    return memberNames.contains(name);
  }

  /** The declaration at the head of a type; null for what is built in. */
  public @Nullable TypeSymbol declarationOf(Type type) {
    Id id = type.declaration();
    return id == null ? null : typesById.get(id);
  }

  /** The right-hand side of a synonym, subset type or newtype. */
  public Type baseOf(TypeSymbol type) {
    if (type.base == null) {
      if (inProgress.contains(type)) {
        throw problems.reject(
            type.syntax.span(),
            "cycle among redirecting types (newtypes, subset types, type synonyms): "
                + cycleFrom(type));
      }
      inProgress.add(type);
      try {
        TypeExpr written = Objects.requireNonNull(type.definition).base();
        type.base =
            written == null
                ? followDefinitions(inferrer.baseOf(this, type))
                : TypeNames.inDefinition(this, type).resolve(written);
      } finally {
        inProgress.remove(inProgress.size() - 1);
      }
    }
    return type.base;
  }

  /** Whether the definition of a type is being inferred right now. */
  public boolean isInferring(Type type) {
    return inProgress.contains(declarationOf(type));
  }

  /** Asks for every definition that a type rests on, which finds a cycle among them. */
  private Type followDefinitions(Type type) {
    TypeSymbol declaration = declarationOf(type);
    if (declaration != null && declaration.definition != null) {
      followDefinitions(baseOf(declaration));
    }
    for (Type argument : type.arguments()) {
      followDefinitions(argument);
    }
    return type;
  }

  /** The type of a field or constant, or the result type of a function. */
  public Type typeOf(MemberSymbol member) {
    if (member.type == null) {
      if (inProgress.contains(member)) {
        throw problems.reject(
            member.span, "const definition contains a cycle: " + cycleFrom(member));
      }
      inProgress.add(member);
      try {
        member.type = inferrer.typeOf(this, member);
      } finally {
        inProgress.remove(inProgress.size() - 1);
      }
    }
    return member.type;
  }

  private String cycleFrom(Symbol start) {
    List<String> names = new ArrayList<>();
    for (Symbol symbol : inProgress.subList(inProgress.indexOf(start), inProgress.size())) {
      names.add(
          symbol instanceof TypeSymbol type ? type.id.name() : ((MemberSymbol) symbol).name());
    }
    names.add(names.get(0));
    return String.join(" -> ", names);
  }

  /** Notes the traits that a type parameter extends. */
  public void bound(Type.Parameter parameter, List<Type> traits) {
    bounds.put(parameter, traits);
  }

  private final class Definitions implements TypeRelations.Definitions {
    private TypeSymbol declaration(Id type) {
      return Objects.requireNonNull(typesById.get(type));
    }

    @Override
    public List<TypeParameter> parametersOf(Id type) {
      return declaration(type).typeParameters;
    }

    @Override
    public Type definitionOf(Id type) {
      return baseOf(declaration(type));
    }

    @Override
    public List<Type> parentsOf(Id type) {
      return declaration(type).parents;
    }

    @Override
    public List<Type> boundsOf(Type.Parameter parameter) {
      return bounds.getOrDefault(parameter, List.of());
    }
  }
}
