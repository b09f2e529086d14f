package dtac.tactics.edit;

import dtac.front.source.Source;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Node;
import dtac.front.typed.Id;
import dtac.mapping.Contents;
import dtac.mapping.EditableFiles;
import dtac.tactics.code.Code;
import dtac.tactics.guard.Visibility;
import java.util.AbstractList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The methods and functions of a program. Each is read when it is first asked for. */
public final class Routines {
  private final Contents contents;
  private final EditableFiles files;
  private final Map<Integer, Routine> read = new HashMap<>();

  Routines(Contents contents, EditableFiles files) {
    this.contents = contents;
    this.files = files;
  }

  /** The names of all, those of included files too, without their modules and types. */
  public List<String> simpleNames() {
    return contents.all().stream().map(member -> lastName(contents.name(member))).toList();
  }

  /** Those of the files that may be edited, in source order. */
  public List<Routine> editable() {
    List<Integer> members =
        contents.all().stream()
            .filter(member -> files.contains(contents.source(member).name()))
            .toList();
    return new AbstractList<>() {
      @Override
      public Routine get(int index) {
        return routine(members.get(index));
      }

      @Override
      public int size() {
        return members.size();
      }
    };
  }

  public @Nullable Routine named(String qualifiedName) {
    int member = contents.named(qualifiedName);
    return member < 0 ? null : routine(member);
  }

  /** Those that some code is the name of. */
  public List<Routine> namedBy(Code code) {
    String member = code.member();
    Routine exact = named(member != null ? member : code.toString());
    if (exact != null || member != null) {
      return exact == null ? List.of() : List.of(exact);
    }
    String name = code.toString();
    Set<Integer> candidates = new TreeSet<>(contents.called(lastName(name)));
    candidates.addAll(contents.called(Id.ANONYMOUS_CONSTRUCTOR));
    return candidates.stream()
        .filter(each -> Visibility.names(name, contents.name(each)))
        .map(this::routine)
        .toList();
  }

  /** The one around an offset. */
  public @Nullable Routine at(Source source, int offset) {
    int member = contents.at(source, offset);
    return member < 0 ? null : routine(member);
  }

  private synchronized Routine routine(int member) {
    return read.computeIfAbsent(
        member,
        key -> {
          String name = contents.name(member);
          Decl owner = contents.owner(member);
          List<Node> parts = owner == null ? List.of() : owner.children();
          Decl.Body type =
              parts.stream()
                  .filter(Decl.Body.class::isInstance)
                  .map(Decl.Body.class::cast)
                  .findFirst()
                  .orElse(null);
          return new Routine(
              name.substring(0, name.lastIndexOf('.') + 1), contents.syntax(member), type);
        });
  }

  private static String lastName(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
