package dtac.front.resolve.symbols;

import dtac.front.resolve.written.Declarations;
import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.typed.Id;
import dtac.front.typed.TypeParameter;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects what each name means, as it is looked up. Each place is centred on its name. */
public final class Bindings {
  /** Keeps nothing, as checking a program needs none. */
  public static final Bindings IGNORED = new Bindings(false);

  private final List<Binding> found = new ArrayList<>();
  private final boolean keeps;

  public Bindings() {
    this(true);
  }

  private Bindings(boolean keeps) {
    this.keeps = keeps;
  }

  public void note(Span place, String name, Symbol symbol) {
    if (!keeps) {
      return;
    } else if (symbol instanceof TypeSymbol type) {
      add(place, name, Binding.Kind.TYPE, nameOf(type.syntax), type.id);
    } else if (symbol instanceof MemberSymbol member) {
      add(place, name, Binding.Kind.MEMBER, nameOf(member), member.id);
    } else if (symbol instanceof ConstructorSymbol constructor) {
      add(
          place,
          name,
          Binding.Kind.CONSTRUCTOR,
          constructor.syntax.name().span(),
          constructor.datatype.id);
    } else {
      Decl.Module syntax = ((ModuleSymbol) symbol).original.syntax;
      if (syntax != null) {
        add(
            place,
            name,
            Binding.Kind.MODULE,
            syntax.path().get(syntax.path().size() - 1).span(),
            null);
      }
    }
  }

  public void variable(Span place, String name, Span declaration) {
    add(place, name, Binding.Kind.VARIABLE, declaration, null);
  }

  void typeParameter(Span place, TypeParameter parameter) {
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
      found.add(new Binding(use, kind, declaration, id));
    }
  }

  private static Span nameOf(MemberSymbol member) {
    if (member.syntax instanceof Decl.Fields fields) {
      for (Binder field : fields.fields()) {
        if (field.name().text().equals(member.name())) {
          return field.name().span();
        }
      }
    }
    return nameOf(member.syntax);
  }

  private static Span nameOf(Decl declaration) {
    Name name = Declarations.writtenName(declaration);
    return name == null ? declaration.span() : name.span();
  }
}
