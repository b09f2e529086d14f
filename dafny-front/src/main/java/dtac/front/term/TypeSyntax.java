package dtac.front.term;

import dtac.front.resolve.symbols.MemberNames;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Span;
import dtac.front.syntax.Name;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;

/** Spells types with the names that are valid in one declaration. */
record TypeSyntax(MemberNames names) implements Type.Visitor<TypeExpr> {
  TypeExpr of(Type type) {
    return type.accept(this);
  }

  /**
   * Whether a program can spell it here: the parameter that a bare {@code seq} implies has no name.
   */
  boolean canSpell(Type type) {
    Id id = type.declaration();
    return !isImplied(type)
        && (id == null || id.isBuiltIn() || names.pathOfType(id) != null)
        && type.arguments().stream().allMatch(this::canSpell);
  }

  private static boolean isImplied(Type type) {
    return type instanceof Type.Parameter parameter
        && !Character.isLetter(parameter.name().charAt(0));
  }

  private TypeExpr named(List<String> path, String suffix, List<Type> arguments) {
    List<TypeExpr.Segment> segments = new ArrayList<>();
    for (String name : path.subList(0, path.size() - 1)) {
      segments.add(new TypeExpr.Segment(Span.NONE, new Name(Span.NONE, name), List.of()));
    }
    segments.add(
        new TypeExpr.Segment(
            Span.NONE,
            new Name(Span.NONE, path.get(path.size() - 1) + suffix),
            arguments.stream().anyMatch(TypeSyntax::isImplied)
                ? List.of()
                : arguments.stream().map(this::of).toList()));
    return new TypeExpr.Named(Span.NONE, segments);
  }

  private TypeExpr builtIn(String keyword, Type type) {
    return named(List.of(keyword), "", type.arguments());
  }

  private List<String> path(Id id) {
    return id.isBuiltIn()
        ? List.of(id.name())
        : Objects.requireNonNullElseGet(names.pathOfType(id), () -> fullName(id));
  }

  static List<String> fullName(Id id) {
    return List.of(TypeSymbol.asWritten(id.toString()).split("\\.", -1));
  }

  @Override
  public TypeExpr basic(Type.Basic type) {
    return builtIn(type.toString(), type);
  }

  @Override
  public TypeExpr bitVector(Type.BitVector type) {
    return builtIn(type.toString(), type);
  }

  @Override
  public TypeExpr parameter(Type.Parameter type) {
    return builtIn(type.name(), type);
  }

  @Override
  public TypeExpr collection(Type.Collection type) {
    return type.equals(TypeRelations.STRING)
        ? named(List.of("string"), "", List.of())
        : builtIn(type.kind().name().toLowerCase(Locale.ROOT), type);
  }

  @Override
  public TypeExpr map(Type.MapOf type) {
    return builtIn(type.finite() ? "map" : "imap", type);
  }

  @Override
  public TypeExpr arrow(Type.Arrow type) {
    return new TypeExpr.Arrow(
        Span.NONE,
        type.parameters().stream().map(this::of).toList(),
        TypeExpr.ArrowKind.valueOf(type.kind().name()),
        of(type.result()));
  }

  @Override
  public TypeExpr named(Type.Named type) {
    if (!Tuples.isTuple(type.id())) {
      return named(path(type.id()), "", type.arguments());
    }
    List<Formal> fields = Tuples.declaration(type.id()).constructors().get(0).fields();
    return new TypeExpr.Tuple(
        Span.NONE,
        IntStream.range(0, fields.size())
            .mapToObj(
                i ->
                    new TypeExpr.Component(
                        Span.NONE, fields.get(i).variable().ghost(), of(type.arguments().get(i))))
            .toList());
  }

  @Override
  public TypeExpr reference(Type.Reference type) {
    return named(path(type.id()), type.nullable() ? "?" : "", type.arguments());
  }

  @Override
  public TypeExpr array(Type.Array type) {
    return builtIn(
        "array" + (type.rank() == 1 ? "" : type.rank()) + (type.nullable() ? "?" : ""), type);
  }
}
