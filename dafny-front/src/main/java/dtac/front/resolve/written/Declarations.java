package dtac.front.resolve.written;

import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Fingerprint;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.syntax.TypeParam;
import dtac.front.typed.Id;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and rebuilds the syntax of declarations. */
public final class Declarations {
  private Declarations() {}

  /** The name of a type, function, method or constant. */
  public static @Nullable String nameOf(Decl declaration) {
    Name name = writtenName(declaration);
    return name != null
        ? name.text()
        : declaration instanceof Decl.Method ? Id.ANONYMOUS_CONSTRUCTOR : null;
  }

  /** The same as it is written, if it is. */
  public static @Nullable Name writtenName(Decl declaration) {
    if (declaration instanceof Decl.Method d) {
      return d.name();
    } else if (declaration instanceof Decl.Function d) {
      return d.name();
    } else if (declaration instanceof Decl.Constant d) {
      return d.name();
    } else if (declaration instanceof Decl.ClassType d) {
      return d.name();
    } else if (declaration instanceof Decl.Datatype d) {
      return d.name();
    } else if (declaration instanceof Decl.Newtype d) {
      return d.name();
    } else if (declaration instanceof Decl.Type d) {
      return d.name();
    }
    return declaration instanceof Decl.Iterator d ? d.name() : null;
  }

  /** The names that a type, a member or a line of fields declares. */
  public static List<String> namesOf(Decl declaration) {
    List<String> names = new ArrayList<>();
    String name = nameOf(declaration);
    if (name != null) {
      names.add(name);
    } else if (declaration instanceof Decl.Fields fields) {
      for (Binder field : fields.fields()) {
        names.add(field.name().text());
      }
    }
    return names;
  }

  public static boolean isType(Decl declaration) {
    return declaration instanceof Decl.ClassType
        || declaration instanceof Decl.Datatype
        || declaration instanceof Decl.Newtype
        || declaration instanceof Decl.Type;
  }

  public static List<Decl> membersOf(Decl holder) {
    Decl.Body inside = holder.inside();
    return inside == null ? List.of() : inside.members();
  }

  /** The traits that a type is written to extend. */
  public static List<TypeExpr> parentsOf(Decl type) {
    if (type instanceof Decl.ClassType d) {
      return d.parents();
    }
    if (type instanceof Decl.Datatype d) {
      return d.parents();
    }
    if (type instanceof Decl.Newtype d) {
      return d.parents();
    }
    return type instanceof Decl.Type d ? d.parents() : List.of();
  }

  public static List<TypeParam> typeParametersOf(Decl type) {
    if (type instanceof Decl.Iterator d) {
      return d.signature().typeParameters();
    }
    List<TypeParam> parameters = new ArrayList<>();
    for (Node child : type.children()) {
      if (child instanceof TypeParam parameter) {
        parameters.add(parameter);
      }
    }
    return parameters;
  }

  /** A type with other attributes and members, in another place. */
  public static Decl rebuild(Decl type, Span span, List<Attr> attributes, List<Decl> members) {
    Decl.Body body = new Decl.Body(span, members);
    if (type instanceof Decl.ClassType d) {
      return new Decl.ClassType(
          span,
          d.modifiers(),
          attributes,
          d.isTrait(),
          d.name(),
          d.typeParameters(),
          d.parents(),
          d.refining(),
          body);
    }
    if (type instanceof Decl.Datatype d) {
      return new Decl.Datatype(
          span,
          d.modifiers(),
          attributes,
          d.coinductive(),
          d.name(),
          d.typeParameters(),
          d.parents(),
          d.refining(),
          d.constructors(),
          body);
    }
    if (type instanceof Decl.Newtype d) {
      return new Decl.Newtype(
          span,
          d.modifiers(),
          attributes,
          d.name(),
          d.typeParameters(),
          d.parents(),
          d.refining(),
          d.definition(),
          body);
    }
    Decl.Type d = (Decl.Type) type;
    return new Decl.Type(
        span,
        d.modifiers(),
        attributes,
        d.name(),
        d.characteristics(),
        d.typeParameters(),
        d.parents(),
        d.refining(),
        d.definition(),
        members.isEmpty() ? null : body);
  }

  public static Decl.Function rebuild(
      Decl.Function d,
      List<Spec> specs,
      Decl.@Nullable FunctionBody body,
      Statement.@Nullable Block byMethod) {
    return new Decl.Function(
        d.span(),
        d.modifiers(),
        d.attributes(),
        d.kind(),
        d.methodKeyword(),
        d.name(),
        d.signature(),
        d.result(),
        specs,
        body,
        byMethod);
  }

  public static Decl.Method rebuild(
      Decl.Method d, List<Spec> specs, Statement.@Nullable Block body) {
    return new Decl.Method(
        d.span(), d.modifiers(), d.attributes(), d.kind(), d.name(), d.signature(), specs, body);
  }

  public static <T> List<T> concat(List<? extends T> first, List<? extends T> second) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }

  /** Whether the two are the same text, apart from layout. */
  public static boolean same(@Nullable Object first, @Nullable Object second) {
    return Fingerprint.ofParts(first).equals(Fingerprint.ofParts(second));
  }
}
