package dtac.front.analysis.coinduction;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Walker;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.typed.Attribute;
import dtac.front.typed.Contract;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Finds the calls in a cycle of functions that need not terminate, because each yields a further
 * level of an infinite value. There are none if any call in the cycle uses up such levels.
 */
public final class CoCalls extends Guardedness {
  private final CallGraph graph;
  private final Id start;
  private final Set<Target> guarded = Collections.newSetFromMap(new IdentityHashMap<>());

  /** The calls within the cycle, wherever they stand. */
  private final List<Target> calls = new ArrayList<>();

  private final Set<Target> followed = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean destructive;

  private CoCalls(Program program, CallGraph graph, Id start) {
    super(program, List.of());
    this.graph = graph;
    this.start = start;
  }

  /** The very targets of the co-recursive calls in the whole cycle of a declaration. */
  public static Set<Target> of(Program program, CallGraph graph, Id id) {
    if (!(program.declaration(id) instanceof Member.Function) || !graph.isRecursive(id)) {
      return Set.of();
    }
    CoCalls search = new CoCalls(program, graph, id);
    search.cycle().forEach(search::follow);
    // A call in a proof or a postcondition could draw conclusions from a value not yet built.
    return search.destructive || !search.followed.containsAll(search.calls)
        ? Set.of()
        : search.guarded;
  }

  /**
   * What a function's default measure starts with, given the co-recursive calls of its cycle: 1 if
   * only they lead to it, else 0. Nothing if there are none, or a written measure is to be compared
   * with.
   */
  public static OptionalInt leadingMeasure(
      Program program, CallGraph graph, Id id, Set<Target> coCalls) {
    CoCalls search = new CoCalls(program, graph, id);
    if (coCalls.isEmpty()
        || !search.cycle().stream()
            .allMatch(function -> function.contract().decreases().measures().isEmpty())) {
      return OptionalInt.empty();
    }
    boolean top =
        search.calls.stream().filter(call -> call.member().equals(id)).allMatch(coCalls::contains);
    return OptionalInt.of(top ? 1 : 0);
  }

  /**
   * The functions of the cycle; none if it builds no codatatype value, or has a part unseen here.
   */
  private List<Member.Function> cycle() {
    List<Id> ids = new ArrayList<>(List.of(start));
    List<Expr> built = new ArrayList<>();
    Walker uses =
        new Walker() {
          @Override
          public void target(Target target) {
            if (graph.sameCycle(start, target.member())) {
              calls.add(target);
              if (!ids.contains(target.member())) {
                ids.add(target.member());
              }
            }
            super.target(target);
          }

          @Override
          public void expr(Expr e) {
            if (e instanceof Expr.Construct && traits.isCodatatype(e.type())) {
              built.add(e);
            }
            super.expr(e);
          }

          @Override
          public void attribute(Attribute attribute) {}
        };
    List<Member.Function> functions = new ArrayList<>();
    for (int i = 0; i < ids.size(); i++) {
      if (!(program.declaration(ids.get(i)) instanceof Member.Function function)
          || function.body() == null
          || function.byMethod() != null
          || function.overrides() != null
          || Extreme.is(function)
          || promisesOfCodata(function)) {
        return List.of();
      }
      functions.add(function);
      uses.declaration(function);
    }
    return built.isEmpty() ? List.of() : functions;
  }

  /** Such a promise is proved of a whole value, of which only the first levels exist by then. */
  private boolean promisesOfCodata(Member.Function function) {
    return !function.contract().ensures().isEmpty() && traits.mayHoldCodata(function.resultType());
  }

  private void follow(Member.Function function) {
    Contract contract = function.contract();
    contract.requires().forEach(clause -> inspect(clause.condition()));
    contract.reads().forEach(frame -> inspect(frame.objects()));
    contract.decreases().measures().forEach(this::inspect);
    function.parameters().forEach(formal -> inspect(formal.defaultValue()));
    visit(requireNonNull(function.body()), Position.RESULT);
  }

  @Override
  boolean call(Expr.Call call, Position at) {
    if (!graph.sameCycle(start, call.target().member())) {
      // Such a call is reasoned about as if its arguments were already known to have their types.
      return isHarmless(call.type())
          && call.arguments().stream().map(Expr::type).allMatch(this::isHarmless);
    }
    followed.add(call.target());
    Member.Callable callee = (Member.Callable) program.member(call.target().member());
    if (at.depth() < (at.inspected() ? 1 : 0)) {
      destructive = true;
    } else if (at.depth() > 0
        && at.guarded()
        && callee.flavour() == Member.Flavour.PLAIN
        && callee.contract().reads().isEmpty()
        && callee.contract().ensures().isEmpty()) {
      guarded.add(call.target());
    }
    return false;
  }

  /**
   * Whether the type has values, and with ever closer approximations of a value also that value.
   */
  private boolean isHarmless(Type type) {
    return traits.isNonempty(type) && !traits.constrainsCodata(type);
  }
}
