package dtac.front.typed;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A function, method, field or constant, of a type or of a module. */
public sealed interface Member extends Declaration {
  /** The type of {@code this}; null for a static or module-level member. */
  @Nullable Type receiverType();

  /** True of lemmas, and of two-state and extreme members, too. */
  boolean ghost();

  /** What functions and methods share. */
  sealed interface Callable extends Member {
    Flavour flavour();

    List<Formal> parameters();

    Contract contract();

    /** The member of a trait that this one overrides. */
    @Nullable Id overrides();
  }

  enum Flavour {
    PLAIN,
    TWO_STATE,
    LEAST,
    GREATEST
  }

  /**
   * A function or predicate. {@code opaque} is the keyword or the attribute; {@code result} is the
   * named result.
   */
  record Function(
      Span span,
      Id id,
      List<Attribute> attributes,
      List<TypeParameter> typeParameters,
      @Nullable Type receiverType,
      boolean ghost,
      Flavour flavour,
      boolean opaque,
      List<Formal> parameters,
      Type resultType,
      @Nullable Variable result,
      Contract contract,
      @Nullable Expr body,
      @Nullable ByMethod byMethod,
      @Nullable Id overrides)
      implements Callable {
    /** Marks a function that only the options make opaque. No program can spell it. */
    public static final String OPAQUE_BY_DEFAULT = "#opaqueByDefault";

    public Function withBodies(@Nullable Expr definition, @Nullable ByMethod compiled) {
      return new Function(
          span,
          id,
          attributes,
          typeParameters,
          receiverType,
          ghost,
          flavour,
          opaque,
          parameters,
          resultType,
          result,
          contract,
          definition,
          compiled,
          overrides);
    }
  }

  /** The compiled body of a function, and the out-parameter that its {@code return} assigns. */
  record ByMethod(Variable result, Stmt.Block body) {}

  record Method(
      Span span,
      Id id,
      List<Attribute> attributes,
      List<TypeParameter> typeParameters,
      @Nullable Type receiverType,
      boolean ghost,
      Flavour flavour,
      MethodKind kind,
      List<Formal> parameters,
      List<Variable> results,
      Contract contract,
      Stmt.@Nullable Block body,
      @Nullable Id overrides)
      implements Callable {}

  enum MethodKind {
    METHOD,
    LEMMA,
    CONSTRUCTOR
  }

  /** A {@code var} or, unless it is mutable, a {@code const}. */
  record Field(
      Span span,
      Id id,
      List<Attribute> attributes,
      @Nullable Type receiverType,
      boolean ghost,
      boolean mutable,
      boolean opaque,
      Type type,
      @Nullable Expr value)
      implements Member {
    @Override
    public List<TypeParameter> typeParameters() {
      return List.of();
    }
  }
}
