package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.lt;

import dtac.front.lower.theory.Theory;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.List;

/**
 * A formula with a part for each of many constructors, which the solver unfolds by halving the
 * range of a value's tag. So it meets only the parts for the constructors that it is considering.
 */
public final class TagTree {
  /**
   * What holds if the tag is in a range. The first and last range stand for all tags beyond too.
   */
  public interface Leaf {
    Term of(int low, int high);
  }

  private static final int LEAF_WIDTH = 4;

  private final Theory theory;
  private final String name;
  private final Term tag;
  private final Leaf leaf;
  private final List<Term.Variable> variables;

  /**
   * The name must be new, and the variables must be all that are free in the tag and the leaves.
   */
  public TagTree(Theory theory, String name, List<Term.Variable> variables, Term tag, Leaf leaf) {
    this.theory = theory;
    this.name = name;
    this.variables = variables;
    this.tag = tag;
    this.leaf = leaf;
  }

  /** A term that implies the leaf for the tag's value. */
  public Term over(int low, int high) {
    Term node =
        new Function(
                "Within#" + name + "#" + low + "#" + high,
                variables.stream().map(Term::sort).toList(),
                Sort.Basic.BOOL)
            .of(variables);
    int middle = (low + high) / 2;
    Term meaning =
        high - low <= LEAF_WIDTH
            ? leaf.of(low, high)
            : ite(lt(tag, integer(middle)), over(low, middle), over(middle, high));
    theory.axiom("datatype.halves", 0, implies(node, meaning), List.of(on(node)));
    return node;
  }
}
