package dtac.front.lower;

import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.ProgramView;
import dtac.front.typed.TypeDecl;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A program as the proofs in one module see it: without the definitions that export sets hide. */
public final class ModuleView extends ProgramView {
  private final String module;
  private final Map<Id, Declaration> seen = new HashMap<>();

  /** For one thread. */
  public ModuleView(Program program, String module) {
    super(program);
    this.module = module;
  }

  @Override
  public Declaration declaration(Id id) {
    if (!seen.containsKey(id)) {
      Declaration whole = viewed.declaration(id);
      List<Declaration> shown =
          switch (viewed.exposure(module, id)) {
            case REVEALED -> List.of(whole);
            case HIDDEN -> StandIns.of(viewed, whole, TypeDecl.WitnessKind.COMPILED);
            case WITHOUT_DEFAULT -> StandIns.of(viewed, whole, TypeDecl.WitnessKind.GHOST);
            case MAYBE_EMPTY -> StandIns.of(viewed, whole, TypeDecl.WitnessKind.NONE);
          };
      shown.forEach(each -> seen.put(each.id(), each));
    }
    return Objects.requireNonNull(seen.get(id));
  }
}
