package dtac.front.resolve.modules;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.Sight;
import dtac.front.resolve.symbols.Symbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.TypeParam;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A program as the proofs in one module see it: without the definitions that export sets hide. What
 * the module sees is among its attributes, so a proof depends on it like on any other answer.
 */
public final class ModuleView implements Program {
  /** Marks a function or constant that no export set reveals. No program can spell it. */
  static final String HIDDEN = "#hidden";

  private static final String WHOLE = "#whole";
  private static final String REVEALED = "#revealed";

  /** The provided types that promise no compiled value, and those that promise no value at all. */
  private static final String NO_DEFAULT = "#noDefault";

  private static final String MAYBE_EMPTY = "#maybeEmpty";

  private final Program program;
  private final String module;
  private final Map<String, Set<String>> lists = new HashMap<>();
  private final Map<Id, Declaration> standIns = new HashMap<>();

  /** For one thread. */
  public ModuleView(Program program, String module) {
    this.program = program;
    this.module = module;
    for (Attribute attribute : program.moduleAttributes(module)) {
      if (attribute.name().startsWith("#")) {
        lists.put(
            attribute.name(),
            attribute.arguments().stream()
                .map(e -> ((Expr.StringLiteral) e).value())
                .collect(Collectors.toSet()));
      }
    }
  }

  /** The attributes that tell a view what a module sees; none if nothing is hidden from it. */
  public static List<Attribute> describe(Symbols symbols, ModuleSymbol module) {
    Sight sight = Sight.inside(module);
    if (!sight.hidesAnything()) {
      return List.of();
    }
    List<String> revealed = new ArrayList<>();
    List<String> noDefault = new ArrayList<>();
    List<String> maybeEmpty = new ArrayList<>();
    for (Symbol symbol : symbols.declarations) {
      Id id = symbol instanceof TypeSymbol type ? type.id : ((MemberSymbol) symbol).id;
      if (sight.wholeModules().contains(id.module())) {
        continue;
      }
      if (sight.reveals(id)) {
        revealed.add(id.toString());
      } else if (symbol instanceof TypeSymbol type && sight.provides(id.module(), id.name())) {
        List<TypeParam.Characteristic> promised =
            type.syntax instanceof Decl.Type d ? d.characteristics() : List.of();
        if (!promised.contains(TypeParam.Characteristic.AUTO_INIT)) {
          (promised.contains(TypeParam.Characteristic.NONEMPTY) ? noDefault : maybeEmpty)
              .add(id.toString());
        }
      }
    }
    return List.of(
        list(WHOLE, sight.wholeModules()),
        list(REVEALED, revealed),
        list(NO_DEFAULT, noDefault),
        list(MAYBE_EMPTY, maybeEmpty));
  }

  private static Attribute list(String name, Collection<String> items) {
    return new Attribute(
        Span.NONE,
        name,
        items.stream()
            .<Expr>map(item -> new Expr.StringLiteral(Span.NONE, TypeRelations.STRING, item))
            .toList());
  }

  private boolean isIn(String list, Object item) {
    return lists.getOrDefault(list, Set.of()).contains(item.toString());
  }

  @Override
  public List<Id> declarations() {
    return program.declarations();
  }

  @Override
  public Declaration declaration(Id id) {
    if (lists.isEmpty()
        || id.module().equals(module)
        || id.module().equals(Id.SYSTEM)
        || isIn(WHOLE, id.module())) {
      return program.declaration(id);
    }
    if (!standIns.containsKey(id)) {
      Declaration whole = program.declaration(id);
      List<Declaration> seen =
          isIn(REVEALED, id)
              ? List.of(whole)
              : StandIns.of(
                  program,
                  whole,
                  isIn(MAYBE_EMPTY, id)
                      ? TypeDecl.WitnessKind.NONE
                      : isIn(NO_DEFAULT, id)
                          ? TypeDecl.WitnessKind.GHOST
                          : TypeDecl.WitnessKind.COMPILED);
      seen.forEach(each -> standIns.put(each.id(), each));
    }
    return requireNonNull(standIns.get(id));
  }

  @Override
  public List<Attribute> moduleAttributes(String path) {
    return program.moduleAttributes(path);
  }

  @Override
  public LanguageOptions options(String path) {
    return program.options(path);
  }
}
