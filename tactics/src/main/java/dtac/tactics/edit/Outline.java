package dtac.tactics.edit;

import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.tactics.code.Code;
import dtac.tactics.guard.Visibility;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The methods and functions of a program. */
public final class Outline {
  private final List<Routine> all = new ArrayList<>();
  private final List<Routine> editable = new ArrayList<>();
  private final Map<String, Routine> byName = new HashMap<>();

  Outline(Loaded loaded, Source edited) {
    for (LoadedFile file : loaded.files()) {
      add(file.tree().declarations(), "", null);
    }
    for (Routine routine : all) {
      byName.putIfAbsent(routine.name(), routine);
      if (routine.span().source().equals(edited)) {
        editable.add(routine);
      }
    }
  }

  private void add(List<Decl> declarations, String prefix, Decl.@Nullable Body type) {
    for (Decl declaration : declarations) {
      if (declaration instanceof Decl.Method || declaration instanceof Decl.Function) {
        all.add(new Routine(prefix, declaration, type));
        continue;
      }
      StringBuilder path = new StringBuilder(prefix);
      for (Node child : declaration.children()) {
        if (child instanceof Name name
            && !(declaration instanceof Decl.Module module && module.target().contains(name))) {
          path.append(name.text()).append('.');
        } else if (child instanceof Decl.Body body) {
          add(body.members(), path.toString(), declaration instanceof Decl.Module ? null : body);
        }
      }
    }
  }

  /** Those of included files too. */
  public List<Routine> all() {
    return all;
  }

  /** Those of the file that is being edited, in source order. */
  public List<Routine> editable() {
    return editable;
  }

  public @Nullable Routine named(String qualifiedName) {
    return byName.get(qualifiedName);
  }

  /** Those that some code is the name of. */
  public List<Routine> namedBy(Code code) {
    String member = code.member();
    Routine exact = named(member != null ? member : code.toString());
    if (exact != null || member != null) {
      return exact == null ? List.of() : List.of(exact);
    }
    String name = code.toString();
    return all.stream().filter(routine -> Visibility.names(name, routine.name())).toList();
  }

  /** The editable one around an offset. */
  public @Nullable Routine at(int offset) {
    int low = 0;
    int high = editable.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (editable.get(middle).span().start() <= offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low > 0 && offset <= editable.get(low - 1).span().end() ? editable.get(low - 1) : null;
  }
}
