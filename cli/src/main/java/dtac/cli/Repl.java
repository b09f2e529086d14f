package dtac.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.front.source.UnsupportedException;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.tactics.Session;
import dtac.tactics.edit.SameText;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Definition;
import dtac.tactics.language.Library;
import dtac.tactics.language.TacticException;
import dtac.tactics.language.Words;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * What each line of the REPL does, and its answer in the console's form. A line that fails, or
 * whose thread is interrupted, changes nothing.
 */
final class Repl {
  /** A line that is no step. */
  record Command(String name, String argument, String help) {}

  static final List<Command> COMMANDS =
      List.of(
          new Command(":goals", "", "Show the goals, with the steps that apply to each."),
          new Command(":undo", "", "Take back the last step or reload."),
          new Command(":diff", "", "Show what has changed since the start."),
          new Command(":reload", "", "Read the program's files again."),
          new Command(
              ":write", "[PATH]", "Save the program over its files, or to a file or folder."),
          new Command(":script", "[FILE]", "Save the steps as a script, or show them."),
          new Command(":help", "[TACTIC]", "Show this list and the tactics, or one tactic."),
          new Command(":quit", "", "Leave."));

  private final Session session;
  private final Library library;
  private final Console console;
  private final ReplFiles files;
  private final Workspace original;
  private boolean finished;

  /** Starts on a program that resolves. */
  Repl(
      ReplFiles files,
      Workspace workspace,
      Library library,
      Visibility visibility,
      Console console) {
    this.session = new Session(workspace, library, visibility);
    this.library = library;
    this.console = console;
    this.files = files;
    this.original = workspace;
  }

  /** Verifies the program, whose loading began at this {@link System#nanoTime()}. */
  void greet(long start) {
    Reply reply = checked(session.workspace().verify(), "");
    print(console.json() ? json(reply, start) : state(reply, start));
  }

  void answer(String line) {
    long start = System.nanoTime();
    Workspace before = session.workspace();
    String[] words = line.strip().replace('\t', ' ').split(" ", 2);
    String argument = words.length > 1 ? words[1].strip() : "";
    Reply reply = attempt(line, words[0], argument);
    if (console.json()) {
      print(json(reply, start));
    } else if (!before.equals(session.workspace())) {
      String diff = Diff.between(before, session.workspace());
      print(reply.text(console) + Diff.coloured(diff, console) + state(reply, start));
    } else if (reply.ok() && words[0].equals(":goals")) {
      print(offers(reply));
    } else {
      print(reply.text(console));
    }
  }

  /** Whether the user has asked to leave. */
  boolean isFinished() {
    return finished;
  }

  /** Whether leaving would lose the work of a step. */
  boolean isUnsaved() {
    return !files.hasSaved(session.workspace());
  }

  List<String> tactics() {
    return library.listed().stream().map(Definition::name).toList();
  }

  List<String> members() {
    return session.workspace().members().stream()
        .flatMap(id -> Stream.of(id.name(), id.toString()))
        .distinct()
        .toList();
  }

  private Reply attempt(String line, String word, String argument) {
    int depth = session.depth();
    try {
      return word.startsWith(":") ? command(word, argument) : step(line);
    } catch (RuntimeException | Error e) {
      while (session.depth() > depth) {
        session.undo();
      }
      return refusal(e);
    }
  }

  private Reply refusal(Throwable cause) {
    if (Thread.interrupted() || cause instanceof CancellationException) {
      return standing(false, "Stopped; nothing has changed.", List.of());
    } else if (cause instanceof TacticException e) {
      return refusal(List.of(Message.of(e.diagnostic())));
    } else if (cause instanceof UnsupportedException e) {
      return refusal(List.of(Message.of(e.diagnostic())));
    } else if (cause instanceof UsageException) {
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
    Session.Result result = session.apply(line);
    if (result instanceof Session.Failed failed) {
      throw new UsageException("the step does not apply: " + failed.reason());
    }
    Session.Applied applied = (Session.Applied) result;
    Verification verification = applied.after().verify();
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    return new Reply(true, "", List.of(), verification, applied.checked(), applied.reused());
  }

  private Reply command(String name, String argument) {
    Command command = COMMANDS.stream().filter(c -> c.name.equals(name)).findAny().orElse(null);
    if (command == null) {
      String hint = Words.suggestion(name, COMMANDS.stream().map(Command::name).toList());
      throw new UsageException("no command is called " + name + hint);
    }
    if (command.argument.isEmpty() && !argument.isEmpty()) {
      throw new UsageException(name + " takes no argument");
    }
    return switch (name) {
      case ":undo" -> undo();
      case ":diff" -> diff();
      case ":reload" -> reload();
      case ":write" -> write(argument);
      case ":script" -> script(argument);
      case ":help" -> unchanged(argument.isEmpty() ? help() : help(argument));
      default -> {
        finished = name.equals(":quit");
        yield unchanged("");
      }
    };
  }

  private Reply undo() {
    if (!session.undo()) {
      throw new UsageException("there is nothing to undo");
    }
    return unchanged("");
  }

  private Reply diff() {
    String diff = Diff.between(original, session.workspace());
    return unchanged(diff.isEmpty() ? "Nothing has changed." : diff.stripTrailing());
  }

  private Reply reload() {
    Workspace next = files.read(session.workspace());
    if (next.isParsed() && isSame(next, session.workspace())) {
      files.accept(next);
      return unchanged("The files hold this very program.");
    }
    if (!next.isResolved()) {
      return refusal(Report.of(files.name(), next).errors());
    }
    Verification verification = next.verify();
    session.adopt(next);
    files.accept(next);
    return checked(verification, "");
  }

  private static boolean isSame(Workspace one, Workspace other) {
    return one.roots().equals(other.roots())
        && one.options().equals(other.options())
        && new SameText(List.copyOf(one.sources()))
            .equals(new SameText(List.copyOf(other.sources())));
  }

  /** What is written and called verified is first checked again from scratch. */
  private Reply write(String path) {
    Workspace workspace = session.workspace();
    boolean verified = workspace.verify().isVerified();
    Verification again = (verified ? workspace.fresh() : workspace).verify();
    String target;
    try {
      target = files.write(workspace, path);
    } catch (UsageException refusal) {
      throw new UsageException(
          refusal.getMessage() + "; the steps are kept, for :write FILE or :script FILE");
    }
    String changed = files.changedFile();
    if (changed != null) {
      String wrote = target.isEmpty() ? "Wrote nothing" : "Wrote " + target;
      return unchanged(
          wrote
              + "; "
              + changed
              + " has changed since dtac read it, so the result is not verified.");
    } else if (target.isEmpty()) {
      return unchanged("The files hold this very program.");
    } else if (!verified) {
      return unchanged(
          "Wrote "
              + target
              + (workspace.roots().size() > 1 ? "; the program is" : ", which is")
              + " not verified.");
    }
    String outcome = again.isVerified() ? "verified again" : "but it does not verify";
    return checked(again, "Wrote " + target + ", " + outcome + " from scratch.");
  }

  private Reply script(String file) {
    List<String> steps = session.steps();
    if (file.isEmpty()) {
      return unchanged(steps.isEmpty() ? "There is no step yet." : String.join("\n", steps));
    }
    files.requireOwnFile(file, session.workspace());
    UserFiles.write(Inputs.path(file), Script.text(steps).getBytes(UTF_8));
    return unchanged("Wrote " + Wording.count(steps.size(), "step") + " to " + file + ".");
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
      throw new UsageException(library.unknown(tactic));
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
    Verification verification = session.workspace().verify();
    int all = verification.checked() + verification.reused();
    return new Reply(ok, message, errors, verification, 0, all);
  }

  private String offers(Reply reply) {
    try {
      String note = GoalsCommand.noteOnSteps(session);
      return reply.goals(session.suggestions(), console) + (note.isEmpty() ? "" : note + "\n");
    } catch (RuntimeException e) {
      return refusal(e).text(console) + goalsAlone(reply);
    }
  }

  private String goalsAlone(Reply reply) {
    return reply.goals(
        Collections.nCopies(reply.verification().goals().size(), List.of()), console);
  }

  private String state(Reply reply, long start) {
    String work = Wording.work(reply.checked(), reply.reused());
    return goalsAlone(reply) + work + ", " + Elapsed.millisSince(start) + " ms\n";
  }

  private String json(Reply reply, long start) {
    return reply.json(files.name(), Elapsed.millisSince(start)) + "\n";
  }

  private void print(String text) {
    console.out().print(text);
    console.out().flush();
  }
}
