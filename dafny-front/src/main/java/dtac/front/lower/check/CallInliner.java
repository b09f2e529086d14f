package dtac.front.lower.check;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.lower.check.context.CalleeBodies;
import dtac.front.lower.check.directives.Selectors;
import dtac.front.lower.expr.UnitTranslation;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.typed.Id;
import dtac.front.typed.IteratorClass;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.ivl.Command;
import dtac.ivl.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the bodies of methods in place of their calls, to a depth. */
final class CallInliner implements CalleeBodies {
  /** For a whole unit, as the calls multiply with each level. */
  private static final int MOST_CALLS = 24;

  private final UnitTranslation values;
  private final int depth;
  private final Deque<Id> callers = new ArrayDeque<>();
  private int calls;

  CallInliner(UnitTranslation values, int depth) {
    this.values = values;
    this.depth = depth;
  }

  boolean hasInlined() {
    return calls > 0;
  }

  @Override
  public @Nullable Inlined of(Callee callee, Term before) {
    Member.Method method = (Member.Method) callee.member();
    Stmt.Block body = method.body();
    if (depth == 0
        || body == null
        || method.kind() == Member.MethodKind.LEMMA
        || IteratorClass.isBody(method)
        || !hasOwnTypes(callee)) {
      return null;
    }
    if (callers.size() == depth || calls == MOST_CALLS) {
      // A run that recurses further is dropped, like one that loops further.
      return callers.contains(method.id()) ? dropped(method) : null;
    }
    calls++;
    callers.push(method.id());
    ProcedureLowering lowering =
        new ProcedureLowering(
            values, Ghosts.of(values.unit.program(), method), Selectors.NONE, this);
    Inlined inlined = values.unit.names().apart(() -> lowering.atCall(callee, body, before));
    callers.pop();
    return inlined;
  }

  /** Statements are lowered at the types that they are written with. */
  private static boolean hasOwnTypes(Callee callee) {
    return callee.env().instance().entrySet().stream()
        .allMatch(type -> type.getKey().equals(type.getValue()));
  }

  private Inlined dropped(Member.Method method) {
    VariableNames names = values.unit.names();
    return new Inlined(
        new Command.Choice(List.of()),
        names.apart(() -> method.results().stream().map(names::local).toList()));
  }
}
