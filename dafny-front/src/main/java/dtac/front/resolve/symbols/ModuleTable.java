package dtac.front.resolve.symbols;

import dtac.front.version.SharedNodes;
import dtac.front.version.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The types, members and constructors that one version of a module declares. */
public final class ModuleTable {
  public final ModuleText text;
  public final Table<String, TypeSymbol> types;
  public final Table<String, MemberSymbol> members;
  public final Table<String, List<Symbol>> constructors;

  /** For each declaration of the text, its symbol if it has one. */
  private final @Nullable DeclaredSymbol[] symbols;

  /** A table without symbols. */
  public ModuleTable(ModuleText text) {
    this.text = text;
    this.types = new Table<>();
    this.members = new Table<>();
    this.constructors = new Table<>();
    this.symbols = new DeclaredSymbol[text.declarations.size()];
  }

  /** A table with the earlier symbols whose declarations stay, unless they are to be made anew. */
  public ModuleTable(
      ModuleText text,
      ModuleTable earlier,
      List<DeclaredSymbol> remade,
      Consumer<DeclaredSymbol> dropped) {
    this.text = text;
    this.types = earlier.types.copy();
    this.members = earlier.members.copy();
    this.constructors = earlier.constructors.copy();
    this.symbols = new DeclaredSymbol[text.declarations.size()];
    @Nullable DeclaredSymbol[] left = earlier.symbols.clone();
    int[] origins = SharedNodes.origins(earlier.text.declarations, text.declarations);
    Set<Integer> unwanted = new HashSet<>();
    remade.forEach(symbol -> unwanted.add(earlier.indexOf(symbol)));
    // Whole runs at once, since storing a symbol by itself fetches it.
    for (int from = 0, to = 1; from < origins.length; from = to++) {
      if (origins[from] >= 0 && !unwanted.contains(origins[from])) {
        while (to < origins.length
            && origins[to] == origins[to - 1] + 1
            && (unwanted.isEmpty() || !unwanted.contains(origins[to]))) {
          to++;
        }
        System.arraycopy(left, origins[from], symbols, from, to - from);
        Arrays.fill(left, origins[from], origins[from] + to - from, null);
      }
    }
    for (DeclaredSymbol symbol : left) {
      if (symbol != null) {
        remove(symbol);
        dropped.accept(symbol);
      }
    }
  }

  private void remove(DeclaredSymbol symbol) {
    if (symbol instanceof TypeSymbol type) {
      types.put(type.name, null);
      type.constructors.forEach(
          (name, constructor) -> {
            List<Symbol> others = new ArrayList<>(constructors.getOrDefault(name, List.of()));
            others.remove(constructor);
            constructors.put(name, others.isEmpty() ? null : others);
          });
    } else {
      members.put(symbol.name(), null);
    }
  }

  public @Nullable DeclaredSymbol at(int index) {
    return symbols[index];
  }

  public void set(int index, @Nullable DeclaredSymbol symbol) {
    symbols[index] = symbol;
  }

  /** Visits its types and members, those of its types too, in source order. */
  public void forEach(Consumer<DeclaredSymbol> action) {
    for (DeclaredSymbol symbol : symbols) {
      if (symbol != null) {
        symbol.forEach(action);
      }
    }
  }

  /** Its symbol with the name and the owner that one of another module has. */
  public @Nullable DeclaredSymbol counterpart(DeclaredSymbol other) {
    if (!(other instanceof MemberSymbol member)) {
      return types.get(other.name());
    }
    TypeSymbol owner = member.owner == null ? null : types.get(member.owner.name);
    return owner == null ? members.get(member.name()) : owner.members.get(member.name());
  }

  @SuppressWarnings("ReferenceEquality") // Calling equals would fetch every symbol.
  int indexOf(DeclaredSymbol symbol) {
    int index = 0;
    while (symbols[index] != symbol) {
      index++;
    }
    return index;
  }
}
