package dtac.front.resolve;

import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import java.util.List;

/** A program as the proofs in one module see it: without the definitions that export sets hide. */
public final class ModuleView implements Program {
  /** Marks a function or constant that its module does not reveal. No program can spell it. */
  static final String HIDDEN = "#hidden";

  private final Program program;
  private final String module;

  public ModuleView(Program program, String module) {
    this.program = program;
    this.module = module;
  }

  @Override
  public List<Id> declarations() {
    return program.declarations();
  }

  @Override
  public Declaration declaration(Id id) {
    Declaration whole = program.declaration(id);
    if (Attribute.find(whole.attributes(), HIDDEN) == null || id.module().equals(module)) {
      return whole;
    }
    if (whole instanceof Member.Field f) {
      return new Member.Field(
          f.span(),
          id,
          f.attributes(),
          f.receiverType(),
          f.ghost(),
          f.mutable(),
          f.opaque(),
          f.type(),
          null);
    }
    Member.Function f = (Member.Function) whole;
    return new Member.Function(
        f.span(),
        id,
        f.attributes(),
        f.typeParameters(),
        f.receiverType(),
        f.ghost(),
        f.flavour(),
        f.opaque(),
        f.parameters(),
        f.resultType(),
        f.result(),
        f.contract(),
        null,
        null,
        f.overrides());
  }

  @Override
  public List<Attribute> moduleAttributes(String path) {
    return program.moduleAttributes(path);
  }
}
