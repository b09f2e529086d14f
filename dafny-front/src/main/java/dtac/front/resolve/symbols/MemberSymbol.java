package dtac.front.resolve.symbols;

import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The signature of a function, method, field or constant. */
public final class MemberSymbol extends DeclaredSymbol {

  public final Span span;
  public final @Nullable TypeSymbol owner;

  /** Autocontracts replaces it once the signatures are known. */
  public Decl syntax;

  /** The written type of a field or constant. */
  public final @Nullable TypeExpr declaredType;

  public final List<TypeParameter> typeParameters = new ArrayList<>();
  public final List<FormalSymbol> parameters = new ArrayList<>();
  public final List<FormalSymbol> results = new ArrayList<>();

  /** The type of a field or constant, or a function's result type, once it is known. */
  public @Nullable Type type;

  public @Nullable MemberSymbol overrides;

  public MemberSymbol(
      ModuleSymbol module,
      @Nullable TypeSymbol owner,
      String name,
      Span span,
      Decl syntax,
      @Nullable TypeExpr declaredType) {
    super(module, new Id(module.path, owner == null ? "" : owner.id.name(), name));
    this.owner = owner;

    this.span = module.placeOf(span);
    this.syntax = syntax;
    this.declaredType = declaredType;
  }

  @Override
  public Decl syntax() {
    return syntax;
  }

  @Override
  public List<TypeParameter> typeParameters() {
    return typeParameters;
  }

  @Override
  public String name() {
    return id.name();
  }

  public boolean isStatic() {
    return owner == null || syntax.has(Modifier.Kind.STATIC);
  }

  public boolean isFunction() {
    return syntax instanceof Decl.Function;
  }

  public boolean isMethod() {
    return syntax instanceof Decl.Method;
  }

  public boolean isConstructor() {
    return syntax instanceof Decl.Method method && method.kind() == Decl.MethodKind.CONSTRUCTOR;
  }

  public boolean isLemma() {
    return syntax instanceof Decl.Method method
        && method.kind() != Decl.MethodKind.METHOD
        && method.kind() != Decl.MethodKind.CONSTRUCTOR;
  }

  public boolean hasBody() {
    return syntax instanceof Decl.Function function
        ? function.body() != null
        : syntax instanceof Decl.Method method && method.body() != null;
  }

  public boolean isGhost() {
    if (syntax.has(Modifier.Kind.GHOST) || isLemma() || flavour() != Member.Flavour.PLAIN) {
      return true;
    }
    return syntax instanceof Decl.Function function
        && module().functionsAreGhost
        && !function.methodKeyword()
        && function.byMethod() == null;
  }

  public Member.Flavour flavour() {
    if (syntax instanceof Decl.Function function) {
      return switch (function.kind()) {
        case FUNCTION, PREDICATE -> Member.Flavour.PLAIN;
        case TWO_STATE_FUNCTION, TWO_STATE_PREDICATE -> Member.Flavour.TWO_STATE;
        case LEAST_PREDICATE -> Member.Flavour.LEAST;
        case GREATEST_PREDICATE -> Member.Flavour.GREATEST;
      };
    }
    if (syntax instanceof Decl.Method method) {
      return switch (method.kind()) {
        case METHOD, CONSTRUCTOR, LEMMA -> Member.Flavour.PLAIN;
        case TWO_STATE_LEMMA -> Member.Flavour.TWO_STATE;
        case LEAST_LEMMA -> Member.Flavour.LEAST;
        case GREATEST_LEMMA -> Member.Flavour.GREATEST;
      };
    }
    return Member.Flavour.PLAIN;
  }

  public boolean isExtreme() {
    return flavour() == Member.Flavour.LEAST || flavour() == Member.Flavour.GREATEST;
  }

  /** What messages call it. */
  public String word() {
    if (syntax instanceof Decl.Function function) {
      return function.kind() == Decl.FunctionKind.FUNCTION
              || function.kind() == Decl.FunctionKind.TWO_STATE_FUNCTION
          ? "function"
          : "predicate";
    }
    if (isMethod()) {
      return isLemma() ? "lemma" : isConstructor() ? "constructor" : "method";
    }
    return syntax instanceof Decl.Constant ? "const field" : "field";
  }

  /** Its owner's type parameters, then its own. */
  public List<TypeParameter> allTypeParameters() {
    if (owner == null || owner.typeParameters.isEmpty()) {
      return typeParameters;
    }
    List<TypeParameter> all = new ArrayList<>(owner.typeParameters);
    all.addAll(typeParameters);
    return all;
  }

  public Map<Type.Parameter, Type> instance(List<Type> arguments) {
    return TypeParameter.instance(allTypeParameters(), arguments);
  }

  /** The type of {@code _k}, if it is a least or greatest member. */
  public Type depthType() {
    TypeExpr written =
        (syntax instanceof Decl.Function function
                ? function.signature()
                : ((Decl.Method) syntax).signature())
            .prefixType();
    return written == null || written.span().text().equals("ORDINAL")
        ? Type.Basic.ORDINAL
        : Type.Basic.NAT;
  }
}
