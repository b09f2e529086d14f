package dtac.front.analysis.coinduction;

import dtac.front.analysis.graph.CallGraph;
import dtac.front.typed.Extreme;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The co-recursive calls and prefix forms of a program. It caches, so one instance serves one
 * thread.
 */
public final class CoinductionFacts {
  private final Program program;
  private final CallGraph graph;
  private final Map<Id, Set<Target>> coCalls = new HashMap<>();
  private final Map<Id, PrefixForm> forms = new HashMap<>();

  public CoinductionFacts(Program program, CallGraph graph) {
    this.program = program;
    this.graph = graph;
  }

  /** The targets of the co-recursive calls in a declaration's cycle. */
  public Set<Target> coCalls(Id id) {
    return coCalls.computeIfAbsent(id, unused -> CoCalls.of(program, graph, id));
  }

  /** Whether the function's recursion need not end. */
  public boolean isEndless(Member.Callable function) {
    return Extreme.is(function) || !coCalls(function.id()).isEmpty();
  }

  public PrefixForm prefixForm(Id member) {
    return forms.computeIfAbsent(
        member, id -> new PrefixForm(program, graph, (Member.Callable) program.member(id)));
  }
}
