package dtac.service.files;

import dtac.front.load.Fence;
import dtac.front.source.Source;
import dtac.mapping.Workspace;
import dtac.service.options.InputException;
import dtac.service.project.FileSet;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where an edited program goes. */
public sealed interface Destination {
  /**
   * The sources to write, each with its target.
   *
   * @param changed whether the file of a source holds another text
   */
  Map<Source, Path> targets(Workspace program, Predicate<Source> changed);

  /** Other files that go along as they are, each with its target. */
  default Map<Path, Path> companions(Workspace program) {
    return Map.of();
  }

  /** Each file that has changed, over itself; a program's only root in any case. */
  record InPlace() implements Destination {
    @Override
    public Map<Source, Path> targets(Workspace program, Predicate<Source> changed) {
      Map<Source, Path> targets = new LinkedHashMap<>();
      for (Source source : program.editableSources()) {
        if (changed.test(source) || source.name().equals(program.editable().main())) {
          targets.put(source, Path.of(source.name()));
        }
      }
      return targets;
    }
  }

  /** Only the files that have changed, each over itself, if it is still inside a fence. */
  record Within(Fence fence) implements Destination {
    @Override
    public Map<Source, Path> targets(Workspace program, Predicate<Source> changed) {
      Map<Source, Path> targets = new InPlace().targets(program, changed);
      targets.keySet().removeIf(changed.negate());
      targets.values().forEach(target -> FileSet.requireInside(target, fence));
      return targets;
    }
  }

  /** The only root of a program, to this file. */
  record OneFile(Path target) implements Destination {
    @Override
    public Map<Source, Path> targets(Workspace program, Predicate<Source> changed) {
      for (Source source : program.editableSources()) {
        if (!source.equals(program.source()) && changed.test(source)) {
          throw new InputException(
              "cannot write " + target + ": the steps have also edited " + source.name());
        }
      }
      return Map.of(program.source(), target);
    }
  }

  /**
   * A copy of the program in a folder, where its files keep their paths.
   *
   * @param arguments the files, folders and project files that the program was given by
   */
  record Folder(Path folder, List<Path> arguments) implements Destination {
    @Override
    public Map<Source, Path> targets(Workspace program, Predicate<Source> changed) {
      Path base = base(program);
      Map<Source, Path> targets = new LinkedHashMap<>();
      program
          .editableSources()
          .forEach(source -> targets.put(source, place(Path.of(source.name()), base)));
      return targets;
    }

    /** What the copy needs in order to load. A project file that is already there is kept. */
    @Override
    public Map<Path, Path> companions(Workspace program) {
      Path base = base(program);
      Map<Path, Path> companions = new LinkedHashMap<>();
      for (Source source : program.sources()) {
        Path file = Path.of(source.name());
        if (!program.editable().contains(source.name())
            && whole(file).startsWith(base)
            && Files.isRegularFile(file)) {
          companions.put(file, place(file, base));
        }
      }
      for (Path file : arguments) {
        if (isProject(file) && !Files.exists(place(file, base))) {
          companions.put(file, place(file, base));
        }
      }
      companions.entrySet().removeIf(copy -> UserFiles.areSame(copy.getKey(), copy.getValue()));
      return companions;
    }

    private Path place(Path file, Path base) {
      return folder.resolve(base.relativize(whole(file)));
    }

    /** The innermost folder that holds the arguments and all that may be edited. */
    private Path base(Workspace program) {
      List<Path> paths = new ArrayList<>(arguments);
      program.editable().all().forEach(file -> paths.add(Path.of(file)));
      @Nullable Path base = whole(paths.get(0));
      for (Path path : paths) {
        while (base != null && !(whole(path).startsWith(base) && Files.isDirectory(base))) {
          base = base.getParent();
        }
      }
      if (base == null) {
        throw new InputException("cannot write " + folder + ": no folder holds all of the program");
      }
      return base;
    }

    private static Path whole(Path path) {
      return path.toAbsolutePath().normalize();
    }
  }

  private static boolean isProject(Path argument) {
    return argument.toString().toLowerCase(Locale.ROOT).endsWith(".toml");
  }
}
