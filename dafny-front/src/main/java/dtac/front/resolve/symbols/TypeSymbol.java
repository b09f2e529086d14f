package dtac.front.resolve.symbols;

import dtac.front.syntax.Decl;
import dtac.front.syntax.TypeParam;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The signature of a declared type. */
public final class TypeSymbol extends DeclaredSymbol {
  public enum Kind {
    CLASS("class"),
    TRAIT("trait"),
    DATATYPE("datatype"),
    SUBSET("subset type"),
    NEWTYPE("newtype"),
    SYNONYM("type synonym"),
    ABSTRACT("abstract type");

    public final String word;

    Kind(String word) {
      this.word = word;
    }
  }

  /** Ends the id of a type whose name a member of its module has too. */
  private static final String APART = "#type";

  public final String name;

  public final Kind kind;
  public final Decl syntax;
  public final List<TypeParameter> typeParameters = new ArrayList<>();
  public final Map<String, MemberSymbol> members = new LinkedHashMap<>();
  public final Map<String, MemberSymbol> inherited = new LinkedHashMap<>();
  public final Map<String, ConstructorSymbol> constructors = new LinkedHashMap<>();
  public final Map<String, FormalSymbol> destructors = new HashMap<>();
  public final List<Type> parents = new ArrayList<>();
  public final Decl.@Nullable TypeDefinition definition;

  /** The characteristics of the abstract type that it refines. */
  public List<TypeParam.Characteristic> promised = List.of();

  /** Whether it is a trait that does not extend {@code object}. Known before any signature is. */
  public boolean isGeneralTrait;

  /** What stands right of the {@code =}, once it is known. */
  public @Nullable Type base;

  public TypeSymbol(
      ModuleSymbol module,
      String name,
      boolean sharesName,
      Kind kind,
      Decl syntax,
      Decl.@Nullable TypeDefinition definition) {
    super(module, new Id(module.path, "", sharesName ? name + APART : name));
    this.name = name;

    this.kind = kind;
    this.syntax = syntax;
    this.definition = definition;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Decl syntax() {
    return syntax;
  }

  @Override
  public List<TypeParameter> typeParameters() {
    return typeParameters;
  }

  /** The name of a type or of its member as a program spells it. */
  public static String asWritten(String idName) {
    return idName.replace(APART, "");
  }

  public boolean isReference() {
    return kind == Kind.CLASS || (kind == Kind.TRAIT && !isGeneralTrait);
  }

  /** A member that it declares or inherits. */
  public @Nullable MemberSymbol member(String name) {
    return members.containsKey(name) ? members.get(name) : inherited.get(name);
  }

  public boolean hasDestructorOrDiscriminator(String name) {
    return destructors.containsKey(name)
        || (name.endsWith("?") && constructors.containsKey(name.substring(0, name.length() - 1)));
  }

  /** The type on these arguments, non-null if it is a reference type. Not for a synonym. */
  public Type applied(List<Type> arguments) {
    return switch (kind) {
      case CLASS, TRAIT ->
          isGeneralTrait
              ? new Type.Named(Type.Named.Kind.TRAIT, id, arguments)
              : new Type.Reference(id, arguments, false);
      case DATATYPE -> new Type.Named(Type.Named.Kind.DATATYPE, id, arguments);
      case SUBSET -> new Type.Named(Type.Named.Kind.SUBSET, id, arguments);
      case NEWTYPE -> new Type.Named(Type.Named.Kind.NEWTYPE, id, arguments);
      case ABSTRACT -> new Type.Named(Type.Named.Kind.ABSTRACT, id, arguments);
      case SYNONYM -> throw new IllegalStateException("a synonym is expanded: " + id);
    };
  }

  /** The type of {@code this}. */
  public Type self() {
    List<Type> arguments = new ArrayList<>();
    for (TypeParameter parameter : typeParameters) {
      arguments.add(parameter.type());
    }
    return applied(List.copyOf(arguments));
  }

  public Map<Type.Parameter, Type> instance(List<Type> arguments) {
    return TypeParameter.instance(typeParameters, arguments);
  }
}
