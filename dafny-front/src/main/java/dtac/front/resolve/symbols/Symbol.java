package dtac.front.resolve.symbols;

import org.jspecify.annotations.Nullable;

/** Something that a name in a module stands for. */
public sealed interface Symbol permits ModuleSymbol, DeclaredSymbol, ConstructorSymbol {
  /** The module that declares it; null for the default module itself. */
  @Nullable ModuleSymbol module();
}
