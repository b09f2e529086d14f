package dtac.cli.command;

import dtac.cli.print.Console;
import dtac.service.Service;
import dtac.service.options.InputException;
import dtac.service.options.Settings;
import dtac.service.report.Phrasing;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * One run of a command. It declares its options as fields, through picocli's model rather than its
 * annotations, whose reflection would slow every start.
 */
public abstract class Subcommand {
  private final CommandSpec spec = CommandSpec.create();
  private final List<String> formats;
  private final OptionSpec format;
  private final OptionSpec colour;
  private final OptionSpec snippets;
  private final Set<OptionSpec> withoutEffect = new HashSet<>();
  private @Nullable PrintStream asides;

  public Subcommand() {
    this(List.of("text", "json"));
  }

  /** A command whose {@code --format} takes these values; the first is the default. */
  public Subcommand(List<String> formats) {
    this.formats = formats;
    format = option("--format", String.join("|", formats), "The form of the output.");
    colour = option("--color", "WHEN", "auto (on a terminal), always or never.");
    snippets = flag("--show-snippets", "Show the source line of each message (default: true).");
    add(OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help."));
  }

  /**
   * Runs the command, once its options have their values.
   *
   * @return an {@link ExitCode}
   * @throws InputException if they make no sense
   */
  public abstract int run(Service service, Console console);

  public final CommandSpec spec() {
    return spec;
  }

  public final OptionSpec add(OptionSpec.Builder builder) {
    OptionSpec option = builder.order(spec.options().size()).build();
    spec.addOption(option);
    return option;
  }

  /** One that is only accepted, and so is not passed on to other processes. */
  final OptionSpec addWithoutEffect(OptionSpec.Builder builder) {
    OptionSpec option = add(builder);
    withoutEffect.add(option);
    return option;
  }

  /** An option whose value is a String, or null if it is not given. */
  public final OptionSpec option(String name, String label, String description) {
    return add(
        OptionSpec.builder(name).type(String.class).paramLabel(label).description(description));
  }

  /** {@code -o}, whose value is a String or null. */
  public final OptionSpec outOption(String description) {
    return add(
        OptionSpec.builder("-o", "--out")
            .type(String.class)
            .paramLabel("OUT")
            .description(description));
  }

  /** A switch that also takes {@code =true} and {@code =false}; its value is a Boolean or null. */
  public final OptionSpec flag(String name, String description) {
    return add(flag(name).description(description));
  }

  public static OptionSpec.Builder flag(String name) {
    return OptionSpec.builder(name)
        .type(Boolean.class)
        .arity("0..1")
        .fallbackValue("true")
        .paramLabel("BOOL");
  }

  public static boolean isOn(OptionSpec flag) {
    return Boolean.TRUE.equals(flag.getValue());
  }

  /** The arguments that are no options; the value is a {@code List<String>}. */
  public final PositionalParamSpec files(String arity, String description) {
    PositionalParamSpec files =
        PositionalParamSpec.builder()
            .type(List.class)
            .auxiliaryTypes(String.class)
            .arity(arity)
            .index(arity.equals("1") ? "0" : "0..*")
            .required(!arity.startsWith("0"))
            .paramLabel("FILE")
            .description(description)
            .build();
    spec.addPositional(files);
    return files;
  }

  /** The next argument that is no option; its value is a String, or null if it is left out. */
  public final PositionalParamSpec argument(String label, String arity, String description) {
    PositionalParamSpec argument =
        PositionalParamSpec.builder()
            .type(String.class)
            .arity(arity)
            .index(Integer.toString(spec.positionalParameters().size()))
            .required(arity.equals("1"))
            .paramLabel(label)
            .description(description)
            .build();
    spec.addPositional(argument);
    return argument;
  }

  public final Console console(PrintStream out, PrintStream err) {
    asides = err;
    if ("sarif".equals(format.getValue()) && !formats.contains("sarif")) {
      throw new InputException("only verify and resolve have --format sarif");
    }
    Console.Format form = Console.Format.valueOf(choice(format, formats).toUpperCase(Locale.ROOT));
    String when = choice(colour, List.of("auto", "always", "never"));
    boolean coloured =
        when.equals("auto")
            ? form == Console.Format.TEXT && Ansi.AUTO.enabled()
            : when.equals("always");
    return new Console(out, err, form, coloured, !Boolean.FALSE.equals(snippets.getValue()));
  }

  /** The console as Dafny's options about output make it, where dtac's own say nothing. */
  public final Console following(Settings settings, Console console) {
    boolean asDafnyJson =
        format.getValue() == null
            && (settings.isOn("json-output") || settings.isOn("json-diagnostics"));
    return new Console(
        console.out(),
        console.err(),
        asDafnyJson ? Console.Format.DAFNY_JSON : console.format(),
        console.colour(),
        snippets.getValue() == null ? settings.flag("show-snippets", true) : console.snippets());
  }

  /** Says something on standard error, once the command has its console. */
  public final void tell(String text) {
    if (asides != null) {
      asides.println("dtac: " + Phrasing.printable(text));
    }
  }

  /** The value of an option with a few; the first is its default. */
  private static String choice(OptionSpec option, List<String> values) {
    String value = option.getValue();
    if (value != null && !values.contains(value)) {
      throw new InputException(
          option.longestName() + " takes " + String.join(" or ", values) + ", not '" + value + "'");
    }
    return value == null ? values.get(0) : value;
  }

  /** The options of this command line but for some, as arguments for another process. */
  public final List<String> givenOptions(Set<OptionSpec> except) {
    List<String> arguments = new ArrayList<>();
    for (OptionSpec option : spec.options()) {
      Object value = option.getValue();
      if (value != null
          && !option.originalStringValues().isEmpty()
          && !except.contains(option)
          && !withoutEffect.contains(option)) {
        for (Object one : value instanceof List<?> several ? several : List.of(value)) {
          arguments.add(option.longestName() + "=" + one);
        }
      }
    }
    return arguments;
  }

  /** An option that may be repeated; see {@link #all}. */
  public final OptionSpec repeated(String name, String label, String description) {
    return add(
        OptionSpec.builder(name)
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel(label)
            .description(description));
  }

  public static List<String> all(OptionSpec repeated) {
    List<String> values = repeated.getValue();
    return values == null ? List.of() : values;
  }

  /** The value of an option that is a number of seconds. */
  public static Duration seconds(OptionSpec option, Duration otherwise) {
    String seconds = option.getValue();
    if (seconds != null && !seconds.matches("[0-9]{1,7}(\\.[0-9]+)?")) {
      throw new InputException(
          option.longestName() + " takes a number of seconds, not '" + seconds + "'");
    }
    return seconds == null
        ? otherwise
        : Duration.ofMillis(Math.round(1000 * Double.parseDouble(seconds)));
  }

  /** The value of an option that is a whole number from 1 up. */
  public static int count(OptionSpec option, int otherwise) {
    String digits = option.getValue();
    if (digits != null && !digits.matches("[1-9][0-9]{0,8}")) {
      throw new InputException(
          option.longestName() + " takes a whole number from 1 up, not '" + digits + "'");
    }
    return digits == null ? otherwise : Integer.parseInt(digits);
  }
}
