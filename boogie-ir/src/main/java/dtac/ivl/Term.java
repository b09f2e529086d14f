package dtac.ivl;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A term. Equality is structural. */
public sealed interface Term {
  /**
   * Remembering a node costs as much as walking several, so walks remember only terms of this size.
   */
  int LARGE = 24;

  Sort sort();

  /** The number of nodes when written as a tree, up to {@link #LARGE}. */
  default int size() {
    return 1;
  }

  /** A variable of a procedure or of a quantifier. No quantifier binds a procedure's variable. */
  record Variable(String name, Sort sort) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Variable that && name.equals(that.name) && sort.equals(that.sort);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  record Bool(boolean value) implements Term {
    @Override
    public Sort sort() {
      return Sort.Basic.BOOL;
    }
  }

  /** An integer, or a bit-vector by its unsigned value. */
  record Whole(BigInteger value, Sort sort) implements Term {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Whole that && value.equals(that.value) && sort.equals(that.sort);
    }

    @Override
    public int hashCode() {
      return value.hashCode();
    }
  }

  record Real(BigDecimal value) implements Term {
    @Override
    public Sort sort() {
      return Sort.Basic.REAL;
    }
  }

  /** The hash is kept because terms share subterms: recomputing it could take exponential time. */
  record Apply(Applicable operator, List<Term> arguments, Sort sort, int hash, int size)
      implements Term {
    public Apply(Applicable operator, List<Term> arguments, Sort sort) {
      this(
          operator,
          arguments,
          sort,
          31 * arguments.hashCode()
              + (operator instanceof Primitive builtin
                  ? builtin.name().hashCode()
                  : operator.hashCode()),
          sizeOf(arguments));
    }

    private static int sizeOf(List<Term> arguments) {
      int size = 1;
      for (int i = 0; i < arguments.size(); i++) {
        size += arguments.get(i).size();
      }
      return Math.min(size, LARGE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Apply that
              && hasHeadOf(that)
              && (size < LARGE
                  ? arguments.equals(that.arguments)
                  : new Sameness().holds(this, that)));
    }

    boolean hasHeadOf(Apply that) {
      return hash == that.hash && operator.equals(that.operator) && sort.equals(that.sort);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /**
   * A quantifier. Without triggers the solver chooses its own.
   *
   * @param weight what an instance adds to the solver's matching depth; 1 is usual
   * @param origin where it is written or what it is for, for reports alone: equality ignores it
   */
  record Quantifier(
      boolean universal,
      List<Variable> variables,
      List<List<Term>> triggers,
      Term body,
      int weight,
      @Nullable Provenance origin)
      implements Term {
    /** One that no text of the program stands for. */
    public Quantifier(
        boolean universal,
        List<Variable> variables,
        List<List<Term>> triggers,
        Term body,
        int weight) {
      this(universal, variables, triggers, body, weight, null);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Quantifier that
          && universal == that.universal
          && weight == that.weight
          && variables.equals(that.variables)
          && triggers.equals(that.triggers)
          && body.equals(that.body);
    }

    @Override
    public int hashCode() {
      int hash = 31 * Boolean.hashCode(universal) + variables.hashCode();
      return 31 * (31 * (31 * hash + triggers.hashCode()) + body.hashCode()) + weight;
    }

    @Override
    public int size() {
      return LARGE;
    }

    @Override
    public Sort sort() {
      return Sort.Basic.BOOL;
    }
  }
}
