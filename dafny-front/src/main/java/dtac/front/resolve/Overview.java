package dtac.front.resolve;

import dtac.front.resolve.checks.CheckedProgram;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a run must keep of a program without errors, so that a later one can resolve just a part of
 * it. Ask it on a thread with a large stack.
 */
public final class Overview {
  /** The resolver gives its warnings in the order of these, and then of their symbols. */
  public enum Stage {
    PARSING,
    TYPING,
    MODULE_ATTRIBUTES,
    ACROSS_DECLARATIONS,
    RULES
  }

  /** A warning, with the symbol in whose check it arose. Several may give the same one. */
  public record Remark(Stage stage, @Nullable Id owner, Diagnostic warning) {}

  /**
   * How a module is tied to others.
   *
   * @param bases the modules whose text it has too
   * @param named the modules that it holds or imports, by the names that it has for them
   */
  public record Ties(List<String> bases, Map<String, String> named) {}

  private final CheckedProgram checked;
  private final SymbolTable symbols;

  Overview(CheckedProgram checked) {
    this.checked = checked;
    this.symbols = checked.program.symbols;
  }

  /** All types and members, in source order. */
  public List<Id> symbols() {
    List<Id> ids = new ArrayList<>();
    symbols.forEach(symbol -> ids.add(symbol.id));
    return ids;
  }

  /** In the order in which they are reported. */
  public List<Remark> remarks() {
    List<Remark> all = new ArrayList<>();
    checked.program.report(
        (owner, found) ->
            all.add(
                new Remark(owner == null ? Stage.MODULE_ATTRIBUTES : Stage.TYPING, owner, found)));
    checked.report(
        (owner, found) ->
            all.add(
                new Remark(owner == null ? Stage.ACROSS_DECLARATIONS : Stage.RULES, owner, found)));
    return all;
  }

  /** By the dotted path of each module. */
  public Map<String, Ties> ties() {
    Map<Span, String> homes = new HashMap<>();
    Map<String, Ties> all = new LinkedHashMap<>();
    for (ModuleSymbol module : symbols.tree.modules) {
      List<String> bases = new ArrayList<>();
      if (module.refined != null) {
        bases.add(module.refined.path);
      }
      String twin =
          module.syntax == null ? null : homes.putIfAbsent(module.syntax.span(), module.path);
      if (twin != null) {
        bases.add(twin);
      }
      Map<String, String> named = new HashMap<>();
      module.aliases.forEach((name, other) -> named.put(name, other.path));
      module.submodules.forEach((name, other) -> named.put(name, other.path));
      all.putIfAbsent(module.path, new Ties(bases, named));
    }
    return all;
  }

  /** The nodes of each cycle of the call graph. */
  public Set<Set<Id>> cycles() {
    return checked.graph.cycles();
  }

  /** The declarations that every part must have, as they change what any text means. */
  public Set<Id> withGlobalEffect() {
    return symbols.withGlobalEffect();
  }

  /** Gives what the rules that look across declarations have relied on, as texts. */
  public void describe(Consumer<String> facts) {
    checked.describe(facts);
  }

  /**
   * Whether those rules pass on a whole program, of which this is a part.
   *
   * @param facts what an earlier version of the whole has described
   * @param changed the symbols whose bodies or clauses differ from that version's
   */
  public boolean staysWithin(Predicate<String> facts, List<Id> changed) {
    return checked.staysWithin(facts, changed.stream().filter(checked.program::declares).toList());
  }
}
