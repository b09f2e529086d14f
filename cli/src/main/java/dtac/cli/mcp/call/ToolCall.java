package dtac.cli.mcp.call;

import static java.util.Objects.requireNonNull;

import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.service.Output;
import dtac.service.Project;
import dtac.service.call.Control;
import dtac.service.files.Destination;
import dtac.service.files.InputPaths;
import dtac.service.options.InputException;
import dtac.service.report.Phrasing;
import dtac.service.versions.NamedMembers;
import dtac.service.versions.OpenPrograms;
import dtac.service.versions.TextChange;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One call, whose arguments fit the tool's schema. Bad ones throw {@link InputException}. */
public record ToolCall(ToolHost host, Map<String, Object> arguments, Control control) {
  /** A reply repeats its steps. */
  private static final int LONGEST_STEP = 1_000_000;

  public @Nullable String text(String name) {
    return (String) arguments.get(name);
  }

  public int number(String name, int otherwise) {
    return arguments.get(name) instanceof Number given
        ? (int) Math.min(given.doubleValue(), Integer.MAX_VALUE)
        : otherwise;
  }

  public Duration seconds(int otherwise) {
    return Duration.ofSeconds(number("seconds", otherwise));
  }

  public List<String> steps() {
    List<String> steps = list("steps").map(String.class::cast).toList();
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i).length() > LONGEST_STEP) {
        throw new InputException(
            "step " + (i + 1) + " is longer than " + LONGEST_STEP + " characters");
      }
    }
    return steps;
  }

  public List<TextChange> edits() {
    return list("edits")
        .map(
            item -> {
              Map<?, ?> edit = (Map<?, ?>) item;
              if (edit.get("old") == null && edit.get("member") == null) {
                throw new InputException("an edit needs 'old', 'member' or both");
              }
              return new TextChange(
                  (String) edit.get("file"),
                  (String) edit.get("member"),
                  (String) edit.get("old"),
                  (String) requireNonNull(edit.get("new")));
            })
        .toList();
  }

  private Stream<?> list(String name) {
    return arguments.get(name) instanceof List<?> items ? items.stream() : Stream.empty();
  }

  /** Relative if the first root is the working folder, which keeps the names in replies short. */
  private Path path() {
    Path here = Path.of("").toAbsolutePath();
    Path whole = host.base().resolve(InputPaths.path(requireNonNull(text("path")))).normalize();
    return host.base().equals(here) && whole.startsWith(here) && !whole.equals(here)
        ? here.relativize(whole)
        : whole;
  }

  /** The version that the call names, or else the files as they are. The caller may change it. */
  public Project project() {
    String handle = text("version");
    return handle == null
        ? host.programs().open(path(), control)
        : host.versions().open(path(), handle);
  }

  /** A handle for the current version of that project. */
  public String keep(Project project) {
    return host.versions().keep(path(), project);
  }

  public @Nullable Id member(Project project) {
    String name = text("member");
    return name == null ? null : NamedMembers.declaration(project.workspace(), name);
  }

  /** The numbers, from 1, of the open goals that 'goal' and 'member' choose. */
  public List<Integer> goals(Project project) {
    List<Goal> all = project.verify(control).goals();
    Id member = member(project);
    int goal = number("goal", 0);
    if (goal > all.size()) {
      throw new InputException(
          "there is no goal "
              + goal
              + ": this version has "
              + Phrasing.count(all.size(), "open goal"));
    }
    return IntStream.rangeClosed(1, all.size())
        .filter(
            n ->
                (goal == 0 || n == goal)
                    && (member == null || all.get(n - 1).member().equals(member)))
        .boxed()
        .toList();
  }

  /** In place, if the call asks for that and the guard has judged against what the files hold. */
  public Output output(Project project) {
    if (!Boolean.TRUE.equals(arguments.get("write"))) {
      return Output.NONE;
    }
    if (host.writing() == ToolHost.Writing.NOTHING) {
      throw new InputException(
          "the server was started with --read-only; leave 'write' out, and use the diff");
    }
    if (text("version") != null
        && !OpenPrograms.haveSameTexts(
            host.programs().open(path(), control).original(), project.original())) {
      throw new InputException(
          "the files have changed since this version was made from them, so nothing is written; repeat its steps without 'version'");
    }
    return Output.to(new Destination.Within(host.service().fence()));
  }
}
