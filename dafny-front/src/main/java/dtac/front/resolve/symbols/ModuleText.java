package dtac.front.resolve.symbols;

import dtac.front.syntax.Decl;
import dtac.front.syntax.TypeParam;
import java.util.List;
import java.util.Map;

/** The declarations of one module, with those of the module that it refines merged in. */
public final class ModuleText {
  public final List<Decl> declarations;

  /** The characteristics of the abstract types that it refines, by name. */
  public final Map<String, List<TypeParam.Characteristic>> promises;

  public ModuleText(List<Decl> declarations, Map<String, List<TypeParam.Characteristic>> promises) {
    this.declarations = declarations;
    this.promises = promises;
  }
}
