package dtac.front.resolve;

import dtac.front.syntax.Decl;
import java.util.ArrayList;
import java.util.List;

/** The signature of a datatype's constructor. */
final class ConstructorSymbol implements Symbol {
  final TypeSymbol datatype;
  final Decl.Constructor syntax;
  final List<FormalSymbol> fields = new ArrayList<>();

  ConstructorSymbol(TypeSymbol datatype, Decl.Constructor syntax) {
    this.datatype = datatype;
    this.syntax = syntax;
  }

  String name() {
    return syntax.name().text();
  }

  @Override
  public ModuleSymbol module() {
    return datatype.module();
  }
}
