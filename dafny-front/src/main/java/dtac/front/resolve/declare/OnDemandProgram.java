package dtac.front.resolve.declare;

import dtac.front.LanguageOptions;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Symbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A cut-down program of which only a part is to be checked: each declaration is resolved when it is
 * first asked for. It serves one thread.
 */
public final class OnDemandProgram implements Program {
  private final Symbols symbols;
  private final Program whole;
  private final Map<Id, Symbol> declared = new LinkedHashMap<>();
  private final Map<Id, Declaration> resolved = new HashMap<>();

  /** The signatures must be known. The whole program stands in for what has an error. */
  public OnDemandProgram(Symbols symbols, Program whole) {
    this.symbols = symbols;
    this.whole = whole;
    for (Symbol symbol : symbols.declarations) {
      if (symbol instanceof MemberSymbol member) {
        declared.put(member.id, member);
      } else if (symbol instanceof TypeSymbol type && type.kind != TypeSymbol.Kind.SYNONYM) {
        declared.put(type.id, type);
      }
    }
  }

  @Override
  public List<Id> declarations() {
    return List.copyOf(declared.keySet());
  }

  @Override
  public Declaration declaration(Id id) {
    Declaration known = resolved.get(id);
    if (known == null) {
      Symbol symbol = declared.get(id);
      known =
          symbol == null ? null : symbols.problems.attempt(() -> Phases.resolve(symbols, symbol));
      known = known == null ? whole.declaration(id) : known;
      resolved.put(id, known);
    }
    return known;
  }

  @Override
  public List<Attribute> moduleAttributes(String module) {
    return List.of();
  }

  @Override
  public LanguageOptions options(String module) {
    return whole.options(module);
  }
}
