package dtac.front.analysis.bounds;

import dtac.front.analysis.Walker;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The search for bounds with the variables in one order, from the last variable to the first. */
final class BoundSearch {
  /**
   * A lower or upper limit of an integer.
   *
   * @param mentions the positions of the variables in it
   * @param erratic those of them that it is not known to grow with
   */
  private record Limit(BitSet mentions, BitSet erratic) {}

  /** The limits of one variable; each mentions only earlier variables. */
  private record Limits(List<Limit> lower, List<Limit> upper) {
    List<Limit> side(boolean isUpper) {
      return isUpper ? upper : lower;
    }
  }

  private final Program program;
  private final TypeTraits traits;
  private final List<Variable> variables;
  private final List<Limits> limits = new ArrayList<>();

  BoundSearch(Program program, List<Variable> variables) {
    this.program = program;
    this.traits = new TypeTraits(program);
    this.variables = variables;
    for (int i = 0; i < variables.size(); i++) {
      limits.add(new Limits(new ArrayList<>(), new ArrayList<>()));
    }
  }

  List<Bound> run(List<Conjuncts.Fact> facts) {
    Deque<Bound> bounds = new ArrayDeque<>();
    for (int at = variables.size() - 1; at >= 0; at--) {
      bounds.push(bound(at, facts));
    }
    return List.copyOf(bounds);
  }

  private Bound bound(int at, List<Conjuncts.Fact> facts) {
    Type type = variables.get(at).type();
    Limits own = limits.get(at);
    Bound bound = ofType(type);
    if (traits.relations().isNatural(type)) {
      own.lower().add(new Limit(new BitSet(), new BitSet()));
    }
    for (TypeDecl.Constrained constrained : traits.constraints(type)) {
      if (constrained.constraint() != null) {
        BoundSearch inner = new BoundSearch(program, List.of(constrained.variable()));
        bound = bound.and(inner.ofFacts(0, Conjuncts.of(constrained.constraint(), true)));
        for (boolean upper : List.of(false, true)) {
          own.side(upper).addAll(inner.limits.get(0).side(upper));
        }
      }
    }
    bound = bound.and(ofFacts(at, facts));
    return own.lower().isEmpty() || own.upper().isEmpty() ? bound : Bound.LISTED;
  }

  private Bound ofType(Type type) {
    if (traits.isEnumeration(type)) {
      TypeDecl.Datatype datatype = traits.datatype(type);
      boolean hasGhosts =
          datatype != null && datatype.constructors().stream().anyMatch(c -> c.ghost());
      return new Bound(true, !hasGhosts, true);
    }
    return new Bound(false, isInteger(type), !traits.mayShowReferences(type));
  }

  private Bound ofFacts(int at, List<Conjuncts.Fact> facts) {
    Bound bound = Bound.NONE;
    for (Conjuncts.Fact fact : facts) {
      Expr e = fact.expr();
      if (e instanceof Expr.Binary binary) {
        bound = bound.and(ofRelation(at, binary, fact.holds()));
      } else if (fact.holds() && e instanceof Expr.Call call && isOlder(at, call)) {
        bound = bound.and(Bound.INDEPENDENT);
      } else if (fact.holds()
          && (e instanceof Expr.Old old ? old.operand() : e) instanceof Expr.Unary unary
          && unary.op() == Expr.UnaryOp.ALLOCATED
          && is(at, unary.operand())) {
        bound = bound.and(new Bound(traits.isReference(unary.operand().type()), false, false));
      }
    }
    return bound;
  }

  /** Whether the variable is an {@code older} argument, and so no newer than the other ones. */
  private boolean isOlder(int at, Expr.Call call) {
    List<Formal> formals = ((Member.Callable) program.member(call.target().member())).parameters();
    Expr receiver = call.target().receiver();
    boolean older = false;
    for (int i = 0; i < formals.size(); i++) {
      Expr argument = call.arguments().get(i);
      if (formals.get(i).isOlder()) {
        older |= is(at, argument);
      } else if (argument instanceof Expr.DefaultArgument || !isKnownBefore(at, argument)) {
        return false;
      }
    }
    return older && (receiver == null || isKnownBefore(at, receiver));
  }

  private Bound ofRelation(int at, Expr.Binary relation, boolean holds) {
    Expr left = relation.left();
    Expr right = relation.right();
    BinaryOp op = relation.op();
    if (op == (holds ? BinaryOp.IN : BinaryOp.NOT_IN)) {
      return is(at, left) && isKnownBefore(at, right) ? within(right.type()) : Bound.NONE;
    }
    if (op == (holds ? BinaryOp.EQ : BinaryOp.NE)) {
      Isolated isolated = isolate(at, left, right);
      if (isolated == null || !isolated.mentionsOnlyBefore(at)) {
        return Bound.NONE;
      }
      if (isInteger(left.type())) {
        limits.get(at).lower().add(isolated.limit());
        limits.get(at).upper().add(isolated.limit());
      }
      return Bound.LISTED;
    }
    boolean ascending = op == BinaryOp.LT || op == BinaryOp.LE;
    if (!ascending && op != BinaryOp.GT && op != BinaryOp.GE) {
      return Bound.NONE;
    }
    Expr smaller = ascending == holds ? left : right;
    Expr larger = ascending == holds ? right : left;
    if (isInteger(left.type()) && isInteger(right.type())) {
      addLimit(at, smaller, larger);
    } else if (holds && is(at, smaller) && isKnownBefore(at, larger)) {
      return below(smaller.type(), larger.type());
    }
    return Bound.NONE;
  }

  private Bound within(Type collection) {
    Type base = traits.relations().underlying(collection);
    boolean infinite =
        (base instanceof Type.Collection c && c.kind() == Type.Collection.Kind.ISET)
            || (base instanceof Type.MapOf map && !map.finite());
    return infinite ? Bound.INDEPENDENT : Bound.LISTED;
  }

  /**
   * The subsets of a set are bounded. So are the values that rank below a datatype value, if their
   * type can be counted: otherwise some rank has infinitely many.
   */
  private Bound below(Type smaller, Type larger) {
    if (traits.relations().underlying(larger) instanceof Type.Collection collection) {
      return switch (collection.kind()) {
        case SET -> Bound.LISTED;
        case ISET -> Bound.INDEPENDENT;
        case SEQ, MULTISET -> Bound.NONE;
      };
    }
    TypeDecl.Datatype datatype = traits.datatype(smaller);
    return traits.datatype(larger) == null
        ? Bound.NONE
        : new Bound(datatype != null && traits.isCountable(smaller), false, true);
  }

  private void addLimit(int at, Expr smaller, Expr larger) {
    Isolated isolated = isolate(at, smaller, larger);
    if (isolated != null) {
      Limit limit = eliminateLater(at, isolated.limit(), isolated.onLeft());
      if (limit != null) {
        limits.get(at).side(isolated.onLeft()).add(limit);
      }
    }
  }

  /** In {@code i < j < n}, the limit {@code n} of the later {@code j} also limits {@code i}. */
  private @Nullable Limit eliminateLater(int at, Limit limit, boolean upper) {
    int last = limit.mentions().length() - 1;
    if (last < at) {
      return limit;
    }
    if (last == at || limit.erratic().get(last)) {
      return null;
    }
    for (Limit replacement : limits.get(last).side(upper)) {
      BitSet mentions = (BitSet) limit.mentions().clone();
      BitSet erratic = (BitSet) limit.erratic().clone();
      mentions.clear(last);
      mentions.or(replacement.mentions());
      erratic.or(replacement.erratic());
      Limit result = eliminateLater(at, new Limit(mentions, erratic), upper);
      if (result != null) {
        return result;
      }
    }
    return null;
  }

  /** A comparison with the variable alone on one side and the limit on the other. */
  private record Isolated(boolean onLeft, Limit limit) {
    boolean mentionsOnlyBefore(int at) {
      return limit.mentions().length() <= at;
    }
  }

  private record Summand(Expr expr, boolean onLeft) {}

  private @Nullable Isolated isolate(int at, Expr left, Expr right) {
    List<Summand> summands = new ArrayList<>();
    addSummands(left, true, summands);
    addSummands(right, false, summands);
    for (int i = 0; i < summands.size(); i++) {
      if (is(at, summands.get(i).expr())) {
        boolean onLeft = summands.remove(i).onLeft();
        Limit limit = new Limit(new BitSet(), new BitSet());
        for (Summand other : summands) {
          BitSet mentions = mentions(other.expr());
          limit.mentions().or(mentions);
          if (other.onLeft() == onLeft || !(other.expr() instanceof Expr.Var)) {
            limit.erratic().or(mentions);
          }
        }
        return new Isolated(onLeft, limit);
      }
    }
    return null;
  }

  /** A term that is subtracted counts as added on the other side. */
  private void addSummands(Expr e, boolean onLeft, List<Summand> summands) {
    if (e instanceof Expr.Binary sum
        && (sum.op() == BinaryOp.ADD || sum.op() == BinaryOp.SUB)
        && (isInteger(e.type()) || traits.relations().underlying(e.type()) == Type.Basic.REAL)) {
      addSummands(sum.left(), onLeft, summands);
      addSummands(sum.right(), onLeft == (sum.op() == BinaryOp.ADD), summands);
    } else if (e instanceof Expr.Unary negation
        && negation.op() == Expr.UnaryOp.NEGATE
        && isInteger(e.type())) {
      addSummands(negation.operand(), !onLeft, summands);
    } else if (e instanceof Expr.Convert conversion
        && isInteger(e.type())
        && isInteger(conversion.operand().type())) {
      addSummands(conversion.operand(), onLeft, summands);
    } else {
      summands.add(new Summand(e, onLeft));
    }
  }

  private boolean isInteger(Type type) {
    return traits.relations().underlying(type) == Type.Basic.INT;
  }

  private boolean is(int at, Expr e) {
    return e instanceof Expr.Var use && use.variable().index() == variables.get(at).index();
  }

  private boolean isKnownBefore(int at, Expr e) {
    return mentions(e).length() <= at;
  }

  private BitSet mentions(Expr root) {
    BitSet found = new BitSet();
    new Walker() {
      @Override
      public void expr(Expr e) {
        for (int at = 0; at < variables.size(); at++) {
          if (is(at, e)) {
            found.set(at);
          }
        }
        super.expr(e);
      }
    }.expr(root);
    return found;
  }
}
