package dtac.service.project;

import dtac.front.load.Fence;
import dtac.service.options.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The files that some pattern includes and none excludes. An excluded folder is excluded whole.
 * Links to folders are followed.
 */
public final class FileSet {
  private final Path root;
  private final int includeCount;

  /** The includes, then the excludes. */
  private final List<Glob> globs = new ArrayList<>();

  /**
   * What a search found.
   *
   * @param files below the root, in the order of their names
   * @param irregular those of them that are no regular files, such as broken links
   * @param used the patterns that matched a source or an excluded folder, with the excludes
   *     numbered after the includes
   */
  public record Found(List<Path> files, Set<Path> irregular, BitSet used) {}

  /** The patterns are relative to the root. */
  public FileSet(Path root, List<String> includes, List<String> excludes) {
    this.root = root;
    this.includeCount = includes.size();
    Stream.concat(includes.stream(), excludes.stream()).map(Glob::new).forEach(globs::add);
  }

  /** The {@code .dfy} files at any depth in a folder. */
  public static List<Path> dafnyFilesIn(Path folder) {
    return dafnyFilesIn(folder, Fence.NONE);
  }

  /** The same, where a link must not lead the search over a fence. */
  public static List<Path> dafnyFilesIn(Path folder, Fence fence) {
    Found found = new FileSet(folder, List.of("**/*.dfy"), List.of()).search(fence);
    return found.files.stream()
        .filter(file -> !found.irregular.contains(file))
        .map(Path::normalize)
        .toList();
  }

  /** Gives the path back if the fence allows it, and else throws {@link InputException}. */
  public static Path requireInside(Path path, Fence fence) {
    if (!fence.allows(path)) {
      throw new InputException(path + " " + Fence.REASON);
    }
    return path;
  }

  public static boolean hasExtension(Path path, String extension) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }

  public static boolean isSource(Path path) {
    return hasExtension(path, ".dfy") || hasExtension(path, ".dfyi");
  }

  /** Whether an absolute path would be found if it existed. */
  public boolean contains(Path file) {
    if (!file.startsWith(root)) {
      return false;
    }
    List<BitSet> state = start();
    for (Path name : root.relativize(file)) {
      state = after(state, name);
      if (isExcluded(matches(state))) {
        return false;
      }
    }
    return !matches(state).isEmpty();
  }

  Found search(Fence fence) {
    requireInside(root, fence);
    Found found = new Found(new ArrayList<>(), new HashSet<>(), new BitSet());
    if (Files.isDirectory(root)) {
      search(root, start(), new HashSet<>(), found, fence);
    }
    found.files.sort(null);
    return found;
  }

  private void search(
      Path folder, List<BitSet> state, Set<List<Object>> visited, Found found, Fence fence) {
    for (Entry listed : unseenEntries(folder, state, visited)) {
      Path entry = listed.path;
      List<BitSet> next = after(state, entry.getFileName());
      BitSet matches = matches(next);
      boolean isFolder = listed.isFolder;
      if (isExcluded(matches)) {
        found.used.or(matches);
      } else if (isFolder && goesDeeper(next)) {
        search(listed.isLink ? requireInside(entry, fence) : entry, next, visited, found, fence);
      } else if (!isFolder && !matches.isEmpty()) {
        found.files.add(entry);
        if (!listed.isFile) {
          found.irregular.add(entry);
        }
        if (isSource(entry) || hasExtension(entry, ".doo")) {
          found.used.or(matches);
        }
      }
    }
  }

  /** Nothing if links have led here before in the same state, which ends every loop of them. */
  private static List<Entry> unseenEntries(
      Path folder, List<BitSet> state, Set<List<Object>> visited) {
    try (Stream<Path> entries = Files.list(folder)) {
      return visited.add(List.of(folder.toRealPath(), state))
          ? entries
              .map(Entry::of)
              .sorted(Comparator.comparing(Entry::isLink).thenComparing(Entry::path))
              .toList()
          : List.of();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException("the folder " + folder + " cannot be read");
    }
  }

  /** What a path leads to. Each reload lists the project again, so the disk is asked only once. */
  private record Entry(Path path, boolean isLink, boolean isFolder, boolean isFile) {
    static Entry of(Path path) {
      try {
        BasicFileAttributes own =
            Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        return own.isSymbolicLink()
            ? new Entry(path, true, Files.isDirectory(path), Files.isRegularFile(path))
            : new Entry(path, false, own.isDirectory(), own.isRegularFile());
      } catch (IOException gone) {
        return new Entry(path, false, false, false);
      }
    }
  }

  private List<BitSet> start() {
    return globs.stream().map(Glob::start).toList();
  }

  private List<BitSet> after(List<BitSet> state, Path name) {
    List<BitSet> next = new ArrayList<>();
    for (int i = 0; i < globs.size(); i++) {
      next.add(globs.get(i).after(state.get(i), name.toString()));
    }
    return next;
  }

  private BitSet matches(List<BitSet> state) {
    BitSet matches = new BitSet();
    for (int i = 0; i < globs.size(); i++) {
      matches.set(i, globs.get(i).isMatch(state.get(i)));
    }
    return matches;
  }

  private boolean isExcluded(BitSet matches) {
    return matches.length() > includeCount;
  }

  private boolean goesDeeper(List<BitSet> state) {
    for (int i = 0; i < includeCount; i++) {
      if (globs.get(i).goesDeeper(state.get(i))) {
        return true;
      }
    }
    return false;
  }
}
