package dtac.front.resolve;

import dtac.front.LanguageOptions;
import dtac.front.source.Source;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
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
final class Symbols {
  final LanguageOptions options;
  final Map<Source, LanguageOptions> fileOptions;
  final Problems problems;
  final Subtyping subtyping = new Subtyping(this);
  final ModuleSymbol root = new ModuleSymbol("", null);
  final List<ModuleSymbol> modules = new ArrayList<>();
  final List<TypeSymbol> types = new ArrayList<>();
  final List<MemberSymbol> members = new ArrayList<>();

  /** Types and members in source order. */
  final List<Symbol> declarations = new ArrayList<>();

  /** Uses of generic synonyms that {@link Characteristics} has yet to check. */
  final List<Characteristics.SynonymUse> synonymUses = new ArrayList<>();

  /** Whether the modules are cut down to what one place sees of them. */
  boolean isProjected;

  private final Map<Id, TypeSymbol> typesById = new HashMap<>();
  private final Set<String> memberNames = new HashSet<>();
  private final List<Symbol> inProgress = new ArrayList<>();

  Symbols(LanguageOptions options, Map<Source, LanguageOptions> fileOptions, Problems problems) {
    this.fileOptions = fileOptions;
    this.options = options;
    this.problems = problems;
  }

  void add(TypeSymbol type) {
    types.add(type);
    declarations.add(type);
    typesById.put(type.id, type);
  }

  void add(MemberSymbol member) {
    members.add(member);
    memberNames.add(member.name());
    declarations.add(member);
  }

  /** The paths of the modules that may leave bodies and values to others. */
  Set<String> abstractModules() {
    return modules.stream()
        .filter(module -> !module.isConcrete())
        .map(module -> module.path)
        .collect(Collectors.toSet());
  }

  Map<String, LanguageOptions> optionsByModule() {
    Map<String, LanguageOptions> all = new HashMap<>();
    modules.forEach(module -> all.put(module.path, module.options));
    return all;
  }

  boolean someMemberIsCalled(String name) {
    return memberNames.contains(name);
  }

  /** The declaration at the head of a type; null for what is built in. */
  @Nullable TypeSymbol declarationOf(Type type) {
    if (type instanceof Type.Named named) {
      return typesById.get(named.id());
    }
    return type instanceof Type.Reference reference ? typesById.get(reference.id()) : null;
  }

  /** The right-hand side of a synonym, subset type or newtype. */
  Type baseOf(TypeSymbol type) {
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
                ? followDefinitions(new TypeDeclarations(this, type).inferBase())
                : TypeNames.inDefinition(this, type).resolve(written);
      } finally {
        inProgress.remove(inProgress.size() - 1);
      }
    }
    return type.base;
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
  Type typeOf(MemberSymbol member) {
    if (member.type == null) {
      if (inProgress.contains(member)) {
        throw problems.reject(
            member.span, "const definition contains a cycle: " + cycleFrom(member));
      }
      inProgress.add(member);
      try {
        member.type = new MemberDeclarations(this, member).inferConstantType();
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

  static Map<Type.Parameter, Type> instance(List<TypeParameter> parameters, List<Type> arguments) {
    if (arguments.isEmpty()) {
      return Map.of();
    }
    Map<Type.Parameter, Type> instance = new HashMap<>();
    for (int i = 0; i < arguments.size(); i++) {
      instance.put(parameters.get(i).type(), arguments.get(i));
    }
    return instance;
  }
}
