package dtac.front.lower;

import dtac.front.LanguageOptions;
import dtac.front.analysis.CallGraph;
import dtac.front.lower.check.Declarations;
import dtac.front.lower.expr.Translator;
import dtac.front.resolve.ModuleView;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.ivl.Procedure;
import dtac.ivl.Unit;
import java.util.List;

/** Lowers the declarations of one program. It keeps no state, so threads may share it. */
public final class Lowering {
  private final Program program;
  private final CallGraph graph;
  private final LanguageOptions options;

  public Lowering(Program program, CallGraph graph, LanguageOptions options) {
    this.program = program;
    this.graph = graph;
    this.options = options;
  }

  /**
   * The procedures whose checks are the declaration's obligations; none if it has none.
   *
   * @throws UnsupportedException if it depends on a construct that cannot be lowered
   */
  public Unit lower(Id id) {
    Declaration declaration = program.declaration(id);
    boolean allocates =
        declaration instanceof Member.Method method
            ? method.kind() != Member.MethodKind.LEMMA
            : declaration instanceof Member.Function function && function.byMethod() != null;
    boolean twoState =
        declaration instanceof Member.Callable callable
            && callable.flavour() == Member.Flavour.TWO_STATE;
    Translator translator =
        new Translator(
            new ModuleView(program, id.module()),
            graph,
            declaration.span(),
            !allocates && !twoState);
    List<Procedure> procedures = Declarations.procedures(translator, options, declaration);
    return procedures.isEmpty()
        ? new Unit(id.toString(), List.of(), List.of())
        : Wrappers.dropIdle(new Unit(id.toString(), translator.prelude.theory.close(), procedures));
  }
}
