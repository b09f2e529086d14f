package dtac.front.resolve.modules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.syntax.Decl;
import dtac.front.typed.Contract;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Whether a refining module is one of the things that its base describes.
 *
 * <p>A proof in the base knows the meanings of names, the contracts of members, which fields are
 * compiled, the variance and traits of abstract types, that the types of two modules differ, and
 * the same of each abstract import. If a refinement keeps all of that, it only adds facts, and the
 * proof still holds.
 */
final class Faithfulness {
  private final Program program;
  private final SymbolTable symbols;
  private final Map<ModuleSymbol, Boolean> known = new HashMap<>();

  Faithfulness(SymbolTable symbols, Program program) {
    this.symbols = symbols;
    this.program = program;
  }

  boolean holds(ModuleSymbol module) {
    Boolean answer = known.get(module);
    if (answer == null) {
      ModuleSymbol base = requireNonNull(module.refined);
      List<DeclaredSymbol> inherited = new ArrayList<>();
      symbols.in(base.path).forEach(inherited::add);
      answer =
          !new Captures(symbols, module, base).changeMeanings()
              && inherited.stream()
                  .allMatch(old -> keeps(old, symbols.in(module.path).counterpart(old)))
              && keepsImports(base, module);
      known.put(module, answer);
    }
    return answer;
  }

  /** Whether a definition varies as its abstract type promised depends on its constraints. */
  private boolean keepsType(TypeSymbol before, TypeSymbol after) {
    boolean varies =
        before.kind == TypeSymbol.Kind.ABSTRACT
            && after.kind != TypeSymbol.Kind.ABSTRACT
            && program.type(before.id).typeParameters().stream()
                .anyMatch(parameter -> parameter.variance().sign() != 0);
    return !varies && keepsParents(before, after);
  }

  private boolean keepsParents(TypeSymbol before, TypeSymbol after) {
    return before.kind != TypeSymbol.Kind.ABSTRACT
        || after.kind == TypeSymbol.Kind.ABSTRACT
        || program.type(before.id).parents().isEmpty();
  }

  private boolean keeps(DeclaredSymbol before, @Nullable DeclaredSymbol after) {
    if (before instanceof MemberSymbol old && after instanceof MemberSymbol now) {
      return keepsContract(old, now) && !opensToGhosts(old, now);
    }
    return before instanceof TypeSymbol old
        && after instanceof TypeSymbol now
        && keepsType(old, now);
  }

  /**
   * No clause may be written, but an attribute can generate one, and a result's name can capture.
   */
  private boolean keepsContract(MemberSymbol before, MemberSymbol after) {
    if (!(program.member(before.id) instanceof Member.Callable old
        && program.member(after.id) instanceof Member.Callable now)) {
      return true;
    }
    if (old instanceof Member.Function unnamed
        && unnamed.result() == null
        && now instanceof Member.Function named
        && named.result() != null
        && Captures.mentionsAny(before.syntax, Set.of(named.result().name()))) {
      return false;
    }
    Contract was = old.contract();
    Contract is = now.contract();
    return was.requires().size() == is.requires().size()
        && was.reads().size() == is.reads().size()
        && was.modifies().size() == is.modifies().size()
        && (was.decreases().unbounded() || !is.decreases().unbounded());
  }

  /** Each abstract import gets a faithful refinement, whose types the base sees by no other way. */
  private boolean keepsImports(ModuleSymbol base, ModuleSymbol module) {
    Map<ModuleSymbol, ModuleSymbol> images = new LinkedHashMap<>();
    addImages(base, module, images);
    images.remove(base);
    Set<ModuleSymbol> taken = new HashSet<>();
    return images.entrySet().stream()
        .allMatch(
            image ->
                leadsTo(image.getValue(), image.getKey())
                    && (symbols.in(image.getValue().path).types.keys().isEmpty()
                        || taken.add(image.getValue())));
  }

  /** For each module that the base reaches, the one that the refinement has in its place. */
  private static void addImages(
      ModuleSymbol module, ModuleSymbol image, Map<ModuleSymbol, ModuleSymbol> images) {
    if (images.putIfAbsent(module, image) == null) {
      for (Map<String, ModuleSymbol> table : List.of(module.aliases, module.submodules)) {
        table.forEach(
            (name, inner) ->
                addImages(
                    inner.original,
                    requireNonNullElse(image.moduleNamed(name), inner).original,
                    images));
      }
    }
  }

  private boolean leadsTo(ModuleSymbol image, ModuleSymbol module) {
    ModuleSymbol goal = Modules.behindFacades(module);
    ModuleSymbol step = image;
    while (step != module && step != goal) {
      if (step.refined == null || !holds(step)) {
        return false;
      }
      step = step.refined;
    }
    return true;
  }

  /** The base knows that ghost code leaves a compiled field alone. */
  private static boolean opensToGhosts(MemberSymbol before, MemberSymbol after) {
    return before.syntax instanceof Decl.Fields && !before.isGhost() && after.isGhost();
  }
}
