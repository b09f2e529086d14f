package dtac.front.analysis.coinduction;

import dtac.front.analysis.Walker;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where the prefix form of an extreme member differs from the member: the calls and equalities that
 * get the depth {@code _k}, and those that get {@code _k - 1}. Nodes count by identity.
 */
public final class PrefixForm {
  private final Program program;
  private final CallGraph graph;
  private final TypeTraits traits;
  private final Member.Callable member;
  private final Set<Object> atDepth = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Set<Object> belowDepth = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The member itself, and the predicates and codatatypes that its contract is approximated in. */
  private final Set<Id> focal = new LinkedHashSet<>();

  private boolean continuous = true;

  public PrefixForm(Program program, CallGraph graph, Member.Callable member) {
    this.program = program;
    this.graph = graph;
    this.traits = new TypeTraits(program);
    this.member = member;
    focal.add(member.id());
    if (member instanceof Member.Method lemma) {
      Polarity.ofLemma(program, lemma).forEach(this::approximate);
      new Body().optional(lemma.body());
    } else {
      new Body().optional(((Member.Function) member).body());
    }
  }

  /** Whether a call's target, or an equality, stands for its approximation at {@code _k}. */
  public boolean isAtDepth(Object node) {
    return atDepth.contains(node);
  }

  public boolean isBelowDepth(Object node) {
    return belowDepth.contains(node);
  }

  public boolean changesContract() {
    return !atDepth.isEmpty();
  }

  /** Whether the contract at a limit ordinal follows from the contracts at all smaller depths. */
  public boolean isContinuous() {
    return continuous;
  }

  private void approximate(Polarity.Atom atom) {
    Type depth = Extreme.depthType(member);
    if (atom.expr() instanceof Expr.Call call) {
      Member.Callable callee = (Member.Callable) program.member(call.target().member());
      if (atom.positive()
          && atom.isReachedBy(depth)
          && call.target().depth() == null
          && callee.flavour() == member.flavour()
          && Extreme.depthType(callee) == depth) {
        atDepth.add(call.target());
        focal.add(callee.id());
        continuous &= atom.isContinuous();
      }
    } else if (atom.expr() instanceof Expr.Binary equality
        && member.flavour() == Member.Flavour.GREATEST
        && equality.op() == (atom.positive() ? BinaryOp.EQ : BinaryOp.NE)
        // Under a choice, the equality may be what makes that choice finite.
        && atom.choice() == Polarity.Choice.NONE) {
      Id compared = codatatypeOf(equality);
      if (compared != null) {
        atDepth.add(equality);
        focal.add(compared);
      }
    }
  }

  private @Nullable Id codatatypeOf(Expr.Binary equality) {
    TypeDecl.Datatype datatype = traits.datatype(equality.left().type());
    return datatype != null && datatype.coinductive() ? datatype.id() : null;
  }

  private boolean isFocal(@Nullable Id id) {
    return id != null && focal.stream().anyMatch(each -> graph.sameCycle(each, id));
  }

  private final class Body extends Walker {
    /** There an equality may be what keeps a set finite, or a function free of the heap. */
    private boolean inValue;

    @Override
    public void target(Target target) {
      if (target.depth() == null
          && program.member(target.member()) instanceof Member.Callable callee
          && callee.flavour() == member.flavour()
          && isFocal(callee.id())) {
        belowDepth.add(target);
      }
      super.target(target);
    }

    @Override
    public void expr(Expr e) {
      if (!inValue
          && member instanceof Member.Method
          && e instanceof Expr.Binary equality
          && (equality.op() == BinaryOp.EQ || equality.op() == BinaryOp.NE)
          && isFocal(codatatypeOf(equality))) {
        belowDepth.add(equality);
      }
      boolean outer = inValue;
      inValue |=
          e instanceof Expr.SetComprehension
              || e instanceof Expr.MapComprehension
              || e instanceof Expr.Lambda;
      super.expr(e);
      inValue = outer;
    }
  }
}
