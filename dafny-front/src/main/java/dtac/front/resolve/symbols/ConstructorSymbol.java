package dtac.front.resolve.symbols;

import dtac.front.syntax.Decl;
import java.util.ArrayList;
import java.util.List;

/** The signature of a datatype's constructor. */
public final class ConstructorSymbol implements Symbol {
  public final TypeSymbol datatype;
  public final Decl.Constructor syntax;
  public final List<FormalSymbol> fields = new ArrayList<>();

  public ConstructorSymbol(TypeSymbol datatype, Decl.Constructor syntax) {
    this.datatype = datatype;
    this.syntax = syntax;
  }

  public String name() {
    return syntax.name().text();
  }

  @Override
  public ModuleSymbol module() {
    return datatype.module();
  }
}
