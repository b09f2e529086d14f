package dtac.front.analysis.ghost;

import dtac.front.analysis.Walker;
import dtac.front.analysis.bounds.Bound;
import dtac.front.analysis.bounds.BoundFinder;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows the parts of an expression that compiled code evaluates, and finds what is ghost there.
 */
final class Compilability extends Walker {
  private static final String ONLY_IN_SPECIFICATIONS = " allowed only in specification contexts";
  private static final String ONLY_IN_GHOSTS =
      " are allowed only in specification and ghost contexts";

  private record Problem(Span span, String message) {}

  private final Program program;
  private final TypeTraits traits;
  private final Ghosts ghosts;
  private final List<Problem> problems = new ArrayList<>();
  private final List<Expr> evaluated = new ArrayList<>();
  private final IdentityHashMap<Expr, Expr> keptBranches = new IdentityHashMap<>();

  /** How many calls of {@link #attempt} are under way. */
  private int attempts;

  Compilability(Program program, Ghosts ghosts) {
    this.program = program;
    this.traits = new TypeTraits(program);
    this.ghosts = ghosts;
  }

  /** Whether a variable that is given this value, or a statement that it guards, becomes ghost. */
  boolean isGhost(@Nullable Expr e) {
    boolean ghost = e != null && !attempt(e);
    problems.clear();
    evaluated.clear();
    return ghost;
  }

  /** Records that compiled code evaluates the expression, and reports its ghost parts. */
  void require(@Nullable Expr e) {
    optional(e);
    for (Expr part : evaluated) {
      ghosts.markCompiled(part);
    }
    for (Problem problem : problems) {
      ghosts.violation(problem.span(), problem.message());
    }
    problems.clear();
    evaluated.clear();
  }

  void requireBody(Member.Function function, Expr body) {
    keptBranches.putAll(GhostBranches.of(function, body));
    require(body);
  }

  /** Takes the expression as compiled if it can be, and else leaves no trace of the attempt. */
  private boolean attempt(Expr e) {
    int problemMark = problems.size();
    int evaluatedMark = evaluated.size();
    attempts++;
    expr(e);
    attempts--;
    if (problems.size() == problemMark) {
      return true;
    }
    problems.subList(problemMark, problems.size()).clear();
    evaluated.subList(evaluatedMark, evaluated.size()).clear();

    return false;
  }

  @Override
  public void attribute(Attribute attribute) {}

  @Override
  public void expr(Expr e) {
    evaluated.add(e);
    String problem = problem(e);
    if (problem != null) {
      problems.add(new Problem(e.span(), problem));
    } else if (e instanceof Expr.Call call) {
      target(call.target());
      arguments(callee(call.target()).parameters(), call.arguments());
    } else if (e instanceof Expr.Construct value) {
      arguments(constructor(value.type(), value.constructor()).fields(), value.arguments());
    } else if (e instanceof Expr.DatatypeUpdate update) {
      datatypeUpdate(update);
    } else if (e instanceof Expr.Let let) {
      let(let);
    } else if (e instanceof Expr.LetSuchThat let) {
      letSuchThat(let);
    } else if (e instanceof Expr.Match match) {
      match(match);
    } else if (e instanceof Expr.Conditional && keptBranches.containsKey(e)) {
      optional(keptBranches.get(e));
    } else if (e instanceof Expr.Lambda lambda) {
      expr(lambda.body());
    } else if (e instanceof Expr.WithStatement prefixed) {
      expr(prefixed.value());
    } else if (hasCompilableBounds(e)) {
      super.expr(e);
    }
  }

  /** Why the expression is ghost whatever its operands are, if it is. */
  private @Nullable String problem(Expr e) {
    if (e instanceof Expr.Var use && ghosts.isGhost(use.variable())) {
      String name = use.variable().name();
      return "ghost variables such as "
          + name
          + " are"
          + ONLY_IN_SPECIFICATIONS
          + ". "
          + name
          + " was inferred to be ghost based on its declaration or initialization.";
    } else if (e instanceof Expr.Call call) {
      return callProblem(callee(call.target()));
    } else if (e instanceof Expr.FunctionValue value) {
      return valueProblem(callee(value.target()));
    } else if (e instanceof Expr.Field field && program.member(field.target().member()).ghost()) {
      return "a ghost "
          + Kinds.of(program.member(field.target().member()))
          + " is"
          + ONLY_IN_SPECIFICATIONS;
    } else if (e instanceof Expr.Construct value
        && constructor(value.type(), value.constructor()).ghost()) {
      return "ghost constructor is" + ONLY_IN_SPECIFICATIONS;
    } else if (e instanceof Expr.IsConstructor test
        && constructor(test.receiver().type(), test.constructor()).ghost()) {
      return "a ghost discriminator is" + ONLY_IN_SPECIFICATIONS;
    } else if (e instanceof Expr.Destruct destruct) {
      return destructorProblem(destruct.receiver().type(), destruct.field());
    } else if (e instanceof Expr.Builtin builtin
        && (builtin.member() == Expr.BuiltinMember.REQUIRES
            || builtin.member() == Expr.BuiltinMember.READS)) {
      return "a ghost function is" + ONLY_IN_SPECIFICATIONS;
    } else if (e instanceof Expr.TypeTest test
        && !new RunTimeTests(program).canTest(test.operand().type(), test.tested())) {
      return "an expression of type '"
          + test.operand().type()
          + "' is not run-time checkable to be a '"
          + test.tested()
          + "'";
    }
    String forms = ghostForms(e);
    return forms == null ? null : forms + ONLY_IN_GHOSTS;
  }

  private @Nullable String ghostForms(Expr e) {
    if (e instanceof Expr.Old) {
      return "old expressions";
    } else if (e instanceof Expr.Fresh) {
      return "fresh expressions";
    } else if (e instanceof Expr.Unchanged) {
      return "unchanged expressions";
    } else if (e instanceof Expr.PrefixEquality) {
      return "prefix equalities";
    } else if (e instanceof Expr.DecreasesTo) {
      return "'decreases to' expressions";
    } else if (e instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.ALLOCATED) {
      return "allocated expressions";
    } else if (e instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.ASSIGNED) {
      return "assigned expressions";
    } else if (e instanceof Expr.Binary b
        && (b.op() == BinaryOp.LT || b.op() == BinaryOp.GT)
        && (traits.datatype(b.left().type()) != null
            || traits.datatype(b.right().type()) != null)) {
      return "rank comparisons";
    }
    return null;
  }

  private static @Nullable String callProblem(Member.Callable callee) {
    if (!Ghosts.isGhostMember(callee)) {
      return null;
    }
    String kind = Kinds.of(callee);
    return callee.flavour() != Member.Flavour.PLAIN
        ? "a call to a " + kind + " is" + ONLY_IN_SPECIFICATIONS
        : "a call to a ghost "
            + kind
            + " is"
            + ONLY_IN_SPECIFICATIONS
            + " (consider declaring the "
            + kind
            + " without the 'ghost' keyword)";
  }

  private static @Nullable String valueProblem(Member.Callable function) {
    if (Ghosts.isGhostMember(function)) {
      String ghost = function.flavour() == Member.Flavour.PLAIN ? "ghost " : "";
      return "a " + ghost + Kinds.of(function) + " is" + ONLY_IN_SPECIFICATIONS;
    }
    return function.parameters().stream().anyMatch(formal -> formal.variable().ghost())
        ? "a function with ghost parameters can be used as a value only in specification contexts"
        : null;
  }

  private @Nullable String destructorProblem(Type type, String name) {
    boolean inCompiledConstructor = false;
    for (TypeDecl.Constructor constructor : constructors(type)) {
      Variable field = field(constructor, name);
      if (field != null && !constructor.ghost()) {
        if (field.ghost()) {
          return "a ghost destructor is" + ONLY_IN_SPECIFICATIONS;
        }
        inCompiledConstructor = true;
      }
    }
    return inCompiledConstructor
        ? null
        : "field '" + name + "' can be used only in specification contexts";
  }

  private void datatypeUpdate(Expr.DatatypeUpdate update) {
    List<TypeDecl.Constructor> sources = new ArrayList<>(constructors(update.source().type()));
    sources.removeIf(c -> update.fields().stream().anyMatch(name -> field(c, name) == null));
    if (sources.stream().allMatch(TypeDecl.Constructor::ghost)) {
      problems.add(
          new Problem(
              update.span(),
              "in a compiled context, update of "
                  + quoted(update.fields(), " and ")
                  + " cannot be applied to a datatype value of a ghost variant (ghost constructor "
                  + quoted(sources.stream().map(TypeDecl.Constructor::name).toList(), " or ")
                  + ")"));
      return;
    }
    expr(update.source());
    for (int i = 0; i < update.fields().size(); i++) {
      if (destructorProblem(update.source().type(), update.fields().get(i)) == null) {
        expr(update.values().get(i));
      }
    }
  }

  private static String quoted(List<String> names, String separator) {
    return "'" + String.join("'" + separator + "'", names) + "'";
  }

  private void arguments(List<Formal> formals, List<Expr> arguments) {
    for (int i = 0; i < arguments.size(); i++) {
      if (!formals.get(i).variable().ghost()) {
        expr(arguments.get(i));
      }
    }
  }

  private void let(Expr.Let let) {
    for (int i = 0; i < let.patterns().size(); i++) {
      Pattern pattern = let.patterns().get(i);
      bind(pattern, false);
      if (bindsOnlyGhosts(pattern) || !attempt(let.values().get(i))) {
        bind(pattern, true);
      }
    }
    expr(let.body());
  }

  /** Its variables become ghost only while it is open whether the whole expression is. */
  private void letSuchThat(Expr.LetSuchThat let) {
    if (!let.variables().stream().allMatch(ghosts::isGhost)) {
      if (attempts == 0) {
        expr(let.constraint());
      } else if (!attempt(let.constraint())) {
        let.variables().forEach(ghosts::makeGhost);
      }
    }
    expr(let.body());
  }

  private void match(Expr.Match match) {
    expr(match.source());
    for (Expr.Case c : match.cases()) {
      if (bind(c.pattern(), false)) {
        problems.add(
            new Problem(
                c.span(),
                "match expression is not compilable, because it depends on a ghost constructor"));
      }
      expr(c.body());
    }
  }

  boolean bindsOnlyGhosts(Pattern pattern) {
    return pattern instanceof Pattern.Constructor constructor
        ? constructor.arguments().stream().allMatch(this::bindsOnlyGhosts)
        : !(pattern instanceof Pattern.Bind bind) || ghosts.isGhost(bind.variable());
  }

  /**
   * Makes ghost the variables that match ghost parts of a value, and tells whether the choice of
   * this pattern depends on such a part.
   */
  boolean bind(Pattern pattern, boolean ghost) {
    boolean depends = false;
    if (pattern instanceof Pattern.Bind bind) {
      if (ghost) {
        ghosts.makeGhost(bind.variable());
      }
    } else if (pattern instanceof Pattern.Constructor applied) {
      TypeDecl.Constructor constructor = constructor(applied.type(), applied.name());
      depends = (ghost || constructor.ghost()) && constructors(applied.type()).size() > 1;
      for (int i = 0; i < applied.arguments().size(); i++) {
        boolean ghostField = constructor.ghost() || constructor.fields().get(i).variable().ghost();
        depends |= bind(applied.arguments().get(i), ghost || ghostField);
      }
    } else if (pattern instanceof Pattern.Or or) {
      for (Pattern alternative : or.alternatives()) {
        depends |= bind(alternative, ghost);
      }
    } else {
      depends =
          ghost
              || (((Pattern.Value) pattern).value() instanceof Expr.Field constant
                  && program.member(constant.target().member()).ghost());
    }
    return depends;
  }

  /** True of what binds no variables; reports each variable that compiled code cannot list. */
  private boolean hasCompilableBounds(Expr e) {
    List<Variable> unbounded = List.of();
    if (e instanceof Expr.Quantifier quantifier) {
      unbounded = unbounded(quantifier.variables(), BoundFinder.of(program, quantifier));
    } else if (e instanceof Expr.SetComprehension set) {
      unbounded = unbounded(set.variables(), set.range());
    } else if (e instanceof Expr.MapComprehension map) {
      unbounded = unbounded(map.variables(), map.range());
    }
    for (Variable variable : unbounded) {
      String what = e instanceof Expr.Quantifier ? "quantifier" : Kinds.ofBinder(e);
      problems.add(new Problem(e.span(), unboundedMessage(what, variable)));
    }
    return unbounded.isEmpty();
  }

  List<Variable> unbounded(List<Variable> variables, @Nullable Expr range) {
    return variables.isEmpty()
        ? variables
        : unbounded(variables, BoundFinder.inRange(program, variables, range));
  }

  private static List<Variable> unbounded(List<Variable> variables, List<Bound> bounds) {
    List<Variable> unbounded = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      if (!bounds.get(i).compilable()) {
        unbounded.add(variables.get(i));
      }
    }
    return unbounded;
  }

  static String unboundedMessage(String what, Variable variable) {
    return what
        + "s in non-ghost contexts must be compilable, but Dafny's heuristics can't figure out how to produce or compile a bounded set of values for '"
        + variable.name()
        + "'";
  }

  private Member.Callable callee(Target target) {
    return (Member.Callable) program.member(target.member());
  }

  private List<TypeDecl.Constructor> constructors(Type type) {
    return Objects.requireNonNull(traits.datatype(type)).constructors();
  }

  private TypeDecl.Constructor constructor(Type type, String name) {
    for (TypeDecl.Constructor constructor : constructors(type)) {
      if (constructor.name().equals(name)) {
        return constructor;
      }
    }
    throw new IllegalArgumentException(type + " has no constructor " + name);
  }

  private static @Nullable Variable field(TypeDecl.Constructor constructor, String name) {
    for (Formal field : constructor.fields()) {
      if (field.variable().name().equals(name)) {
        return field.variable();
      }
    }
    return null;
  }
}
