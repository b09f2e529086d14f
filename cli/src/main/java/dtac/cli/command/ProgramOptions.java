package dtac.cli.command;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.service.Project;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.files.InputPaths;
import dtac.service.options.DafnyOption;
import dtac.service.options.DafnyOptions;
import dtac.service.options.InputException;
import dtac.service.options.Notice;
import dtac.service.options.Settings;
import dtac.service.plan.Plan;
import dtac.service.plan.Request;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import picocli.CommandLine.Model.OptionSpec;

/** Dafny's options on the command line, and the programs that they help to open. */
public final class ProgramOptions {
  /** What a command does with its program. */
  public enum Job {
    /** It verifies nothing, so it trusts its libraries too. */
    READS,
    VERIFIES,
    /** It gives Dafny's report, and so takes the options about that. */
    REPORTS
  }

  private final Subcommand command;
  private final Job job;
  private final Map<DafnyOption, OptionSpec> declared = new LinkedHashMap<>();
  private final OptionSpec cache;

  private final Set<String> told = ConcurrentHashMap.newKeySet();

  /** Adds the options to a command that verifies. */
  public ProgramOptions(Subcommand to) {
    this(to, Job.VERIFIES);
  }

  public ProgramOptions(Subcommand to, Job job) {
    this.command = to;
    this.job = job;
    for (DafnyOption option : DafnyOptions.all()) {
      if (to.spec().findOption("--" + option.name()) != null) {
        // As with emit's --boogie, the command's own meaning wins.
        continue;
      }
      OptionSpec.Builder builder =
          OptionSpec.builder("--" + option.name()).paramLabel(option.label());
      if (option.isSwitch()) {
        builder = Subcommand.flag("--" + option.name());
      } else if (option.isList()) {
        builder.type(List.class).auxiliaryTypes(String.class);
      } else {
        builder.type(String.class);
      }
      if (job == Job.REPORTS && List.of("target", "output").contains(option.name())) {
        // Other commands have their own -t and -o.
        builder.names("-" + option.name().charAt(0), "--" + option.name());
      }
      builder.description(option.help()).hidden(option.help().isEmpty() || !obeys(option));
      declared.put(option, obeys(option) ? to.add(builder) : to.addWithoutEffect(builder));
    }
    cache = to.option("--cache", "DIR", "Keep verdicts in this folder between runs.");
  }

  private boolean obeys(DafnyOption option) {
    return option.use() == DafnyOption.Use.PROGRAM
        || (option.use() == DafnyOption.Use.REPORT && job == Job.REPORTS);
  }

  /** The one program that these files, folders and project files make. */
  public Request request(List<String> arguments) {
    declared.forEach(this::tellIfIgnored);
    String folder = cache.getValue();
    if ("".equals(folder)) {
      throw new InputException("--cache needs a folder");
    }
    return new Request(
        arguments, given(), folder == null ? null : InputPaths.path(folder), Request.Reuse.ALL);
  }

  /** Plans a program and tells its notes, for a command that gives the warnings in its report. */
  public Plan plan(Service service, Request request) {
    Plan plan = service.plan(request);
    plan.notices().stream()
        .filter(notice -> notice.level() == Notice.Level.NOTE)
        .forEach(this::tell);
    return plan;
  }

  /** The same, but the warnings go to standard error too, and its libraries are verified. */
  public Plan prepare(Service service, Request request) {
    Plan plan = plan(service, request);
    Service.requireSource(plan.roots());
    tellNotices(plan);
    if (job != Job.READS) {
      service.requireRightLibraries(plan, new Control());
    }
    return plan;
  }

  /** Prepares a program and opens it. */
  public Project open(
      Service service, List<String> arguments, Request.Reuse reuse, ProofRules rules) {
    Plan plan = prepare(service, request(arguments).with(reuse));
    return service.open(plan, service.load(plan), rules);
  }

  /** Tells those that it has not told yet. */
  public void tellNotices(Plan plan) {
    plan.notices().forEach(this::tell);
  }

  /** Those of the command line alone. */
  public Options options(Service service) {
    return plan(service, request(List.of())).options();
  }

  /** What the command line sets, but for the options that have no effect. */
  public Settings given() {
    Map<String, List<String>> given = new LinkedHashMap<>();
    declared.forEach(
        (option, spec) -> {
          Object value = spec.getValue();
          if (value != null && obeys(option)) {
            given.put(
                option.name(), option.isList() ? Subcommand.all(spec) : List.of(value.toString()));
          }
        });
    return new Settings(given);
  }

  private void tellIfIgnored(DafnyOption option, OptionSpec spec) {
    Object value = spec.getValue();
    if (value != null && !obeys(option)) {
      Notice note =
          option.use() == DafnyOption.Use.REPORT
              ? Notice.note(spec.longestName() + " is ignored: only verify and resolve have it")
              : option.note(value.toString(), true);
      if (note != null) {
        tell(note);
      }
    }
  }

  private void tell(Notice notice) {
    if (told.add(notice.text())) {
      command.tell((notice.level() == Notice.Level.NOTE ? "note: " : "warning: ") + notice.text());
    }
  }

  public boolean hasCache() {
    return cache.getValue() != null;
  }

  /** The workspace of a program that resolves, for a command that only looks at it. */
  public Workspace resolved(Service service, List<String> arguments) {
    return open(service, arguments, Request.Reuse.MEMBERS, ProofRules.standard()).workspace();
  }
}
