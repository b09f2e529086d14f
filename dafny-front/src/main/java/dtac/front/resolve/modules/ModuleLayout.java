package dtac.front.resolve.modules;

import dtac.front.LanguageOptions;
import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleText;
import dtac.front.resolve.symbols.ModuleTree;
import dtac.front.resolve.written.AtAttribute;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Problems;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.version.SharedNodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The modules of one version and the text of each. It takes from an earlier version the tree,
 * unless a module, import or export set has changed, and the texts in which nothing has.
 */
public final class ModuleLayout {
  public final ModuleTree tree;
  private final ModuleOptions options;

  /** The headers of modules, and the imports and export sets: all that the tree is made of. */
  private final List<Object> wiring = new ArrayList<>();

  private final Map<String, List<Decl>> written = new HashMap<>();
  private final Map<String, List<Decl>> wires = new HashMap<>();
  private final Map<String, ModuleText> texts = new HashMap<>();

  /** The earlier layout must have had no error. */
  public ModuleLayout(
      Loaded loaded, LanguageOptions language, @Nullable ModuleLayout earlier, Problems problems) {
    List<Decl> topLevel = new ArrayList<>();
    Map<String, LanguageOptions> ofFiles = new HashMap<>();
    for (LoadedFile file : loaded.files()) {
      topLevel.addAll(file.tree().declarations());
      ofFiles.put(file.source().name(), file.options());
    }
    options = new ModuleOptions(language, ofFiles);
    survey("", topLevel, earlier);
    tree =
        earlier != null && wiring.equals(earlier.wiring) && options.equals(earlier.options)
            ? earlier.tree
            : Modules.build(topLevel, options, problems);
    Set<String> rewired = earlier == null ? Set.of() : tree.rewiredSince(earlier.tree);
    Set<String> started = new HashSet<>();
    for (ModuleSymbol module : tree.modules) {
      merge(module, new Merge(earlier, rewired, started, problems));
    }
  }

  private void survey(String path, List<Decl> declarations, @Nullable ModuleLayout earlier) {
    List<Decl> known =
        earlier != null && SharedNodes.areAll(earlier.writtenIn(path), declarations)
            ? earlier.wires.get(path)
            : null;
    List<Decl> own =
        known != null
            ? known
            : declarations.stream()
                .filter(
                    d ->
                        d instanceof Decl.Module
                            || d instanceof Decl.Import
                            || d instanceof Decl.Export)
                .toList();
    if (written.putIfAbsent(path, declarations) == null) {
      wires.put(path, own);
    }
    for (Decl declaration : own) {
      if (declaration instanceof Decl.Module module) {
        String inner = path;
        for (Name name : module.path()) {
          inner = inner.isEmpty() ? name.text() : inner + "." + name.text();
        }
        // A header that is parsed again gets another span.
        wiring.add(List.of(inner, module.span()));
        survey(inner, module.body().members(), earlier);
      } else {
        wiring.add(List.of(path, declaration.span()));
      }
    }
  }

  private record Merge(
      @Nullable ModuleLayout earlier,
      Set<String> rewired,
      Set<String> started,
      Problems problems) {}

  private void merge(ModuleSymbol module, Merge run) {
    if (!run.started.add(module.path)) {
      return;
    }
    ModuleSymbol base = module.refined;
    if (base != null) {
      merge(base, run);
    }
    ModuleText inBase = base == null ? null : texts.get(base.path);
    List<Decl> own = writtenIn(module.path);
    ModuleLayout earlier = run.rewired.contains(module.path) ? null : run.earlier;
    List<Decl> before = earlier == null ? List.of() : earlier.writtenIn(module.path);
    ModuleText text;
    if (earlier != null
        && SharedNodes.areAll(before, own)
        && (base == null || earlier.text(base.path).equals(inBase))) {
      text = earlier.text(module.path);
    } else {
      SharedNodes.difference(before, own)
          .gained()
          .forEach(declaration -> AtAttribute.checkDeclaration(run.problems, declaration));
      List<Decl> meant = options.asMeant(module, own);
      text =
          base == null || inBase == null
              ? new ModuleText(meant, Map.of())
              : new Refinements(module, run.problems).merge(base, inBase, meant);
    }
    if (earlier == null
        || !tree.equals(earlier.tree)
        || touchesExports(module, earlier.text(module.path), text)) {
      module.exportSets().check(run.problems, text.declarations);
    }
    texts.put(module.path, text);
  }

  private static boolean touchesExports(ModuleSymbol module, ModuleText before, ModuleText now) {
    if (module.exports == null || now.equals(before)) {
      return false;
    }
    SharedNodes.Difference<Decl> difference =
        SharedNodes.difference(before.declarations, now.declarations);
    Set<String> names = new HashSet<>();
    Declarations.concat(difference.lost(), difference.gained())
        .forEach(each -> names.addAll(Declarations.namesOf(each)));
    return Captures.mentionsAny(module.exportDeclarations, names)
        || names.stream().anyMatch(name -> name.contains("?"));
  }

  private List<Decl> writtenIn(String path) {
    return written.getOrDefault(path, List.of());
  }

  public ModuleText text(String path) {
    return Objects.requireNonNull(texts.get(path));
  }
}
