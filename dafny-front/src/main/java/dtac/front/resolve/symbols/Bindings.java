package dtac.front.resolve.symbols;

import dtac.front.resolve.written.Declarations;
import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects what the resolver finds on its way: the meanings of names, types, and scopes. */
public final class Bindings {
  /** Keeps nothing, as checking a program needs none. */
  public static final Bindings IGNORED = new Bindings(false);

  private final List<Binding> found = new ArrayList<>();
  private final List<Typed> types = new ArrayList<>();
  private final List<Scoped> scopes = new ArrayList<>();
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

  public Bindings() {
    this(true);
  }

  private Bindings(boolean keeps) {
    this.keeps = keeps;
  }

  public void note(Span place, String name, Symbol symbol) {
    if (keeps) {
      meaning(place, symbol)
          .ifPresent(meant -> add(place, name, meant.kind(), meant.declaration(), meant.id()));
    }
  }

  /** Empty for a module that only a dotted name implies. */
  public static Optional<Binding> meaning(Span use, Symbol symbol) {
    if (symbol instanceof DeclaredSymbol declared) {
      return Optional.of(
          new Binding(
              use,
              symbol instanceof TypeSymbol ? Binding.Kind.TYPE : Binding.Kind.MEMBER,
              nameOf(declared),
              declared.id));
    } else if (symbol instanceof ConstructorSymbol constructor) {
      return Optional.of(
          new Binding(
              use,
              Binding.Kind.CONSTRUCTOR,
              constructor.syntax.name().span(),
              constructor.datatype.id));
    }
    return Optional.ofNullable(((ModuleSymbol) symbol).original.syntax)
        .map(
            syntax ->
                new Binding(
                    use,
                    Binding.Kind.MODULE,
                    syntax.path().get(syntax.path().size() - 1).span(),
                    null));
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
    int start = place.centre();
    if (keeps && place.source().text().startsWith(name, start)) {
      Span use = new Span(place.source(), start, start + name.length(), start);
      // A type parameter's span also has its variance and its bounds.
      Span named =
          new Span(
              declaration.source(),
              declaration.centre(),
              declaration.centre() + name.length(),
              declaration.centre());
      found.add(
          new Binding(
              use,
              kind,
              declaration.source().text().startsWith(name, declaration.centre())
                  ? named
                  : declaration,
              id));
    }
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
