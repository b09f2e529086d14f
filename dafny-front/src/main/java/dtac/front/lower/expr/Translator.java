package dtac.front.lower.expr;

import static dtac.ivl.Terms.TRUE;
import static dtac.ivl.Terms.and;

import dtac.front.LanguageOptions;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.prelude.Types;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The translation of expressions for one unit: its parts, and the little that they share. */
public final class Translator implements Prelude.Constraints {
  public final Program program;
  public final CallGraph graph;
  public final LanguageOptions options;
  public final Prelude prelude;
  public final Types types;
  public final CanCall canCall = new CanCall();
  public final Functions functions = new Functions(this);
  public final FunctionValues functionValues = new FunctionValues(this);
  public final Fields fields = new Fields(this);
  public final OperatorValues operators = new OperatorValues(this);
  public final Conversions conversions = new Conversions(this);
  public final Quantifiers quantifiers = new Quantifiers(this);
  public final Comprehensions comprehensions = new Comprehensions(this);
  public final PatternTests patterns = new PatternTests(this);
  public final Frames frames = new Frames(this);
  public final DecreasesOrder measures = new DecreasesOrder(this);
  public final Splitter splitter = new Splitter(this);
  public final Induction induction = new Induction(this);
  public final WitnessGuesses witnesses = new WitnessGuesses(this);
  public final Prefixes prefixes = new Prefixes(this);
  final PrefixEqualities prefixEqualities = new PrefixEqualities(this);
  final Closures closures = new Closures(this);

  private int names;

  public Translator(
      Program program, CallGraph graph, LanguageOptions options, boolean singleState) {
    this.options = options;
    this.program = program;
    this.graph = graph;
    this.prelude = new Prelude(program, options, singleState, this);
    this.types = prelude.types;
  }

  public Term value(Expr e, Environment env) {
    return e.accept(new ExprValues(this, env));
  }

  public List<Term> values(List<Expr> all, Environment env) {
    List<Term> terms = new ArrayList<>(all.size());
    for (Expr e : all) {
      terms.add(value(e, env));
    }
    return terms;
  }

  /** The value of a condition that may be left out. */
  public Term condition(@Nullable Expr e, Environment env) {
    return e == null ? TRUE : value(e, env);
  }

  public Term conjunction(List<Clause> clauses, Environment env) {
    List<Term> terms = new ArrayList<>();
    for (Clause clause : clauses) {
      terms.add(value(clause.condition(), env));
    }
    return and(terms);
  }

  public Term variable(Variable variable, Environment env) {
    Term bound = env.lookup(variable);
    if (bound == null && !env.ownsLocals()) {
      throw new IllegalStateException("no value for " + variable.name() + " at " + variable.span());
    }
    return bound == null ? local(variable) : bound;
  }

  /** The procedure's variable for a parameter or local of the declaration being verified. */
  public Term.Variable local(Variable variable) {
    return new Term.Variable(variable.name() + "#" + variable.index(), types.sort(variable.type()));
  }

  public Term.Variable fresh(String hint, Sort sort) {
    return new Term.Variable("$" + hint + "#" + names++, sort);
  }

  /** A well-formed formula together with what is known of its calls. */
  public Term withKnown(Term formula) {
    return and(known(formula), formula);
  }

  @Override
  public Term known(Term formula) {
    return canCall.of(formula);
  }

  @Override
  public Term satisfied(Type.Named type, Term value) {
    TypeDecl.Constrained declaration = (TypeDecl.Constrained) program.type(type.id());
    Environment env =
        Environment.ofAxiom(
            type.id(),
            program.instance(type.id(), type.arguments()),
            null,
            HeapTheory.ANY,
            HeapTheory.ANY);
    return condition(declaration.constraint(), env.bind(declaration.variable(), value));
  }
}
