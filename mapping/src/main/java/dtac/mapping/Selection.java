package dtac.mapping;

import dtac.front.source.Source;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Decides which declarations of a program are to be verified. */
final class Selection {
  private Selection() {}

  static List<Id> of(Program program, List<Source> roots, Options options) {
    List<Declaration> candidates = new ArrayList<>();
    Set<String> modulesWithOnly = new HashSet<>();
    for (Id id : program.declarations()) {
      Declaration declaration = program.declaration(id);
      if (options.verifyIncludedFiles() || roots.contains(declaration.span().source())) {
        candidates.add(declaration);
        if (isOnly(declaration)) {
          modulesWithOnly.add(id.module());
        }
      }
    }
    List<Id> selected = new ArrayList<>();
    for (Declaration declaration : candidates) {
      Id id = declaration.id();
      if (!Attribute.isOff(declaration.attributes(), "verify")
          && (isOnly(declaration) || !modulesWithOnly.contains(id.module()))
          && (options.filterSymbol().isEmpty() || matches(id.toString(), options.filterSymbol()))) {
        selected.add(id);
      }
    }
    return selected;
  }

  private static boolean isOnly(Declaration declaration) {
    return declaration instanceof Member
        && Attribute.find(declaration.attributes(), "only") != null;
  }

  private static boolean matches(String name, String filter) {
    return filter.endsWith(".") ? (name + ".").endsWith(filter) : name.contains(filter);
  }
}
