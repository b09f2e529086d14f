package dtac.front.resolve.update;

import dtac.front.resolve.declare.DeclarationResolver;
import dtac.front.resolve.generate.AutoRequires;
import dtac.front.resolve.signatures.Collector;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleTable;
import dtac.front.resolve.symbols.ModuleText;
import dtac.front.resolve.symbols.ModuleTree;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Problems;
import dtac.front.syntax.Decl;
import dtac.front.typed.Id;
import dtac.front.version.Askers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the symbol table of one version. It resolves the signatures whose syntax is new and those
 * that rest on a changed heading; a type and its members go together.
 */
public final class SignatureUpdate {
  /** What the symbols are made from. */
  public interface Input {
    ModuleText text(ModuleSymbol module);

    /** Whether a type of this name must be told apart from a member that the text leaves out. */
    default boolean hidesMember(String module, String name) {
      return false;
    }

    /** Gives a member what the text lacks of its signature. */
    default void prepare(Symbols symbols, MemberSymbol member) {}
  }

  public final SymbolTable table;

  /** The earlier symbols that the table no longer has, and those that are new in it. */
  final List<DeclaredSymbol> dropped = new ArrayList<>();

  final List<DeclaredSymbol> fresh = new ArrayList<>();

  final ChangedNames names;

  /** The declarations that may mean something else even if their syntax is the same. */
  final Set<Id> affected = new HashSet<>();

  private final Input input;
  private final Map<String, ModuleTable> kept = new HashMap<>();
  private final Set<DeclaredSymbol> remade = new HashSet<>();

  /**
   * Finds what is to be done, which {@link #run} then does.
   *
   * @param earlier one whose signatures had no error
   * @param unsettled its symbols that cannot be kept, since more than headings went into them
   */
  public SignatureUpdate(
      ModuleTree tree, Input input, @Nullable SymbolTable earlier, List<DeclaredSymbol> unsettled) {
    this.input = input;
    this.names = new ChangedNames(tree);
    Map<String, ModuleTable> tables = new HashMap<>();
    Map<String, ModuleText> texts = new HashMap<>();
    tree.modules.forEach(module -> texts.computeIfAbsent(module.path, path -> input.text(module)));
    if (earlier != null) {
      compare(tree, texts, earlier);
      unsettled.forEach(this::affect);
      spread(earlier);
    }
    Map<String, List<DeclaredSymbol>> disturbed =
        remade.stream().collect(Collectors.groupingBy(symbol -> symbol.id.module()));
    texts.forEach(
        (path, text) -> {
          ModuleTable old = kept.get(path);
          tables.put(
              path,
              old == null
                  ? new ModuleTable(text)
                  : old.text.equals(text) && !disturbed.containsKey(path)
                      ? old
                      : new ModuleTable(
                          text, old, disturbed.getOrDefault(path, List.of()), dropped::add));
        });
    this.table =
        new SymbolTable(tree, tables, earlier == null ? new Askers<>() : earlier.askers.copy());
  }

  private void compare(ModuleTree tree, Map<String, ModuleText> texts, SymbolTable earlier) {
    Set<String> rewired = tree.rewiredSince(earlier.tree);
    for (ModuleSymbol old : earlier.tree.modules) {
      String path = old.path;
      ModuleTable before = earlier.in(path);
      ModuleText text = texts.get(path);
      Set<String> own = new HashSet<>();
      if (text != null && !tree.equals(earlier.tree)) {
        own.addAll(ModuleTree.renamedIn(old, tree.module(path)));
      }
      if (text == null || rewired.contains(path) || !before.text.promises.equals(text.promises)) {
        before.forEach(
            symbol -> {
              affect(symbol);
              if (!(symbol instanceof MemberSymbol member && member.owner != null)) {
                dropped.add(symbol);
              }
            });
        Headings.compare(List.of(), text == null ? List.of() : text.declarations, own::add);
      } else {
        kept.put(path, before);
        if (!before.text.equals(text)) {
          Headings.compare(before.text.declarations, text.declarations, own::add);
        }
        own.forEach(name -> remakeNamesakes(before, name));
      }
      own.forEach(name -> names.add(path, name));
    }
    texts.forEach(
        (path, text) -> {
          if (earlier.tree.find(path) == null) {
            Headings.compare(List.of(), text.declarations, name -> names.add(path, name));
          }
        });
  }

  /** Which of two declarations with one name is refused, or renamed, depends on their order. */
  private void remakeNamesakes(ModuleTable before, String name) {
    String other = name.endsWith("?") ? name.substring(0, name.length() - 1) : name + "?";
    Stream.<@Nullable DeclaredSymbol>of(
            before.members.get(name), before.types.get(name), before.types.get(other))
        .filter(Objects::nonNull)
        .forEach(remade::add);
  }

  private void affect(DeclaredSymbol symbol) {
    affected.add(symbol.id);
    names.add(symbol);
    if (symbol instanceof MemberSymbol member && member.owner != null) {
      remade.add(member.owner);
      names.add(symbol.id.module(), ChangedNames.membersOf(member.owner.name));
    } else {
      remade.add(symbol);
    }
  }

  /** Follows the changed names through the signatures that have asked for them. */
  private void spread(SymbolTable earlier) {
    for (Map<String, Set<String>> round = names.takeRecent();
        !round.isEmpty();
        round = names.takeRecent()) {
      for (Id id : earlier.askers.of(ChangedNames.inAnyModule(round))) {
        DeclaredSymbol symbol = kept.containsKey(id.module()) ? earlier.find(id) : null;
        Set<String> changed = round.getOrDefault(id.module(), Set.of());
        if (symbol != null && symbol.lookups.includeAny(changed)) {
          affect(symbol);
        } else if (symbol != null && !Collections.disjoint(changed, inheritedBy(symbol))) {
          remade.add(symbol);
          affected.add(id);
          names.add(id.module(), ChangedNames.membersOf(symbol.name()));
        }
      }
    }
  }

  /** What stands for the members of its traits and of its base. */
  private static List<String> inheritedBy(DeclaredSymbol symbol) {
    return !(symbol instanceof TypeSymbol type)
        ? List.of()
        : Stream.concat(Stream.ofNullable(type.base), type.parents.stream())
            .flatMap(from -> Stream.ofNullable(from.declaration()))
            .map(id -> ChangedNames.membersOf(TypeSymbol.asWritten(id.name())))
            .toList();
  }

  /** Whether the signatures have no error. The work stops at the first step that has one. */
  public boolean run(Problems problems) {
    for (Runnable step : enter(problems)) {
      if (!problems.any()) {
        step.run();
      }
    }
    Map<Id, Set<String>> known = new HashMap<>();
    dropped.forEach(top -> top.forEach(old -> known.put(old.id, old.lookups.names)));
    fresh.forEach(
        top ->
            top.forEach(
                symbol -> {
                  table.askers.note(
                      symbol.id, symbol.lookups.names, known.getOrDefault(symbol.id, Set.of()));
                  table.askers.note(symbol.id, inheritedBy(symbol), Set.of());
                }));
    return !problems.any();
  }

  /** Makes what it can of signatures with errors. */
  public void runRegardless() {
    enter(new Problems()).forEach(Runnable::run);
  }

  private List<Runnable> enter(Problems problems) {
    Map<String, Set<String>> memberNames = new HashMap<>();
    SymbolTable.Slot enter =
        (module, in, index) -> {
          if (in.at(index) == null) {
            Predicate<String> isMemberName =
                name ->
                    input.hidesMember(module.path, name)
                        || memberNames
                            .computeIfAbsent(module.path, path -> memberNames(in.text))
                            .contains(name);
            DeclaredSymbol symbol =
                Collector.enter(
                    in.text.declarations.get(index), module, in, isMemberName, problems);
            in.set(index, symbol);
            if (symbol != null) {
              fresh.add(symbol);
            }
          }
        };
    if (kept.isEmpty()) {
      // In source order, which is that of their errors.
      table.forEachSlot(enter);
    } else {
      for (ModuleSymbol module : table.tree.modules) {
        ModuleTable in = table.in(module.path);
        boolean isNew =
            !in.equals(kept.get(module.path)) && module.equals(table.tree.find(module.path));
        for (int index = 0; isNew && index < in.text.declarations.size(); index++) {
          enter.visit(module, in, index);
        }
      }
    }
    return new SignatureSteps(DeclarationResolver.symbols(table, problems, Bindings.IGNORED), fresh)
        .inOrder(input::prepare);
  }

  private static Set<String> memberNames(ModuleText text) {
    Set<String> names = new HashSet<>();
    for (Decl declaration : text.declarations) {
      if (declaration instanceof Decl.Function
          || declaration instanceof Decl.Method
          || declaration instanceof Decl.Constant) {
        names.addAll(Declarations.namesOf(declaration));
      }
    }
    return names;
  }

  /** Whether it has made or dropped a type. */
  public boolean hasTypes() {
    return Stream.concat(fresh.stream(), dropped.stream()).anyMatch(TypeSymbol.class::isInstance);
  }

  /** The symbols that the next version must make anew, whatever changes. */
  public List<DeclaredSymbol> unsettled() {
    List<DeclaredSymbol> found = new ArrayList<>();
    fresh.forEach(
        top ->
            top.forEach(
                symbol -> {
                  if (symbol.failure != null
                      || (symbol instanceof MemberSymbol member
                          && AutoRequires.appliesTo(member))) {
                    found.add(symbol);
                  }
                }));
    return found;
  }
}
