package dtac.cli;

import dtac.cli.bench.BenchCommand;
import dtac.cli.bench.GenerateCommand;
import dtac.cli.bench.StripCommand;
import dtac.cli.command.Subcommand;
import dtac.cli.cost.ProfileCommand;
import dtac.cli.cost.StabilizeCommand;
import dtac.cli.inspect.AuditCommand;
import dtac.cli.inspect.EmitCommand;
import dtac.cli.inspect.MapCommand;
import dtac.cli.install.InstallCommand;
import dtac.cli.lsp.LspCommand;
import dtac.cli.mcp.McpCommand;
import dtac.cli.proof.ApplyCommand;
import dtac.cli.proof.GoalsCommand;
import dtac.cli.proof.GuardCommand;
import dtac.cli.proof.MinimizeCommand;
import dtac.cli.proof.ProveCommand;
import dtac.cli.proof.TacticsCommand;
import dtac.cli.repl.ReplCommand;
import dtac.cli.verify.CheckCommand;
import dtac.service.library.StandardLibrary;
import dtac.service.options.InputException;
import dtac.tactics.language.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;

/** The table of commands. The build writes the man page and the completion from it too. */
public final class CommandSpecs {
  private record Command(String name, String job, Supplier<Subcommand> factory) {}

  private static final List<Command> COMMANDS =
      List.of(
          new Command("verify", "Verify programs.", () -> new CheckCommand(true)),
          new Command("resolve", "Parse and type-check programs.", () -> new CheckCommand(false)),
          new Command("goals", "List the open goals of a program.", GoalsCommand::new),
          new Command("audit", "List all that a verdict rests on.", AuditCommand::new),
          new Command("apply", "Apply tactic steps to a program.", ApplyCommand::new),
          new Command("prove", "Search for the proofs that programs lack.", ProveCommand::new),
          new Command(
              "minimize", "Remove the hints that a proof does not need.", MinimizeCommand::new),
          new Command(
              "profile", "Name the costly members, checks and quantifiers.", ProfileCommand::new),
          new Command(
              "stabilize",
              "Find the proofs that depend on the solver's seed, and make them cheaper.",
              StabilizeCommand::new),
          new Command("repl", "Apply steps one at a time, with undo.", ReplCommand::new),
          new Command("lsp", "Serve an editor, by the Language Server Protocol.", LspCommand::new),
          new Command(
              "mcp", "Serve a coding agent, by the Model Context Protocol.", McpCommand::new),
          new Command("tactics", "List the tactics, or show one.", TacticsCommand::new),
          new Command(
              "guard",
              "Check that a new version is the same program with the same claims.",
              GuardCommand::new),
          new Command(
              "map", "Show each VC with its place, verdict and dependencies.", MapCommand::new),
          new Command(
              "emit", "Print a program as Boogie, or its VCs as SMT-LIB.", EmitCommand::new),
          new Command(
              "bench",
              "Compare strategies, or time verification, on many programs.",
              BenchCommand::new),
          new Command(
              "generate",
              "Write a large program, with or without its hints.",
              GenerateCommand::new),
          new Command("strip", "Remove the hints from programs.", StripCommand::new),
          new Command(
              StandardLibrary.INSTALL_COMMAND,
              "Install Dafny's standard library.",
              InstallCommand::new));

  private CommandSpecs() {}

  /** A new model of each command, in the order of the help. */
  public static Map<String, CommandSpec> byName() {
    Map<String, CommandSpec> specs = new LinkedHashMap<>();
    COMMANDS.forEach(command -> specs.put(command.name, described(command).spec()));
    return specs;
  }

  /** A new run of the command with this name. */
  public static Subcommand create(String name) {
    for (Command command : COMMANDS) {
      if (command.name.equals(name)) {
        return described(command);
      }
    }
    String hint = Words.suggestion(name, COMMANDS.stream().map(Command::name).toList());
    throw new InputException(
        "unknown command '" + name + "'" + (hint.isEmpty() ? "; see 'dtac --help'" : hint));
  }

  private static Subcommand described(Command command) {
    Subcommand subcommand = command.factory.get();
    subcommand.spec().name("dtac " + command.name).interpolateVariables(false);
    subcommand.spec().usageMessage().description(command.job).sortOptions(false);
    subcommand.spec().usageMessage().abbreviateSynopsis(true).width(100).longOptionsMaxWidth(40);
    return subcommand;
  }

  static String usage() {
    StringBuilder text = new StringBuilder("Usage: dtac COMMAND [OPTIONS] FILE...\n");
    text.append("A Dafny verifier with tactics.\n\n");
    for (Command command : COMMANDS) {
      text.append(String.format("  %-13s%s\n", command.name, command.job));
    }
    return text.append(
            "\n'dtac COMMAND --help' lists a command's options; 'dtac --version' gives the version.\n")
        .toString();
  }
}
