package dtac.front.lower.expr.termination;

import static dtac.ivl.TermFactory.FALSE;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.lt;
import static dtac.ivl.TermFactory.ne;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.sub;

import dtac.front.analysis.Mentions;
import dtac.front.analysis.coinduction.CoCalls;
import dtac.front.analysis.coinduction.CoinductionFacts;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.prelude.Bag;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Maps;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.prelude.Ranks;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.source.Span;
import dtac.front.typed.Contract;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Formal;
import dtac.front.typed.Frame;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Termination measures: the written or inferred tuple, and the order on each type. */
public final class DecreasesOrder {
  /** One component of a measure. */
  public record Measure(Span span, Type type, Term value) {}

  private final Program program;
  private final CallGraph graph;
  private final CoinductionFacts coinduction;
  private final Prelude prelude;
  private final Types types;
  private final CanCall canCall;
  private final Translator translator;
  private final Conversions conversions;
  private final Frames frameSets;

  public DecreasesOrder(UnitContext unit, Conversions conversions, Frames frameSets) {
    this.program = unit.program();
    this.graph = unit.graph();
    this.coinduction = unit.coinduction();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.canCall = unit.canCall();
    this.translator = unit.translator();
    this.conversions = conversions;
    this.frameSets = frameSets;
  }

  public List<Measure> of(List<Expr> components, Environment env) {
    List<Measure> all = new ArrayList<>();
    for (Expr e : components) {
      all.add(new Measure(e.span(), env.type(e), LiteralMarks.bare(translator.value(e, env))));
    }
    return all;
  }

  /** The measure of a function or method at one use. */
  public List<Measure> of(Callee use) {
    Member.Callable member = use.member();
    Decreases written = member.contract().decreases();
    List<Measure> all = new ArrayList<>();
    Term depth = use.depth();
    if (depth != null) {
      all.add(new Measure(member.span(), Extreme.depthType(member), LiteralMarks.bare(depth)));
    }
    if (!written.measures().isEmpty()) {
      all.addAll(of(written.measures(), use.env()));
      return all;
    }
    Set<Target> coCalls = coinduction.coCalls(member.id());
    CoCalls.leadingMeasure(program, graph, member.id(), coCalls)
        .ifPresent(
            first ->
                all.add(new Measure(member.span(), Type.Basic.INT, TermFactory.integer(first))));
    if (member instanceof Member.Function && !member.contract().reads().isEmpty()) {
      all.add(
          new Measure(
              member.span(),
              Types.OBJECTS,
              frameSets.asSet(frameSets.of(member.contract().reads(), use.env()))));
    }
    Type owner = member.receiverType();
    Term self = use.env().self();
    if (owner != null && self != null && measuresReceiver(member)) {
      all.add(opened(member.span(), use.env().type(owner), self));
    }
    for (int i = 0; i < member.parameters().size(); i++) {
      Variable parameter = member.parameters().get(i).variable();
      if (isOrdered(parameter.type())) {
        all.add(opened(parameter.span(), use.env().type(parameter.type()), use.arguments().get(i)));
      }
    }
    return all;
  }

  /** A newtype that extends a trait is measured by what it is made of. */
  private Measure opened(Span span, Type type, Term value) {
    Type plain = types.isBoxed(types.base(type)) ? types.relations.underlying(type) : type;
    return new Measure(span, plain, LiteralMarks.bare(conversions.convert(value, type, plain)));
  }

  /** What is known of the calls in the measure of a use whose precondition holds. */
  public Term known(Callee use) {
    return isCircular(use.member())
        ? TRUE
        : and(of(use).stream().map(measure -> canCall.of(measure.value())).toList());
  }

  /**
   * Whether what a caller evaluates of the contract leads back into the member's cycle. That part
   * is then known to be well-formed only for calls that have been shown to descend.
   */
  public boolean isCircular(Member.Callable member) {
    Contract contract = member.contract();
    List<Expr> parts = new ArrayList<>(contract.decreases().measures());
    contract.requires().forEach(clause -> parts.add(clause.condition()));
    for (List<Frame> frames : List.of(contract.reads(), contract.modifies())) {
      frames.stream().map(Frame::objects).filter(Objects::nonNull).forEach(parts::add);
    }
    return parts.stream()
        .flatMap(part -> Mentions.members(part).stream())
        .anyMatch(used -> graph.sameCycle(member.id(), used));
  }

  /** The indices of the variables that a member's measure mentions. */
  public Set<Integer> measuredVariables(Member.Callable member) {
    Set<Integer> found = new HashSet<>();
    List<Expr> written = member.contract().decreases().measures();
    written.forEach(e -> found.addAll(Mentions.variables(e)));
    if (written.isEmpty()) {
      if (measuresReceiver(member)) {
        found.add(Mentions.THIS);
      }
      for (Formal formal : member.parameters()) {
        if (isOrdered(formal.variable().type())) {
          found.add(formal.variable().index());
        }
      }
    }
    return found;
  }

  /** An override leaves it out, as its measure is compared with that of the trait's member. */
  private boolean measuresReceiver(Member.Callable member) {
    Type owner = member.receiverType();
    return owner != null
        && member.overrides() == null
        && !types.isReference(owner)
        && isOrdered(owner);
  }

  /** Whether one value of the type can be below another. */
  boolean isOrdered(Type type) {
    Type base = types.base(types.relations.underlying(type));
    if (base instanceof Type.Named named) {
      return program.type(named.id()) instanceof TypeDecl.Datatype datatype
          && !datatype.coinductive();
    }
    return !(base instanceof Type.Parameter
        || base instanceof Type.Arrow
        || types.is(Type.Collection.Kind.ISET, base)
        || (base instanceof Type.MapOf map && !map.finite()));
  }

  /** Compares two tuples, up to their first components that cannot be compared. */
  public Descent compare(List<Measure> before, List<Measure> after) {
    return compare(before, after, false);
  }

  /**
   * The same for a formula that may be denied: an unknown type then has an unknown order, not none.
   */
  public Descent compareExactly(List<Measure> before, List<Measure> after) {
    return compare(before, after, true);
  }

  private Descent compare(List<Measure> before, List<Measure> after, boolean exact) {
    List<Descent.Step> steps = new ArrayList<>();
    Ranks ranks = prelude.ranks;
    for (int i = 0; i < Math.min(before.size(), after.size()); i++) {
      Measure from = before.get(i);
      Measure to = after.get(i);
      if (exact && (isUnknown(from.type()) || isUnknown(to.type()))) {
        steps.add(unknownStep(from, to));
      } else if (ranks.isRanked(from.type()) && ranks.isRanked(to.type())) {
        Term high = ranks.of(from.type(), from.value());
        Term low = ranks.of(to.type(), to.value());
        steps.add(new Descent.Step(from, to, lt(low, high), eq(low, high)));
      } else if (from.value().sort().equals(to.value().sort())
          && !ranks.isRanked(from.type())
          && types.isReference(from.type()) == types.isReference(to.type())) {
        steps.add(step(from, to));
      } else {
        break;
      }
    }
    return new Descent(steps, steps.size() == before.size() && steps.size() < after.size());
  }

  private boolean isUnknown(Type type) {
    Type base = types.relations.underlying(type);
    return base instanceof Type.Parameter || TypeRelations.isNamed(base, Type.Named.Kind.ABSTRACT);
  }

  /** Every order is irreflexive, and ranks a value as its own equal. */
  private Descent.Step unknownStep(Measure from, Measure to) {
    String types = Types.key(List.of(from.type(), to.type()));
    Term high = from.value();
    Term low = to.value();
    Term same = high.sort().equals(low.sort()) ? eq(high, low) : FALSE;
    Term below =
        Theory.function("Below#" + types, Sort.Basic.BOOL, high.sort(), low.sort()).of(high, low);
    Term level =
        Theory.function("Level#" + types, Sort.Basic.BOOL, high.sort(), low.sort()).of(high, low);
    return new Descent.Step(from, to, and(not(same), below), TermFactory.or(same, level));
  }

  private Descent.Step step(Measure from, Measure to) {
    Type type = types.base(from.type());
    Term high = from.value();
    Term low = to.value();
    Term equal = prelude.equal(type, low, high);
    Term less;
    if (!isOrdered(type)) {
      less = FALSE;
    } else if (type == Type.Basic.BOOL) {
      less = and(not(low), high);
    } else if (type == Type.Basic.ORDINAL) {
      less = prelude.ordinals.less(low, high);
    } else if (type == Type.Basic.REAL) {
      less = le(low, sub(high, new Term.Real(BigDecimal.ONE)));
    } else if (type instanceof Type.BitVector) {
      less = TermFactory.apply(Primitive.BITS_LT, Sort.Basic.BOOL, low, high);
    } else if (types.isReference(type)) {
      less = and(eq(low, HeapTheory.NULL), ne(high, HeapTheory.NULL));
      equal = eq(eq(low, HeapTheory.NULL), eq(high, HeapTheory.NULL));
    } else if (type instanceof Type.MapOf) {
      Maps maps = prelude.maps(type);
      less = maps.keySets().properSubset(maps.keys(low), maps.keys(high));
      equal = maps.keySets().equal(maps.keys(low), maps.keys(high));
    } else if (type instanceof Type.Collection) {
      less = ((Bag) prelude.container(type)).properSubset(low, high);
    } else {
      less = lt(conversions.toInteger(low), conversions.toInteger(high));
    }
    return new Descent.Step(from, to, less, equal);
  }
}
