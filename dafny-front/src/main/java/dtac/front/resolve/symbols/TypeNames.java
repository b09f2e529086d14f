package dtac.front.resolve.symbols;

import dtac.front.source.Problems;
import dtac.front.source.Rejected;
import dtac.front.source.Span;
import dtac.front.syntax.Name;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import dtac.front.typed.InstanceTooLarge;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves written types in one place of a program. */
public final class TypeNames {
  /** Supplies the arguments of a generic type that is written without any. */
  public interface Omitted {
    List<Type> arguments(Span span, String name, int count);
  }

  private static final int WIDEST = 1 << 16;

  private final Symbols symbols;
  private final Problems problems;
  private final ModuleSymbol module;
  private final List<TypeParameter> outer;
  private final List<TypeParameter> inner;
  private final Omitted omitted;

  public TypeNames(
      Symbols symbols,
      ModuleSymbol module,
      @Nullable TypeSymbol owner,
      List<TypeParameter> inner,
      Omitted omitted) {
    this.symbols = symbols;
    this.problems = symbols.problems;
    this.module = symbols.current(module);
    this.outer = owner == null ? List.of() : owner.typeParameters;
    this.inner = inner;
    this.omitted = omitted;
  }

  /** In a type's definition, omitted arguments are its first type parameters. */
  public static TypeNames inDefinition(Symbols symbols, TypeSymbol type) {
    Omitted prefix = new Prefix(symbols.problems, type.typeParameters, null);
    return new TypeNames(symbols, type.module(), type, List.of(), prefix);
  }

  /** In a signature they are the member's, and a member that declares none can get new ones. */
  public static TypeNames inSignature(Symbols symbols, MemberSymbol member, boolean extensible) {
    Omitted prefix =
        new Prefix(symbols.problems, member.typeParameters, extensible ? member.id : null);
    return new TypeNames(symbols, member.module(), member.owner, member.typeParameters, prefix);
  }

  public static boolean omitsArguments(Symbols symbols, MemberSymbol member, TypeExpr type) {
    List<String> incomplete = new ArrayList<>();
    Omitted note =
        (span, name, count) -> {
          incomplete.add(name);
          return Collections.nCopies(count, Type.Basic.INT);
        };
    new TypeNames(symbols, member.module(), member.owner, List.of(), note).resolve(type);
    return !incomplete.isEmpty();
  }

  private record Prefix(Problems problems, List<TypeParameter> parameters, @Nullable Id extended)
      implements Omitted {
    @Override
    public List<Type> arguments(Span span, String name, int count) {
      List<Type> arguments = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        if (i == parameters.size()) {
          if (extended == null) {
            throw problems.reject(span, wrongCount(0, count, name));
          }
          Type.Parameter added = new Type.Parameter(extended, "_T" + i);
          parameters.add(
              new TypeParameter(
                  span, added, TypeParameter.Variance.INVARIANT, Set.of(), List.of()));
        }
        arguments.add(parameters.get(i).type());
      }
      return List.copyOf(arguments);
    }
  }

  public Type resolve(TypeExpr type) {
    try {
      return TypeSize.checked(symbols, type.span(), resolveUnlimited(type));
    } catch (InstanceTooLarge e) {
      throw TypeSize.exceeded(problems, type.span());
    }
  }

  private Type resolveUnlimited(TypeExpr type) {
    if (type instanceof TypeExpr.Named named) {
      return named(named.segments());
    }
    if (type instanceof TypeExpr.Parens parens) {
      return resolve(parens.inner());
    }
    if (type instanceof TypeExpr.Tuple tuple) {
      List<Type> components = new ArrayList<>();
      List<Boolean> ghost = new ArrayList<>();
      for (TypeExpr.Component component : tuple.components()) {
        components.add(resolve(component.type()));
        ghost.add(component.ghost());
      }
      return Tuples.type(List.copyOf(components), ghost);
    }
    if (type instanceof TypeExpr.Arrow arrow) {
      List<Type> arguments = new ArrayList<>(resolveAll(arrow.parameters()));
      arguments.add(resolve(arrow.result()));
      Type.Arrow.Kind kind =
          switch (arrow.kind()) {
            case TOTAL -> Type.Arrow.Kind.TOTAL;
            case PARTIAL -> Type.Arrow.Kind.PARTIAL;
            case GENERAL -> Type.Arrow.Kind.GENERAL;
          };
      return new Type.Arrow(kind, List.copyOf(arguments));
    }
    throw problems.reject(type.span(), "'...' is not a type");
  }

  public List<Type> resolveAll(List<TypeExpr> types) {
    List<Type> resolved = new ArrayList<>();
    for (TypeExpr type : types) {
      resolved.add(resolve(type));
    }
    return List.copyOf(resolved);
  }

  /** The module that a path names, if it names one. */
  public @Nullable ModuleSymbol moduleAt(List<TypeExpr.Segment> path) {
    String first = path.get(0).name().text();
    ModuleSymbol found = symbols.moduleNamed(module, first);
    if (found != null) {
      use(path.get(0).name().span(), first, module, found);
    } else {
      found = qualifier(module, path.get(0).name(), true);
    }
    for (int i = 1; i < path.size() && found != null; i++) {
      found = qualifier(found, path.get(i).name(), false);
    }
    return found;
  }

  private @Nullable ModuleSymbol qualifier(ModuleSymbol scope, Name name, boolean bare) {
    Symbol found = lookUp(scope, name.span(), name.text(), bare);
    if (found instanceof TypeSymbol) {
      symbols.bindings.note(name.span(), name.text(), found);
    }
    return found instanceof ModuleSymbol inner ? inner : null;
  }

  public Type named(List<TypeExpr.Segment> segments) {
    TypeExpr.Segment last = segments.get(segments.size() - 1);
    String name = last.name().text();
    Span span = last.name().span();
    boolean bare = segments.size() == 1;
    ModuleSymbol scope = module;
    if (bare) {
      Type simple = parameter(span, name);
      simple = simple == null ? builtIn(span, name, last.arguments()) : simple;
      if (simple != null) {
        if (simple.arguments().isEmpty() && !last.arguments().isEmpty()) {
          throw problems.reject(span, wrongCount(last.arguments().size(), 0, name));
        }
        return simple;
      }
    } else {
      scope = moduleAt(segments.subList(0, segments.size() - 1));
      if (scope == null) {
        Name before = segments.get(segments.size() - 2).name();
        throw undeclared(before.span(), before.text());
      }
    }
    Symbol found = lookUp(scope, span, name, bare);
    if (found instanceof TypeSymbol type) {
      symbols.bindings.note(span, name, type);
      return applied(span, type, last.arguments());
    }
    if (found != null) {
      throw problems.reject(span, "expected type, found module '" + name + "'");
    }
    if (name.endsWith("?")
        && lookUp(scope, span, name.substring(0, name.length() - 1), bare)
            instanceof TypeSymbol type
        && type.isReference()) {
      symbols.bindings.note(span, type.name, type);
      return TypeRelations.withNullable(applied(span, type, last.arguments()), true);
    }
    throw bare
        ? undeclared(span, name)
        : problems.reject(span, "module '%s' does not declare a type '%s'".formatted(scope, name));
  }

  /** The declaration that a path names, be it a synonym; null if it names none. */
  public @Nullable TypeSymbol declarationAt(List<TypeExpr.Segment> path) {
    Name last = path.get(path.size() - 1).name();
    boolean bare = path.size() == 1;
    ModuleSymbol scope = bare ? module : moduleAt(path.subList(0, path.size() - 1));
    return scope != null && lookUp(scope, last.span(), last.text(), bare) instanceof TypeSymbol type
        ? type
        : null;
  }

  /** Whether a path names a synonym, which resolving it would hide. */
  public boolean isSynonym(List<TypeExpr.Segment> path) {
    TypeSymbol type = declarationAt(path);
    return type != null && type.kind == TypeSymbol.Kind.SYNONYM;
  }

  /** A declared type on written arguments. */
  public Type applied(Span span, TypeSymbol type, List<TypeExpr> written) {
    List<Type> arguments = arguments(span, type.id.name(), type.typeParameters.size(), written);
    if (type.kind == TypeSymbol.Kind.SYNONYM) {
      if (!arguments.isEmpty()) {
        symbols.note(new SynonymUse(span, type, arguments));
      }
      return symbols.baseOf(type).substitute(type.instance(arguments));
    }
    if (type.definition != null && type.definition.base() != null) {
      symbols.baseOf(type); // Finds a cycle of definitions.
    }
    return TypeRelations.withNullable(type.applied(arguments), symbols.options.dialect1());
  }

  /** The module or type with this name, bare or as a part of the scope. */
  public @Nullable Symbol lookUp(ModuleSymbol scope, Span span, String name, boolean bare) {
    List<Symbol> found = symbols.find(scope, bare, ModuleSymbol.Namespace.MODULES_AND_TYPES, name);
    if (found.size() > 1 && !areOneType(found)) {
      throw problems.reject(span, ambiguity(name, "type", found));
    }
    if (!found.isEmpty() && found.get(0) instanceof ModuleSymbol named) {
      use(span, name, scope, named);
    }
    return found.isEmpty() ? null : found.get(0);
  }

  /** Whether opened modules give one name to one type, through synonyms. */
  private boolean areOneType(List<Symbol> candidates) {
    Set<Type> meant = new HashSet<>();
    for (Symbol candidate : candidates) {
      if (!(candidate instanceof TypeSymbol type) || !type.typeParameters.isEmpty()) {
        return false;
      }
      meant.add(type.kind == TypeSymbol.Kind.SYNONYM ? symbols.baseOf(type) : type.self());
    }
    return meant.size() == 1;
  }

  private void use(Span span, String name, ModuleSymbol scope, ModuleSymbol named) {
    symbols.bindings.module(span, name, scope, named);
    if (module.isConcrete() && named.original.isAbstract() && !named.original.isFacade) {
      problems.error(
          span, "a compiled module is not allowed to use an abstract module (" + named + ")");
    }
  }

  public static String ambiguity(String name, String what, List<Symbol> candidates) {
    List<String> modules = new ArrayList<>();
    for (Symbol candidate : candidates) {
      modules.add(String.valueOf(candidate.module()));
    }
    return ("The name %1$s ambiguously refers to a %2$s in one of the modules %3$s (try qualifying"
            + " the %2$s name with the module name)")
        .formatted(name, what, String.join(", ", modules));
  }

  private Rejected undeclared(Span span, String name) {
    return problems.reject(
        span,
        "Type or type parameter is not declared in this scope: "
            + name
            + " (did you forget to qualify a name or declare a module import 'opened'?) (note that"
            + " names in outer modules are not visible in contained modules)");
  }

  private @Nullable Type parameter(Span span, String name) {
    for (List<TypeParameter> parameters : List.of(inner, outer)) {
      for (TypeParameter parameter : parameters) {
        if (parameter.type().name().equals(name)) {
          symbols.bindings.typeParameter(span, parameter);
          return parameter.type();
        }
      }
    }
    return null;
  }

  private @Nullable Type builtIn(Span span, String name, List<TypeExpr> written) {
    return switch (name) {
      case "bool" -> Type.Basic.BOOL;
      case "int" -> Type.Basic.INT;
      case "nat" -> Type.Basic.NAT;
      case "real" -> Type.Basic.REAL;
      case "char" -> Type.Basic.CHAR;
      case "ORDINAL" -> Type.Basic.ORDINAL;
      case "string" -> {
        arguments(span, name, 0, written);
        yield TypeRelations.STRING;
      }
      case "object", "object?" -> new Type.Reference(Id.OBJECT, List.of(), isNullable(name));
      case "seq" -> new Type.Collection(Type.Collection.Kind.SEQ, element(span, name, written));
      case "set" -> new Type.Collection(Type.Collection.Kind.SET, element(span, name, written));
      case "iset" -> new Type.Collection(Type.Collection.Kind.ISET, element(span, name, written));
      case "multiset" ->
          new Type.Collection(Type.Collection.Kind.MULTISET, element(span, name, written));
      case "map", "imap" -> {
        List<Type> arguments = arguments(span, name, 2, written);
        yield new Type.MapOf(name.equals("map"), arguments.get(0), arguments.get(1));
      }
      default -> sized(span, name, written);
    };
  }

  /** {@code bv8}, {@code array}, {@code array2?} and the like. */
  private @Nullable Type sized(Span span, String name, List<TypeExpr> written) {
    if (name.startsWith("bv")) {
      int width = number(span, name.substring(2));
      return width < 0 ? null : new Type.BitVector(width);
    }
    if (!name.startsWith("array")) {
      return null;
    }
    String digits = name.substring("array".length(), name.length() - (name.endsWith("?") ? 1 : 0));
    int rank = digits.isEmpty() ? 1 : number(span, digits);
    return rank < (digits.isEmpty() ? 1 : 2)
        ? null
        : new Type.Array(rank, element(span, name, written), isNullable(name));
  }

  private boolean isNullable(String name) {
    return name.endsWith("?") || symbols.options.dialect1();
  }

  /** The value of a numeral without leading zeros, or -1. */
  private int number(Span span, String digits) {
    if (digits.isEmpty() || (digits.length() > 1 && digits.charAt(0) == '0')) {
      return -1;
    }
    int value = 0;
    for (int i = 0; i < digits.length(); i++) {
      char digit = digits.charAt(i);
      if (digit < '0' || digit > '9') {
        return -1;
      }
      value = Math.min(10 * value + (digit - '0'), WIDEST + 1);
    }
    if (value > WIDEST) {
      problems.unsupported(span, "a width or rank above " + WIDEST);
      throw new Rejected();
    }
    return value;
  }

  private Type element(Span span, String name, List<TypeExpr> written) {
    return arguments(span, name, 1, written).get(0);
  }

  private List<Type> arguments(Span span, String name, int count, List<TypeExpr> written) {
    if (written.size() == count) {
      return resolveAll(written);
    }
    if (written.isEmpty()) {
      return omitted.arguments(span, name, count);
    }
    if (symbols.bindings.keeps()) {
      // The others may be yet to be typed.
      resolveAll(written);
    }
    throw problems.reject(span, wrongCount(written.size(), count, name));
  }

  private static String wrongCount(int given, int expected, String name) {
    return "Wrong number of type arguments (%d instead of %d) passed to type: %s"
        .formatted(given, expected, name);
  }
}
