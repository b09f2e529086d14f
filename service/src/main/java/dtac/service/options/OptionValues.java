package dtac.service.options;

import dtac.front.LanguageOptions;
import dtac.front.load.LibraryFile;
import dtac.mapping.Filter;
import dtac.mapping.Options;
import dtac.mapping.prove.Limits;
import dtac.mapping.prove.ProverOptions;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the values of Dafny's options mean. A bad one throws {@link InputException}. */
public record OptionValues(Settings values) {
  /** Reading a number takes time that grows with the square of its length. */
  private static final int LONGEST_NUMBER = 1000;

  public Options options(
      @Nullable Path cache, List<Path> libraries, List<LibraryFile> dependencies) {
    return new Options(
        language(),
        limits(cache),
        cores(),
        new Filter(
            values.isOn("verify-included-files"),
            Objects.requireNonNullElse(values.get("filter-symbol"), ""),
            lines(),
            libraries,
            dependencies),
        values.isOn("isolate-assertions"),
        true,
        true);
  }

  /**
   * {@code FILE}, {@code FILE:N} or {@code FILE:A-B}, of which the file and either end may be
   * empty.
   */
  private Filter.@Nullable Lines lines() {
    String value = values.get("filter-position");
    if (value == null) {
      return null;
    }
    Matcher range = Pattern.compile("(.*):([0-9]{0,9})(-?)([0-9]{0,9})").matcher(value);
    if (!range.matches()) {
      return new Filter.Lines(value, 1, Integer.MAX_VALUE);
    }
    int first = range.group(2).isEmpty() ? 1 : Integer.parseInt(range.group(2));
    int last =
        range.group(3).isEmpty()
            ? first
            : range.group(4).isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(range.group(4));
    if (last < first) {
      throw new InputException("--filter-position ends before it begins in '" + value + "'");
    }
    return new Filter.Lines(range.group(1), first, last);
  }

  /** The resource limit is what stops a proof as a rule, so it follows the time limit. */
  private ProverOptions limits(@Nullable Path cache) {
    ProverOptions usual = ProverOptions.DEFAULT;
    long seconds = number("verification-time-limit", usual.timeLimitMillis() / 1000, 2_000_000);
    long resources = usual.resourceLimit() * seconds / (usual.timeLimitMillis() / 1000);
    long written = number("resource-limit", -1, Integer.MAX_VALUE);
    return new ProverOptions(
        written < 0 ? Math.min(resources, Integer.MAX_VALUE) : Limits.fromDafny(written),
        seconds * 1000,
        (int) number("error-limit", usual.errorLimit(), Integer.MAX_VALUE),
        cache);
  }

  public int cores() {
    int all = Runtime.getRuntime().availableProcessors();
    String value = Objects.requireNonNullElse(values.get("cores"), "100%");
    long cores =
        value.endsWith("%") ? Math.max(1, all * percent(value) / 100) : parse("cores", value, 1024);
    if (cores == 0) {
      throw new InputException("--cores must be at least 1");
    }
    return (int) cores;
  }

  /** Refuses a bad value now, and not once the work is done. */
  public void check() {
    for (String name : values.values().keySet()) {
      DafnyOption option = DafnyOptions.named(name);
      if (option != null && option.isSwitch() && option.use() != DafnyOption.Use.IDLE) {
        values.isOn(name);
      }
    }
    options(null, List.of(), List.of());
  }

  /** Dafny lets {@code --allow-warnings} win over its forerunner. */
  public boolean allowsWarnings() {
    boolean unstated = values.get("allow-warnings") == null;
    return values.isOn("allow-warnings") || !values.flag("warn-as-errors", !unstated);
  }

  public LanguageOptions language() {
    if (values.isOn("referrers")) {
      throw new InputException("dtac does not have the option --referrers");
    }
    String form = values.get("input-format");
    if (form != null && !form.equalsIgnoreCase("source")) {
      throw new InputException("dtac does not have the option --input-format=" + form);
    }
    Map<String, String> choices = new LinkedHashMap<>();
    for (LanguageOptions.Switch each : LanguageOptions.Switch.values()) {
      choices.put(each.option(), each.value(true) + " or " + each.value(false));
    }
    choices.put(LanguageOptions.GeneralTraits.OPTION, "legacy, datatype or full");
    choices.put(LanguageOptions.Opacity.OPTION, "transparent, autoRevealDependencies or opaque");
    LanguageOptions language = LanguageOptions.DEFAULT;
    for (Map.Entry<String, String> option : choices.entrySet()) {
      String value = values.get(option.getKey());
      language = value == null ? language : language.with(option.getKey(), value);
      if (language == null) {
        throw new InputException(
            "--" + option.getKey() + " takes " + option.getValue() + ", not '" + value + "'");
      }
    }
    return language;
  }

  private static long percent(String share) {
    return parse("cores", share.replaceFirst("(\\.[0-9]*)?%$", ""), 1000);
  }

  private long number(String name, long otherwise, long most) {
    String value = values.get(name);
    return value == null ? otherwise : parse(name, value, most);
  }

  /** A whole number, which may be written as {@code 5e6} or {@code 5M}. */
  private static long parse(String name, String value, long most) {
    int suffix = value.isEmpty() ? 0 : "KMG".indexOf(value.charAt(value.length() - 1)) + 1;
    long number;
    try {
      String digits = suffix == 0 ? value : value.substring(0, value.length() - 1);
      number =
          digits.length() > LONGEST_NUMBER
              ? -1
              : new BigDecimal(digits).scaleByPowerOfTen(3 * suffix).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      number = -1;
    }
    if (number < 0 || number > most) {
      throw new InputException(
          "--" + name + " takes a whole number up to " + most + ", not '" + value + "'");
    }
    return number;
  }
}
