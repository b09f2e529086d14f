package dtac.front.typed;

import dtac.front.LanguageOptions;
import java.util.List;

/** A program that answers as another does, but for what a subclass overrides. */
public abstract class ProgramView implements Program {
  protected final Program viewed;

  protected ProgramView(Program viewed) {
    this.viewed = viewed;
  }

  @Override
  public List<Id> declarations() {
    return viewed.declarations();
  }

  @Override
  public boolean declares(Id id) {
    return viewed.declares(id);
  }

  @Override
  public Declaration declaration(Id id) {
    return viewed.declaration(id);
  }

  @Override
  public Exposure exposure(String module, Id id) {
    return viewed.exposure(module, id);
  }

  @Override
  public List<Attribute> moduleAttributes(String module) {
    return viewed.moduleAttributes(module);
  }

  @Override
  public LanguageOptions options(String module) {
    return viewed.options(module);
  }
}
