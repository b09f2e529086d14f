package dtac.front.analysis.coinduction;

import dtac.front.analysis.bounds.Bound;
import dtac.front.analysis.bounds.BoundFinder;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Contract;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Finds the atoms of a formula in which it is monotone, or antitone. */
public final class Polarity {
  /** The widest choice above an atom: an exists in a greatest context, a forall in a least one. */
  public enum Choice {
    NONE,
    /** The formula commutes with the limit of a chain of approximations. */
    FINITE,
    /** Only some ordinal is sure to be deep enough for all the values. */
    INFINITE,
    /** It ranges over ordinals, so none is. */
    ORDINALS
  }

  public record Atom(Expr expr, boolean positive, Choice choice) {
    public boolean isContinuous() {
      return choice.compareTo(Choice.FINITE) <= 0;
    }

    /** Whether approximations with this type of depth reach the atom's fixpoint. */
    public boolean isReachedBy(Type depth) {
      return depth == Type.Basic.NAT ? isContinuous() : choice != Choice.ORDINALS;
    }
  }

  private final Program program;
  private final boolean greatest;
  private final List<Atom> atoms = new ArrayList<>();

  private Polarity(Program program, boolean greatest) {
    this.program = program;
    this.greatest = greatest;
  }

  public static List<Atom> atoms(Program program, Member.Callable context, Expr formula) {
    Polarity search = new Polarity(program, context.flavour() == Member.Flavour.GREATEST);
    search.visit(formula, true, Choice.NONE);
    return search.atoms;
  }

  /**
   * The atoms of what a lemma argues by: a least one's precondition, a greatest one's
   * postcondition.
   */
  public static List<Atom> ofLemma(Program program, Member.Method lemma) {
    Contract contract = lemma.contract();
    return (lemma.flavour() == Member.Flavour.LEAST ? contract.requires() : contract.ensures())
        .stream().flatMap(clause -> atoms(program, lemma, clause.condition()).stream()).toList();
  }

  private void visit(Expr e, boolean positive, Choice choice) {
    if (e instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NOT) {
      visit(unary.operand(), !positive, choice);
    } else if (e instanceof Expr.Binary b
        && (b.op() == BinaryOp.AND || b.op() == BinaryOp.OR || b.op() == BinaryOp.IMPLIES)) {
      visit(b.left(), positive != (b.op() == BinaryOp.IMPLIES), choice);
      visit(b.right(), positive, choice);
    } else if (e instanceof Expr.Conditional branch) {
      visit(branch.then(), positive, choice);
      visit(branch.otherwise(), positive, choice);
    } else if (e instanceof Expr.Match match) {
      match.cases().forEach(each -> visit(each.body(), positive, choice));
    } else if (e instanceof Expr.Let let) {
      visit(let.body(), positive, choice);
    } else if (e instanceof Expr.LetSuchThat let) {
      // Dafny lets the chosen value differ between the approximations.
      if (greatest != positive) {
        visit(let.body(), positive, choice);
      }
    } else if (e instanceof Expr.Quantifier quantifier) {
      boolean chooses = (quantifier.universal() == positive) != greatest;
      Choice inner = chooses ? Collections.max(List.of(choice, choiceOf(quantifier))) : choice;
      if (quantifier.range() != null) {
        visit(quantifier.range(), positive != quantifier.universal(), inner);
      }
      visit(quantifier.body(), positive, inner);
    } else if (e instanceof Expr.WithStatement prefixed) {
      visit(prefixed.value(), positive, choice);
    } else {
      atoms.add(new Atom(e, positive, choice));
    }
  }

  private Choice choiceOf(Expr.Quantifier quantifier) {
    if (BoundFinder.of(program, quantifier).stream().allMatch(Bound::finite)) {
      return Choice.FINITE;
    }
    TypeTraits traits = new TypeTraits(program);
    return quantifier.variables().stream().anyMatch(bound -> traits.holdsOrdinals(bound.type()))
        ? Choice.ORDINALS
        : Choice.INFINITE;
  }
}
