package dtac.service.evaluate;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import dtac.service.options.InputException;
import dtac.tactics.language.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds where a declaration can be added to a module. */
final class ModuleEnds {
  private ModuleEnds() {}

  /** The module that has all that is to be verified; the top level, "", if there are several. */
  static String usual(Workspace version) {
    List<String> modules = version.members().stream().map(Id::module).distinct().limit(2).toList();
    return modules.size() == 1 && all(version).containsKey(modules.get(0)) ? modules.get(0) : "";
  }

  /** An empty span before its closing brace. */
  static Span of(Workspace version, String module) {
    if (module.isEmpty()) {
      Source root = version.source();
      return new Span(root, root.length(), root.length(), root.length());
    }
    Map<String, Span> modules = all(version);
    Span whole = modules.get(module);
    if (whole == null) {
      throw new InputException(
          "no module with a body is called "
              + module
              + Words.suggestion(module, List.copyOf(modules.keySet())));
    }
    Span placed = requireNonNull(version.contents().place(whole));
    return new Span(placed.source(), placed.end() - 1, placed.end() - 1, placed.end() - 1);
  }

  private static Map<String, Span> all(Workspace version) {
    Map<String, Span> modules = new LinkedHashMap<>();
    collect(version.contents().unplacedTopLevel().toList(), "", modules);
    return modules;
  }

  private static void collect(List<Decl> declarations, String prefix, Map<String, Span> modules) {
    for (Decl declaration : declarations) {
      if (declaration instanceof Decl.Module module) {
        String name =
            prefix + module.path().stream().map(Name::text).collect(Collectors.joining("."));
        modules.put(name, module.span());
        collect(module.body().members(), name + ".", modules);
      }
    }
  }
}
