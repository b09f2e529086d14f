package dtac.front.resolve.checks;

import dtac.front.resolve.declare.DeclarationResolver;
import dtac.front.resolve.modules.Projection;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.Lookups;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleText;
import dtac.front.resolve.symbols.Sight;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.SynonymUse;
import dtac.front.resolve.update.ResolvedProgram;
import dtac.front.resolve.update.SignatureUpdate;
import dtac.front.source.Problems;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.ProgramView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A program cut down to what is in some sight. Its signatures follow those of an earlier cut, and
 * each declaration is resolved when it is first asked for. It serves one thread.
 */
final class CutProgram extends ProgramView implements SignatureUpdate.Input {
  /**
   * What a later version can take over.
   *
   * @param texts the cut text of each whole one
   */
  record Basis(
      SymbolTable table, List<DeclaredSymbol> unsettled, Map<ModuleText, ModuleText> texts) {}

  final Problems problems = new Problems();
  final SymbolTable table;
  private final SymbolTable whole;
  private final Sight sight;
  private final @Nullable String withBodies;
  private final Map<ModuleText, ModuleText> known;
  private final Map<ModuleText, ModuleText> texts = new HashMap<>();
  private final SignatureUpdate update;
  private final Map<Id, Declaration> resolved = new HashMap<>();
  private final Map<Id, List<SynonymUse>> synonymUses = new HashMap<>();

  /** The functions of one module, given by its path, may keep the bodies that are revealed. */
  CutProgram(
      ResolvedProgram program,
      Sight sight,
      @Nullable String withBodies,
      @Nullable String untouched,
      @Nullable Basis earlier) {
    super(program);
    this.whole = program.symbols;
    this.sight = sight;
    this.withBodies = withBodies;
    this.known = earlier == null ? Map.of() : earlier.texts;
    if (untouched != null) {
      texts.put(whole.in(untouched).text, whole.in(untouched).text);
    }
    this.update =
        new SignatureUpdate(
            whole.tree,
            this,
            earlier == null ? null : earlier.table,
            earlier == null ? List.of() : earlier.unsettled);
    this.table = update.table;
    update.run(problems);
  }

  /** Only if the signatures have no error. */
  Basis basis() {
    return new Basis(table, update.unsettled(), texts);
  }

  @Override
  public ModuleText text(ModuleSymbol module) {
    return texts.computeIfAbsent(
        whole.in(module.path).text,
        text ->
            known.containsKey(text)
                ? known.get(text)
                : new Projection(module, text, sight, module.path.equals(withBodies)).apply());
  }

  @Override
  public boolean hidesMember(String module, String name) {
    return whole.in(module).members.containsKey(name);
  }

  @Override
  public void prepare(Symbols symbols, MemberSymbol member) {
    Projection.restoreType(symbols, member, viewed);
  }

  @Override
  public boolean declares(Id id) {
    return table.find(id) != null && viewed.declares(id);
  }

  /** The whole program stands in for what is cut out or has an error. */
  @Override
  public Declaration declaration(Id id) {
    DeclaredSymbol symbol = resolved.containsKey(id) ? null : table.find(id);
    if (symbol != null) {
      Symbols symbols = DeclarationResolver.symbols(table, problems, Bindings.IGNORED);
      Lookups lookups = new Lookups();
      symbols.noting(
          lookups,
          symbol,
          () ->
              Optional.ofNullable(DeclarationResolver.resolve(symbols, symbol))
                  .ifPresent(typed -> resolved.put(id, typed)));
      synonymUses.put(id, lookups.synonymUses);
    }
    return resolved.computeIfAbsent(id, viewed::declaration);
  }

  /** The synonyms that the body of a declaration writes, once it has been asked for. */
  List<SynonymUse> synonymsIn(Id id) {
    return synonymUses.getOrDefault(id, List.of());
  }
}
