package dtac.cli.repl;

import com.google.gson.JsonObject;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.cli.print.RemovalReport;
import dtac.cli.print.TextReport;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.Conclusion;
import dtac.service.GoalOffer;
import dtac.service.Minimization;
import dtac.service.Output;
import dtac.service.Project;
import dtac.service.StepOutcome;
import dtac.service.call.Control;
import dtac.service.files.Destination;
import dtac.service.files.Diff;
import dtac.service.files.InputPaths;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.refute.CounterexampleSearch;
import dtac.service.report.Faults;
import dtac.service.report.Finding;
import dtac.service.report.Message;
import dtac.service.report.Phrasing;
import dtac.service.report.Rejection;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Definition;
import dtac.tactics.language.Library;
import dtac.tactics.language.Words;
import dtac.tactics.minimize.Minimized;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What each line of the REPL does, and its answer in the console's form. A line that fails, or
 * whose thread is interrupted, changes nothing.
 */
public final class Repl {
  /** A line that is no step. */
  record Command(String name, String argument, String help) {}

  static final List<Command> COMMANDS =
      List.of(
          new Command(":goals", "", "Show the goals, with their state and the steps that apply."),
          new Command(
              ":refute",
              "[GOAL]",
              "Search for inputs that fail a goal, those of a member, or all."),
          new Command(
              ":eval", "EXPR", "Evaluate an expression; :eval in MODULE: EXPR chooses its scope."),
          new Command(":minimize", "", "Remove the hints that are not needed."),
          new Command(":undo", "", "Take back the last step or reload."),
          new Command(":diff", "", "Show what has changed since the start."),
          new Command(":reload", "", "Read the program's files again."),
          new Command(
              ":write", "[PATH]", "Save the program over its files, or to a file or folder."),
          new Command(":script", "[FILE]", "Save the steps as a script, or show them."),
          new Command(":help", "[TACTIC]", "Show this list and the tactics, or one tactic."),
          new Command(":quit", "", "Leave."));

  private static final Pattern EVAL =
      Pattern.compile("\\s*:eval\\s*(?:in\\s+([^\\s:]+)\\s*:\\s*)?");

  private final Project project;
  private final Library library;
  private final Console console;
  private final Consumer<Plan> replanned;
  private final String programName;

  /** A line is stopped by interrupting its thread, so this is never cancelled. */
  private final Control control = new Control();

  private boolean finished;

  /** The consumer is told of the plan of each reading. */
  public Repl(Project project, Console console, Consumer<Plan> replanned) {
    this.project = project;
    this.library = project.library();
    this.console = console;
    this.replanned = replanned;
    this.programName = project.name();
  }

  /** Verifies the program, whose loading began at this {@link System#nanoTime()}. */
  public void greet(long start) {
    Reply reply = checked(project.workspace().verify(), "");
    print(console.json() ? line(reply.json(programName, null), start) : state(reply, start));
  }

  public void answer(String line) {
    long start = System.nanoTime();
    Workspace before = project.workspace();
    String[] words = line.strip().replace('\t', ' ').split(" ", 2);
    String argument = words.length > 1 ? words[1].strip() : "";
    Reply reply = attempt(line, words[0], argument);
    String diff =
        before.equals(project.workspace()) ? null : Diff.between(before, project.workspace());
    if (reply.ok() && words[0].equals(":goals")) {
      print(offers(reply, start));
    } else if (console.json()) {
      JsonObject json = reply.json(programName, null);
      if (diff != null) {
        json.addProperty("diff", diff);
      }
      print(line(json, start));
    } else if (diff != null) {
      print(reply.text(console) + console.coloured(diff) + state(reply, start));
    } else if (!reply.findings().isEmpty()) {
      print(reply.goalsWithFindings(console));
    } else {
      print(reply.text(console));
    }
  }

  /** Whether the user has asked to leave. */
  boolean isFinished() {
    return finished;
  }

  /** Whether leaving would lose the work of a step. */
  public boolean isUnsaved() {
    return !project.isSaved();
  }

  public List<String> tactics() {
    return library.listed().stream().map(Definition::name).toList();
  }

  List<String> members() {
    return project.workspace().members().stream()
        .flatMap(id -> Stream.of(id.name(), id.toString()))
        .distinct()
        .toList();
  }

  private Reply attempt(String line, String word, String argument) {

    try {
      return word.startsWith(":") ? command(line, word, argument) : step(line);
    } catch (RuntimeException | Error e) {

      return refusal(e);
    }
  }

  private Reply refusal(Throwable cause) {
    if (Thread.interrupted() || cause instanceof CancellationException) {
      return standing(false, "Stopped; nothing has changed.", List.of());
    } else if (cause instanceof Rejection e) {
      return refusal(e.report().errors());
    } else if (cause instanceof InputException) {
      return standing(false, String.valueOf(cause.getMessage()), List.of());
    }
    return standing(false, Faults.describe(cause), List.of());
  }

  private Reply refusal(List<Message> errors) {
    return standing(false, errors.get(0).headline(), errors);
  }

  private Reply step(String line) {
    if (Words.nextCode(line, 0) >= line.length()) {
      return unchanged("");
    }
    StepOutcome result = project.apply(line, control);
    if (result instanceof StepOutcome.Refused refused) {
      throw new InputException("the step does not apply: " + refused.reason());
    }
    StepOutcome.Applied applied = (StepOutcome.Applied) result;
    return new Reply(
        true,
        String.join("\n", applied.said()),
        List.of(),
        applied.verification(),
        applied.checked(),
        applied.reused());
  }

  private Reply command(String line, String name, String argument) {
    Command command = COMMANDS.stream().filter(c -> c.name.equals(name)).findAny().orElse(null);
    if (command == null) {
      String hint = Words.suggestion(name, COMMANDS.stream().map(Command::name).toList());
      throw new InputException("no command is called " + name + hint);
    }
    if (command.argument.isEmpty() && !argument.isEmpty()) {
      throw new InputException(name + " takes no argument");
    }
    return switch (name) {
      case ":goals" -> unchanged("").with(project.quickCounterexamples(control));
      case ":refute" -> refute(argument);
      case ":eval" -> evaluate(line);
      case ":minimize" -> minimize();
      case ":undo" -> undo();
      case ":diff" -> diff();
      case ":reload" -> reload();
      case ":write" -> write(argument);
      case ":script" -> script(argument);
      case ":help" -> unchanged(argument.isEmpty() ? help() : help(argument));
      default -> {
        finished = true;
        yield unchanged("");
      }
    };
  }

  private Reply refute(String which) {
    List<Goal> goals = project.verify(control).goals();
    List<Goal> chosen =
        IntStream.range(0, goals.size())
            .filter(
                i ->
                    which.isEmpty()
                        || which.equals(Integer.toString(i + 1))
                        || Visibility.names(which, goals.get(i).member().toString()))
            .mapToObj(goals::get)
            .toList();
    if (chosen.isEmpty()) {
      if (which.isEmpty()) {
        return unchanged("No goal is open.");
      }
      throw new InputException("no open goal has the number or the member " + which);
    }
    Map<Goal, Finding> findings =
        project.refute(CounterexampleSearch.withSiblings(chosen, goals), control);
    return unchanged("")
        .with(chosen.stream().collect(Collectors.toMap(goal -> goal, findings::get)));
  }

  private Reply evaluate(String line) {
    Matcher head = EVAL.matcher(line);
    if (!head.lookingAt() || head.end() == line.length()) {
      throw new InputException(":eval takes an expression");
    }
    Span expression = new Span(new Source("<line>", line), head.end(), line.length(), head.end());
    return unchanged("").with(project.evaluate(expression, head.group(1), control));
  }

  private Reply minimize() {
    Minimized hints = project.removeHints(Minimization.NO_BUDGET, control);
    String summary = RemovalReport.summary(hints);
    return hints.removed().isEmpty()
        ? unchanged(summary)
        : checked(project.verify(control), summary);
  }

  private Reply undo() {
    if (!project.undo()) {
      throw new InputException("there is nothing to undo");
    }
    return unchanged("");
  }

  private Reply diff() {
    String diff = project.diff();
    return unchanged(diff.isEmpty() ? "Nothing has changed." : diff.stripTrailing());
  }

  private Reply reload() {
    boolean differs = project.reload(control);
    replanned.accept(project.plan());
    return differs
        ? checked(project.workspace().verify(), "")
        : unchanged("The files hold this very program.");
  }

  private Destination destination(String path) {
    if (path.isEmpty()) {
      return new Destination.InPlace();
    } else if (project.workspace().roots().size() == 1) {
      return new Destination.OneFile(InputPaths.path(path));
    } else if (path.toLowerCase(Locale.ROOT).endsWith(".dfy")) {
      throw new InputException("the program has several files, so :write takes a folder");
    }
    return new Destination.Folder(
        InputPaths.path(path),
        project.plan().request().inputs().stream().map(InputPaths::path).toList());
  }

  private Reply write(String path) {
    Destination destination;
    Conclusion conclusion;
    try {
      destination = destination(path);
      conclusion = project.write(Output.to(destination), control);
    } catch (InputException refusal) {
      throw new InputException(
          refusal.getMessage() + "; the steps are kept, for :write FILE or :script FILE");
    }
    String target =
        destination instanceof Destination.Folder
            ? Phrasing.count(conclusion.written().size(), "file") + " in " + path
            : conclusion.written().stream().map(Path::toString).collect(Collectors.joining(", "));
    String changed = conclusion.changedFile();
    if (changed != null) {
      String wrote = target.isEmpty() ? "Wrote nothing" : "Wrote " + target;
      return unchanged(
          wrote
              + "; "
              + changed
              + " has changed since dtac read it, so the result is not verified.");
    } else if (target.isEmpty()) {
      return unchanged("The files hold this very program.");
    } else if (!conclusion.fromScratch()) {
      return unchanged(
          "Wrote "
              + target
              + (project.workspace().roots().size() > 1 ? "; the program is" : ", which is")
              + " not verified.");
    }
    Verification again = conclusion.verification();
    String outcome = again.isVerified() ? "verified again" : "but it does not verify";
    return checked(again, "Wrote " + target + ", " + outcome + " from scratch.");
  }

  private Reply script(String file) {
    List<String> steps = project.steps();
    if (file.isEmpty()) {
      return unchanged(steps.isEmpty() ? "There is no step yet." : String.join("\n", steps));
    }
    project.writeScript(file, Output.NONE);
    return unchanged("Wrote " + Phrasing.count(steps.size(), "step") + " to " + file + ".");
  }

  private String help() {
    StringBuilder text = new StringBuilder("A line is a step, such as assert-I(x > 0), or:\n");
    for (Command command : COMMANDS) {
      text.append(
          String.format("  %-16s%s\n", command.name + " " + command.argument, command.help));
    }
    return text + "Tactics: " + String.join(", ", tactics());
  }

  private String help(String tactic) {
    Library.Entry entry = library.find(tactic);
    if (entry == null) {
      throw new InputException(library.unknown(tactic));
    }
    return (entry.definition().signature() + "\n" + entry.definition().help()).strip();
  }

  private static Reply checked(Verification verification, String message) {
    return new Reply(
        true, message, List.of(), verification, verification.checked(), verification.reused());
  }

  private Reply unchanged(String message) {
    return standing(true, message, List.of());
  }

  private Reply standing(boolean ok, String message, List<Message> errors) {
    Verification verification = project.workspace().verify();
    int all = verification.checked() + verification.reused();
    return new Reply(ok, message, errors, verification, 0, all);
  }

  private String offers(Reply reply, long start) {
    try {
      List<GoalOffer> offers = project.goals(control);
      String note = TextReport.noteOn(offers);
      return console.json()
          ? line(reply.json(programName, offers), start)
          : reply.goals(offers, console) + (note.isEmpty() ? "" : note + "\n");
    } catch (RuntimeException e) {
      Reply refusal = refusal(e).with(reply.findings());
      return console.json()
          ? line(refusal.json(programName, null), start)
          : refusal.text(console) + reply.goals(null, console);
    }
  }

  private String state(Reply reply, long start) {
    String work = Phrasing.work(reply.checked(), reply.reused());
    return reply.goals(null, console) + work + ", " + Elapsed.millisSince(start) + " ms\n";
  }

  private static String line(JsonObject json, long start) {
    json.addProperty("millis", Elapsed.millisSince(start));
    return json + "\n";
  }

  private void print(String text) {
    console.out().print(text);
    console.out().flush();
  }
}
