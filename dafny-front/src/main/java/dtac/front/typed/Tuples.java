package dtac.front.typed;

import dtac.front.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The built-in tuple datatypes. A tuple's name has one letter for each component: g if ghost. */
public final class Tuples {
  /** The name of a tuple's only constructor. Its destructors are 0, 1 and so on. */
  public static final String CONSTRUCTOR = "_tuple";

  private static final String PREFIX = "_tuple#";

  private Tuples() {}

  public static Type.Named type(List<Type> components, List<Boolean> ghost) {
    StringBuilder name = new StringBuilder(PREFIX);
    ghost.forEach(isGhost -> name.append(isGhost ? 'g' : 'c'));
    return new Type.Named(
        Type.Named.Kind.DATATYPE, new Id(Id.SYSTEM, "", name.toString()), components);
  }

  public static Type.Named type(List<Type> components) {
    return type(components, Collections.nCopies(components.size(), false));
  }

  public static boolean isTuple(Id id) {
    return id.name().startsWith(PREFIX);
  }

  public static TypeDecl.Datatype declaration(Id id) {
    String shape = id.name().substring(PREFIX.length());
    List<TypeParameter> parameters = new ArrayList<>();
    List<Formal> fields = new ArrayList<>();
    for (int i = 0; i < shape.length(); i++) {
      Type.Parameter type = new Type.Parameter(id, "T" + i);
      parameters.add(
          new TypeParameter(
              Span.NONE, type, TypeParameter.Variance.COVARIANT, Set.of(), List.of()));
      Variable field =
          new Variable(
              Span.NONE, Integer.toString(i), i, type, shape.charAt(i) == 'g', Variable.Kind.IN);
      fields.add(new Formal(field, null, false, false));
    }
    TypeDecl.Constructor only = new TypeDecl.Constructor(Span.NONE, CONSTRUCTOR, false, fields);
    return new TypeDecl.Datatype(
        Span.NONE, id, List.of(), parameters, List.of(), List.of(), false, List.of(only));
  }
}
