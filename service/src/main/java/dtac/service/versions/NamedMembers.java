package dtac.service.versions;

import dtac.front.source.Source;
import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import dtac.service.files.InputPaths;
import dtac.service.options.InputException;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the declaration or file that a client names. */
public final class NamedMembers {
  private static final int MOST_LISTED = 8;

  private NamedMembers() {}

  /** The name may leave out modules and the type. One that is to be verified goes before others. */
  public static Id declaration(Workspace version, String name) {
    Id exact = version.named(name);
    if (exact != null) {
      return exact;
    }
    List<Id> all = version.unplacedProgram().declarations();
    List<Id> found = called(version.members(), name);
    found = found.isEmpty() ? called(all, name) : found;
    if (found.size() == 1) {
      return found.get(0);
    }
    throw new InputException(
        found.isEmpty()
            ? "nothing is called "
                + name
                + Words.suggestion(name, all.stream().map(Id::name).toList())
            : name
                + " is ambiguous; say one of "
                + found.stream()
                    .limit(MOST_LISTED)
                    .map(Id::toString)
                    .collect(Collectors.joining(", ")));
  }

  private static List<Id> called(List<Id> ids, String name) {
    return ids.stream().filter(id -> Visibility.names(name, id.toString())).toList();
  }

  /** The file of the program whose path ends so; without a name, its only root. */
  public static Source file(Workspace version, @Nullable String name) {
    if (name == null) {
      if (version.roots().size() > 1) {
        throw new InputException("the program has several files, so name a 'file' or a 'member'");
      }
      return version.source();
    }
    Path end = InputPaths.path(name).normalize();
    List<Source> found =
        version.sources().stream()
            .filter(source -> Path.of(source.name()).toAbsolutePath().normalize().endsWith(end))
            .toList();
    if (found.size() != 1) {
      throw new InputException(
          found.isEmpty()
              ? name + " is no file of the program"
              : "several files of the program are called " + name + "; give more of its path");
    }
    return found.get(0);
  }
}
