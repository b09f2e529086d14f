package dtac.service.plan;

import dtac.service.options.Settings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Names a program as a command line does.
 *
 * @param inputs files, folders and project files
 * @param settings Dafny's options, which override those of a project file
 * @param cache a folder in which verdicts last between runs; it is made if need be
 * @param part the one file of the program that is verified and edited; null for all
 */
public record Request(
    List<String> inputs,
    Settings settings,
    @Nullable Path cache,
    Reuse reuse,
    @Nullable Path part) {
  /** What a version keeps for those after it. */
  public enum Reuse {
    /** Every verdict that an edit cannot change. */
    ALL,
    /** Only those of whole members, which saves time on a program that is checked once. */
    MEMBERS,
    /** Nothing, as in a verifier that is run again after each edit. */
    NOTHING
  }

  public Request {
    inputs = List.copyOf(inputs);
  }

  /** One for the whole program. */
  public Request(List<String> inputs, Settings settings, @Nullable Path cache, Reuse reuse) {
    this(inputs, settings, cache, reuse, null);
  }

  /** The same options for one file of a project. */
  public Request ofFileIn(Path project, Path file) {
    return new Request(List.of(project.toString()), settings, cache, reuse, file);
  }

  /** The same options for other inputs. */
  public Request ofInputs(List<String> others) {
    return new Request(others, settings, cache, reuse);
  }

  /** The program of these inputs, with no option but those of its project file. */
  public static Request of(String... inputs) {
    return new Request(List.of(inputs), Settings.NONE, null, Reuse.ALL);
  }

  public Request with(Settings given) {
    return new Request(inputs, given, cache, reuse, part);
  }

  public Request with(Reuse wanted) {
    return new Request(inputs, settings, cache, wanted, part);
  }

  /** What reports call the program. */
  public String name() {
    return part != null ? part.toString() : inputs.isEmpty() ? "" : inputs.get(0);
  }
}
