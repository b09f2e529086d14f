package dtac.mapping;

import dtac.front.LanguageOptions;
import dtac.front.load.Loaded;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.ModuleOption;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.typed.Id;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The innermost declarations of a program as it was last parsed in full: its members, imports and
 * types without members. They never overlap, and are numbered in order, file by file.
 */
final class Parts {
  /**
   * One declaration.
   *
   * @param name with its modules and its type, for a function or method; otherwise null
   * @param owner the type that holds it
   * @param options those under which it parses alone
   */
  record Part(
      int file,
      Decl syntax,
      @Nullable String name,
      @Nullable Decl owner,
      LanguageOptions options) {}

  final Loaded loaded;
  final List<Part> all = new ArrayList<>();

  /** For each file, the number of its first part; then the number of all parts. */
  final int[] firsts;

  final int[] starts;
  final List<Integer> routines = new ArrayList<>();
  final Map<String, Integer> byName = new HashMap<>();
  final Map<String, List<Integer>> bySimpleName = new HashMap<>();

  /** The part that each separately parsed text is a version of. */
  final Map<Source, Integer> fragments = Collections.synchronizedMap(new WeakHashMap<>());

  Parts(Loaded loaded) {
    this.loaded = loaded;
    this.firsts = new int[loaded.files().size() + 1];
    for (int file = 0; file < loaded.files().size(); file++) {
      add(
          file,
          loaded.files().get(file).tree().declarations(),
          "",
          null,
          loaded.files().get(file).options());
      firsts[file + 1] = all.size();
    }
    this.starts = all.stream().mapToInt(part -> part.syntax.span().start()).toArray();
  }

  private void add(
      int file,
      List<Decl> declarations,
      String prefix,
      @Nullable Decl owner,
      LanguageOptions options) {
    for (Decl declaration : declarations) {
      if (declaration instanceof Decl.Method || declaration instanceof Decl.Function) {
        Name written =
            declaration instanceof Decl.Method method
                ? method.name()
                : ((Decl.Function) declaration).name();
        String name = written == null ? Id.ANONYMOUS_CONSTRUCTOR : written.text();
        routines.add(all.size());
        byName.putIfAbsent(prefix + name, all.size());
        bySimpleName.computeIfAbsent(name, key -> new ArrayList<>()).add(all.size());
        all.add(new Part(file, declaration, prefix + name, owner, options));
      } else if (!addMembers(file, declaration, prefix, options)) {
        all.add(new Part(file, declaration, null, owner, options));
      }
    }
  }

  private boolean addMembers(int file, Decl declaration, String prefix, LanguageOptions options) {
    StringBuilder path = new StringBuilder(prefix);
    for (Node child : declaration.children()) {
      if (child instanceof Name name
          && !(declaration instanceof Decl.Module module && module.target().contains(name))) {
        path.append(name.text()).append('.');
      } else if (child instanceof Decl.Body body && !body.members().isEmpty()) {
        add(
            file,
            body.members(),
            path.toString(),
            declaration instanceof Decl.Module ? null : declaration,
            within(declaration, options));
        return true;
      }
    }
    return false;
  }

  /** A module may have a quantifier syntax of its own. */
  private static LanguageOptions within(Decl holder, LanguageOptions outside) {
    LanguageOptions options = outside;
    for (Attr attribute : holder instanceof Decl.Module ? holder.attributes() : List.<Attr>of()) {
      ModuleOption option =
          attribute.name().text().equalsIgnoreCase("options")
              ? ModuleOption.find(ModuleOption.stringsOf(attribute), ModuleOption.QUANTIFIER_SYNTAX)
              : null;
      if (option != null) {
        options =
            options.with(LanguageOptions.Switch.QUANTIFIER_SYNTAX_3, option.value().equals("3"));
      }
    }
    return options;
  }

  /**
   * The last part of a file that starts at or before an offset, given where the parts start; or -1.
   */
  int before(int[] positions, int file, int offset) {
    int found = Arrays.binarySearch(positions, firsts[file], firsts[file + 1], offset);
    int part = found >= 0 ? found : -found - 2;
    return part < firsts[file] ? -1 : part;
  }

  /** The number of the file of which this is the fully parsed version, or -1. */
  int fileOf(Source source) {
    for (int file = 0; file < loaded.files().size(); file++) {
      if (loaded.files().get(file).source().equals(source)) {
        return file;
      }
    }
    return -1;
  }

  /** The part that a span of any of their trees lies in, or -1. */
  int holding(Span span) {
    int file = fileOf(span.source());
    if (file < 0) {
      return fragments.getOrDefault(span.source(), -1);
    }
    int part = before(starts, file, span.centre());
    return part >= 0 && span.centre() < all.get(part).syntax.span().end() ? part : -1;
  }

  /** The length of what stands before a function's or method's clauses. */
  static int headerLength(Decl routine) {
    int end = routine.span().centre();
    for (Node child : routine.children()) {
      if (!(child instanceof Spec
          || child instanceof Statement
          || child instanceof Decl.FunctionBody)) {
        end = Math.max(end, child.span().end());
      }
    }
    return end - routine.span().start();
  }
}
