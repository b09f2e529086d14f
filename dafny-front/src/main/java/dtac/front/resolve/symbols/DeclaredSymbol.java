package dtac.front.resolve.symbols;

import dtac.front.source.Diagnostic;
import dtac.front.syntax.Decl;
import dtac.front.typed.Id;
import dtac.front.typed.TypeParameter;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The signature of a type or a member. It is filled in while its table is made and never changes
 * after that, so later versions share it. Its module may then be that of an earlier version.
 */
public abstract sealed class DeclaredSymbol implements Symbol permits TypeSymbol, MemberSymbol {
  public final Id id;

  /** What its signature was made from. */
  public final Lookups lookups = new Lookups();

  /** Why the type that it leaves to inference cannot be found; null if it can. */
  public @Nullable List<Diagnostic> failure;

  private final ModuleSymbol module;

  DeclaredSymbol(ModuleSymbol module, Id id) {
    this.module = module;
    this.id = id;
  }

  @Override
  public ModuleSymbol module() {
    return module;
  }

  /** As a program spells it. */
  public abstract String name();

  public abstract Decl syntax();

  public abstract List<TypeParameter> typeParameters();

  /** Visits it and, if it is a type, its members. */
  public void forEach(Consumer<DeclaredSymbol> action) {
    action.accept(this);
    if (this instanceof TypeSymbol type) {
      type.members.values().forEach(action);
    }
  }
}
