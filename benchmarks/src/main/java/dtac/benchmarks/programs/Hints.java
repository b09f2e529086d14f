package dtac.benchmarks.programs;

import dtac.front.analysis.Walker;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the hints of some kinds in a program's first file, or tells those of one member. */
final class Hints {
  private final Set<HintKind> kinds;
  private final List<Span> found = new ArrayList<>();

  /** The calls that are hints, by their centres. Only the resolver knows what a call calls. */
  private final Map<Integer, HintKind> calls = new HashMap<>();

  private Hints(Set<HintKind> kinds) {
    this.kinds = kinds;
  }

  /** The outermost ones, in the order of the text. */
  static List<Span> in(Workspace workspace, Set<HintKind> kinds) {
    Hints hints = new Hints(kinds);
    Source source = workspace.source();
    hints.noteCalls(workspace.program(), workspace.program().declarations(), source);
    workspace.loaded().files().stream()
        .filter(file -> file.source().equals(source))
        .forEach(file -> hints.collect(file.tree()));
    hints.found.sort(Comparator.comparingInt(Span::start));
    return hints.found;
  }

  /** One that knows the {@link #kindOf} each node of a member. */
  static Hints of(Program program, Id member, Source source) {
    Hints hints = new Hints(EnumSet.allOf(HintKind.class));
    hints.noteCalls(program, List.of(member), source);
    return hints;
  }

  private void noteCalls(Program program, List<Id> declarations, Source source) {
    Walker walker =
        new Walker() {
          @Override
          public void stmt(Stmt s) {
            if (s.span().source().equals(source)) {
              if (s instanceof Stmt.Reveal) {
                calls.put(s.span().centre(), HintKind.REVEALS);
              } else if (s instanceof Stmt.Call call
                  && program.member(call.target().member()) instanceof Member.Method callee
                  && callee.kind() == Member.MethodKind.LEMMA) {
                calls.put(s.span().centre(), HintKind.LEMMA_CALLS);
              }
            }
            super.stmt(s);
          }
        };
    declarations.forEach(id -> walker.declaration(program.declaration(id)));
  }

  private void collect(Node node) {
    HintKind kind = kindOf(node);
    if (kind != null && kinds.contains(kind)) {
      found.add(node.span());
    } else if (node instanceof Statement.Labelled labelled) {
      // A label would pass to the next statement, so its own stays.
      labelled.statement().children().forEach(this::collect);
    } else {
      node.children().forEach(this::collect);
    }
  }

  @Nullable HintKind kindOf(Node node) {
    if (node instanceof Spec clause) {
      boolean isMeasure =
          clause.kind() == Spec.Kind.DECREASES && !(clause.condition() instanceof Expression.Star);
      return isMeasure
          ? HintKind.DECREASES
          : clause.kind() == Spec.Kind.INVARIANT ? HintKind.INVARIANTS : null;
    } else if (node instanceof Statement.Assert || node instanceof Statement.Calc) {
      return HintKind.ASSERTIONS;
    } else if (node instanceof Statement.Reveal reveal) {
      return reveal.hides() ? null : HintKind.REVEALS;
    } else if (node instanceof Statement.Attributed attributed) {
      return kindOf(attributed.statement());
    } else if (node instanceof Statement.WithProof proved) {
      return kindOf(proved.statement());
    }
    return node instanceof Statement.Call ? calls.get(node.span().centre()) : null;
  }
}
