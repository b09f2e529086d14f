package dtac.front.resolve.model;

import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.syntax.Decl;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A declaration as it is written, and what the resolver made of it.
 *
 * @param symbols none for a module, an import or an export set; an iterator has several
 * @param written null between the declarations of a file
 */
record Site(ModuleSymbol module, List<DeclaredSymbol> symbols, @Nullable Decl written) {}
