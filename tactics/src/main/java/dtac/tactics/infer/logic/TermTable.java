package dtac.tactics.infer.logic;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Walker;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Numbers terms, so that two that are written alike get one number whatever their types and places.
 */
public final class TermTable {
  private static final int LARGEST = 1_000_000;

  private record Facts(int number, Object head, List<Expr> parts, int size, Set<Variable> free) {}

  private final IdentityHashMap<Expr, Facts> known = new IdentityHashMap<>();
  private final Map<List<Object>, Integer> numbers = new HashMap<>();

  private final Map<Object, Head> heads = new HashMap<>();

  /** There is one for each outermost form. */
  private static final class Head {
    private final int number;

    Head(int number) {
      this.number = number;
    }

    @Override
    public int hashCode() {
      return number;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Head that && number == that.number;
    }

    @Override
    public String toString() {
      return "#" + number;
    }
  }

  public int number(Expr term) {
    return facts(term).number;
  }

  public boolean same(Expr one, Expr other) {
    return number(one) == number(other);
  }

  /** Equal for two terms that differ at most in their {@link #parts}. */
  public Object head(Expr term) {
    return facts(term).head;
  }

  public List<Expr> parts(Expr term) {
    return facts(term).parts;
  }

  /** How many nodes it has when it is written out. */
  public int size(Expr term) {
    return facts(term).size;
  }

  public Set<Variable> free(Expr term) {
    return facts(term).free;
  }

  /** The term and all below it, each once, parents first. */
  public List<Expr> subterms(Expr term) {
    Map<Integer, Expr> found = new LinkedHashMap<>();
    collect(term, found);
    return List.copyOf(found.values());
  }

  private void collect(Expr term, Map<Integer, Expr> found) {
    if (found.putIfAbsent(number(term), term) == null) {
      parts(term).forEach(part -> collect(part, found));
    }
  }

  public boolean contains(Expr whole, Expr part) {
    return same(whole, part)
        || (size(whole) > size(part)
            && parts(whole).stream().anyMatch(each -> contains(each, part)));
  }

  /** The first of each group of terms that are the same. */
  public List<Expr> distinct(Collection<? extends Expr> terms) {
    Set<Integer> seen = new HashSet<>();
    return terms.stream().<Expr>map(each -> each).filter(each -> seen.add(number(each))).toList();
  }

  public Expr replace(Expr whole, Expr old, Expr replacement) {
    return Rewriting.rewrite(
        whole,
        (part, parent) -> same(part, old) ? replacement : size(part) <= size(old) ? part : null);
  }

  private synchronized Facts facts(Expr term) {
    Facts facts = known.get(term);
    if (facts == null) {
      List<Expr> parts = Walker.children(term);
      Object head = heads.computeIfAbsent(headOf(term), unused -> new Head(heads.size()));
      List<Object> key = new ArrayList<>(List.of(head));
      Set<Variable> free = new LinkedHashSet<>();
      int size = 1;
      for (Expr part : parts) {
        Facts below = facts(part);
        key.add(below.number);
        free.addAll(below.free);
        size = Math.min(LARGEST, size + below.size);
      }
      if (term instanceof Expr.Var use) {
        free.add(use.variable());
      }
      TermParts.binders(term).forEach(free::remove);
      numbers.putIfAbsent(key, numbers.size());
      facts =
          new Facts(
              requireNonNull(numbers.get(key)),
              head,
              parts,
              size,
              free.isEmpty() ? Set.of() : free);
      known.put(term, facts);
    }
    return facts;
  }

  private static Object headOf(Expr term) {
    return List.of(term.getClass().getName(), detail(term));
  }

  private static Object detail(Expr term) {
    if (term instanceof Expr.Var e) {
      return e.variable().name() + "#" + e.variable().index();
    } else if (term instanceof Expr.Binary e) {
      return e.op().name();
    } else if (term instanceof Expr.Call e) {
      return e.target().member();
    } else if (term instanceof Expr.IntLiteral e) {
      return e.type() == Type.Basic.CHAR ? e.value().toString() : e.value();
    } else if (term instanceof Expr.Unary e) {
      return e.op().name();
    } else if (term instanceof Expr.Slice e) {
      return (e.from() == null ? "" : "from") + (e.to() == null ? "" : "to");
    } else if (term instanceof Expr.Field e) {
      return e.target().member();
    } else if (term instanceof Expr.FunctionValue e) {
      return e.target().member();
    } else if (term instanceof Expr.Destruct e) {
      return e.field();
    } else if (term instanceof Expr.Construct e) {
      return e.constructor();
    } else if (term instanceof Expr.IsConstructor e) {
      return e.constructor();
    } else if (term instanceof Expr.DatatypeUpdate e) {
      return e.fields();
    } else if (term instanceof Expr.Builtin e) {
      return e.member().name();
    } else if (term instanceof Expr.BoolLiteral e) {
      return e.value();
    } else if (term instanceof Expr.RealLiteral e) {
      return e.value();
    } else if (term instanceof Expr.StringLiteral e) {
      return e.value();
    } else if (term instanceof Expr.ArrayLength e) {
      return e.dimension();
    } else if (term instanceof Expr.Quantifier e) {
      return e.universal();
    } else if (term instanceof Expr.TypeTest e) {
      return e.tested().toString();
    } else if (term instanceof Expr.Old e) {
      return String.valueOf(e.label());
    } else if (term instanceof Expr.Display && term.type() instanceof Type.Collection type) {
      return type.kind().name();
    }
    return term instanceof Expr.Convert ? term.type().toString() : "";
  }
}
