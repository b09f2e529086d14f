package dtac.front.resolve.symbols;

import dtac.front.resolve.written.Declarations;
import dtac.front.source.Lexemes;
import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects what the resolver finds on its way: the meanings of names, types, and scopes. */
public final class Bindings {
  /** Keeps nothing, as checking a program needs none. */
  public static final Bindings IGNORED = new Bindings(false);

  /**
   * What may stand before a name in its token: {@code reveal_f()}, {@code @Fuel(functionName :=
   * "f")}.
   */
  private static final List<String> PREFIXES = List.of("", SymbolTable.REVEAL_PREFIX, "\"");

  private final List<Binding> found = new ArrayList<>();
  private final List<Typed> types = new ArrayList<>();
  private final List<Scoped> scopes = new ArrayList<>();
  private final List<Receiver> receivers = new ArrayList<>();
  private final Map<Span, ModuleSymbol> modules = new HashMap<>();
  private final boolean keeps;

  /**
   * An expression or a variable's name. Its type is known once its declaration is done, or never.
   */
  public record Typed(Span span, Supplier<@Nullable Type> type) {}

  /**
   * A range of text, and the names of the variables that are in scope there, each at its
   * declaration.
   */
  public record Scoped(Span range, List<Name> variables) {}

  /**
   * What stands before the dot of a selected name.
   *
   * @param isType whether that is the type itself, and no value of it
   */
  public record Receiver(Span name, Type shape, boolean isType) {}

  public Bindings() {
    this(true);
  }

  private Bindings(boolean keeps) {
    this.keeps = keeps;
  }

  public void note(Span place, String name, Symbol symbol) {
    if (keeps) {
      Binding meant = meaning(place, symbol);
      add(place, name, meant.kind(), meant.declaration(), meant.id());
    }
  }

  /**
   * Notes a module that another holds, imports or has from one that it opens. Gives where its name
   * comes from.
   */
  public Span module(Span place, String name, ModuleSymbol scope, ModuleSymbol meant) {
    if (!keeps) {
      return place;
    }
    Span declaration =
        Stream.concat(Stream.of(scope), scope.opened.stream())
            .filter(holder -> meant.equals(holder.moduleNamed(name)))
            .flatMap(holder -> Stream.ofNullable(holder.declarationOf(name)))
            .findFirst()
            .orElse(meant.writtenName());
    add(place, name, Binding.Kind.MODULE, declaration, null);
    modules.put(nameAt(place, 0, name), meant);
    return declaration;
  }

  /** The module of a binding, as its import shows it. */
  public @Nullable ModuleSymbol moduleOf(Binding binding) {
    return modules.get(binding.use());
  }

  /** A set that is named after its module is the default one, and goes by that module's name. */
  public void exportSet(Name name, ModuleSymbol module) {
    Span declaration =
        module.exportDeclarations.stream()
            .flatMap(set -> Stream.ofNullable(set.name()))
            .filter(declared -> declared.text().equals(name.text()))
            .map(Name::span)
            .findFirst()
            .orElse(name.span());
    for (ModuleSymbol base : module.withBases()) {
      declaration = base.name.equals(name.text()) ? base.writtenName() : declaration;
    }
    add(name.span(), name.text(), Binding.Kind.EXPORT_SET, declaration, null);
  }

  /** Takes back what a name was found to mean, as it has another meaning that comes first. */
  public void retract(Span place) {
    if (keeps) {
      found.removeIf(
          binding ->
              binding.use().source().equals(place.source())
                  && binding.use().start() == place.centre());
    }
  }

  /** Notes that a name means what another does. */
  public void repeat(Name name, Binding other) {
    add(name.span(), name.text(), other.kind(), other.declaration(), other.id());
  }

  public void receiver(Span name, Type shape, boolean isType) {
    if (keeps) {
      receivers.add(new Receiver(name, shape, isType));
    }
  }

  public List<Receiver> receivers() {
    return receivers;
  }

  public static Binding meaning(Span use, Symbol symbol) {
    if (symbol instanceof DeclaredSymbol declared) {
      return new Binding(
          use,
          symbol instanceof TypeSymbol ? Binding.Kind.TYPE : Binding.Kind.MEMBER,
          nameOf(declared),
          declared.id);
    }
    return symbol instanceof ConstructorSymbol constructor
        ? new Binding(
            use,
            Binding.Kind.CONSTRUCTOR,
            constructor.syntax.name().span(),
            constructor.datatype.id)
        : new Binding(use, Binding.Kind.MODULE, ((ModuleSymbol) symbol).writtenName(), null);
  }

  public void variable(Span place, String name, Span declaration) {
    add(place, name, Binding.Kind.VARIABLE, declaration, null);
  }

  public void label(Span place, String name, @Nullable Span declaration) {
    if (declaration != null) {
      add(place, name, Binding.Kind.LABEL, declaration, null);
    }
  }

  /** Whether it is worth working out what to note. */
  public boolean keeps() {
    return keeps;
  }

  public void type(Span span, Supplier<@Nullable Type> type) {
    types.add(new Typed(span, type));
  }

  public void scope(Span range, List<Name> variables) {
    scopes.add(new Scoped(range, variables));
  }

  public List<Typed> types() {
    return types;
  }

  public List<Scoped> scopes() {
    return scopes;
  }

  public void typeParameter(Span place, TypeParameter parameter) {
    add(place, parameter.type().name(), Binding.Kind.TYPE_PARAMETER, parameter.span(), null);
  }

  /** Notes nothing unless the datatype has a destructor of this name. */
  public void destructor(Span place, String name, @Nullable TypeSymbol datatype) {
    FormalSymbol field = datatype == null ? null : datatype.destructors.get(name);
    if (datatype != null && field != null) {
      add(place, name, Binding.Kind.DESTRUCTOR, field.span(), datatype.id);
    }
  }

  /** A name may have been noted twice. */
  public List<Binding> all() {
    return List.copyOf(found);
  }

  /** Generated syntax borrows the place of other text, and its names are not bindings. */
  private void add(Span place, String name, Binding.Kind kind, Span declaration, @Nullable Id id) {
    if (!keeps) {
      return;
    }
    String text = place.source().text();
    for (String prefix : PREFIXES) {
      int end = place.centre() + prefix.length() + name.length();
      if (text.startsWith(prefix + name, place.centre())
          && Lexemes.nameEnd(text, end) <= end + (text.startsWith("?", end) ? 1 : 0)) {
        // A type parameter's span also has its variance and its bounds.
        boolean isNamed = declaration.source().text().startsWith(name, declaration.centre());
        found.add(
            new Binding(
                nameAt(place, prefix.length(), name),
                kind,
                isNamed ? nameAt(declaration, 0, name) : declaration,
                id));
      }
    }
  }

  private static Span nameAt(Span place, int skipped, String name) {
    int start = place.centre() + skipped;
    return new Span(place.source(), start, start + name.length(), start);
  }

  /** The name in the declaration of a symbol. */
  public static Span nameOf(DeclaredSymbol symbol) {
    if (symbol.syntax() instanceof Decl.Fields fields) {
      for (Binder field : fields.fields()) {
        if (field.name().text().equals(symbol.name())) {
          return field.name().span();
        }
      }
    }
    Name name = Declarations.writtenName(symbol.syntax());
    return name == null ? symbol.syntax().span() : name.span();
  }
}
