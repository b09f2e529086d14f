package dtac.front;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The options that change what a program means, what must be proved of it, or what draws a warning.
 * Each module has its own: see {@code Program.options}.
 *
 * @param switches those that are on
 * @param functionSyntaxVariant one of {@link #FUNCTION_SYNTAX_VARIANTS}; null for plain 3 or 4
 */
public record LanguageOptions(
    Set<Switch> switches,
    GeneralTraits generalTraits,
    Opacity opacity,
    @Nullable String functionSyntaxVariant) {
  public static final LanguageOptions DEFAULT =
      new LanguageOptions(Set.of(), GeneralTraits.LEGACY, Opacity.TRANSPARENT, null);

  /** The function syntaxes that Dafny has beside 3 and 4. */
  public static final List<String> FUNCTION_SYNTAX_VARIANTS =
      List.of(
          "migration3to4",
          "experimentalDefaultGhost",
          "experimentalDefaultCompiled",
          "experimentalPredicateAlwaysGhost");

  /** An option with two values. It is off by default, and named for the value that turns it on. */
  public enum Switch {
    /** References are nullable and plain functions are ghost. */
    DIALECT_1("dialect", "4", "1"),
    /** A plain {@code function} is ghost. */
    FUNCTION_SYNTAX_3("function-syntax", "4", "3"),
    QUANTIFIER_SYNTAX_3("quantifier-syntax", "4", "3"),
    /** A {@code char} is a UTF-16 code unit. */
    UTF16_CHARS("unicode-char", "true", "false"),
    TYPE_SYSTEM_REFRESH,
    GENERAL_NEWTYPES,
    RELAX_DEFINITE_ASSIGNMENT,
    DISABLE_NONLINEAR_ARITHMETIC,
    READS_CLAUSES_ON_METHODS,
    ENFORCE_DETERMINISM,
    TRACK_PRINT_EFFECTS,
    MANUAL_LEMMA_INDUCTION,
    MANUAL_TRIGGERS,
    ALLOW_AXIOMS,
    ALLOW_DEPRECATION,
    ALLOW_EXTERNAL_CONTRACTS,
    WARN_SHADOWING,
    WARN_MISSING_CONSTRUCTOR_PARENTHESES;

    private final String option;
    private final String off;
    private final String on;

    Switch() {
      this.option = name().toLowerCase(Locale.ROOT).replace('_', '-');
      this.off = "false";
      this.on = "true";
    }

    Switch(String option, String off, String on) {
      this.option = option;
      this.off = off;
      this.on = on;
    }

    /** Dafny's name for the option, without dashes. */
    public String option() {
      return option;
    }

    /** The option's value when the switch is on, or off. */
    public String value(boolean isOn) {
      return isOn ? on : off;
    }
  }

  /** What may extend a trait: classes, also datatypes and abstract types, or also newtypes. */
  public enum GeneralTraits {
    LEGACY,
    DATATYPE,
    FULL;

    public static final String OPTION = "general-traits";
  }

  /** What a function is unless it is marked {@code opaque} or {@code {:transparent}}. */
  public enum Opacity {
    TRANSPARENT,
    AUTO_REVEAL_DEPENDENCIES,
    OPAQUE;

    public static final String OPTION = "default-function-opacity";
  }

  public LanguageOptions {
    Set<Switch> copy = EnumSet.noneOf(Switch.class);
    copy.addAll(switches);
    switches = Collections.unmodifiableSet(copy);
  }

  /** The defaults, but for these switches. */
  public LanguageOptions(
      boolean dialect1,
      boolean functionSyntax3,
      boolean relaxDefiniteAssignment,
      boolean disableNonlinearArithmetic,
      boolean allowAxioms) {
    this(
        DEFAULT
            .with(Switch.DIALECT_1, dialect1)
            .with(Switch.FUNCTION_SYNTAX_3, functionSyntax3)
            .with(Switch.RELAX_DEFINITE_ASSIGNMENT, relaxDefiniteAssignment)
            .with(Switch.DISABLE_NONLINEAR_ARITHMETIC, disableNonlinearArithmetic)
            .with(Switch.ALLOW_AXIOMS, allowAxioms)
            .switches(),
        DEFAULT.generalTraits,
        DEFAULT.opacity,
        null);
  }

  public boolean has(Switch option) {
    return switches.contains(option);
  }

  public LanguageOptions with(Switch option, boolean isOn) {
    Set<Switch> changed = EnumSet.of(option);
    changed.addAll(switches);
    if (!isOn) {
      changed.remove(option);
    }
    return new LanguageOptions(
        changed,
        generalTraits,
        opacity,
        option == Switch.FUNCTION_SYNTAX_3 ? null : functionSyntaxVariant);
  }

  /**
   * Sets an option by Dafny's name for it, without dashes.
   *
   * @return null if it is not one of these options, or does not take the value
   */
  public @Nullable LanguageOptions with(String option, String value) {
    if (option.equals(Switch.FUNCTION_SYNTAX_3.option)
        && FUNCTION_SYNTAX_VARIANTS.contains(value)) {
      LanguageOptions plain =
          with(Switch.FUNCTION_SYNTAX_3, value.equals("experimentalDefaultGhost"));
      return new LanguageOptions(plain.switches, generalTraits, opacity, value);
    }
    for (Switch each : Switch.values()) {
      if (each.option.equals(option)) {
        boolean isOn = value.equalsIgnoreCase(each.on);
        return isOn || value.equalsIgnoreCase(each.off) ? with(each, isOn) : null;
      }
    }
    if (option.equals(GeneralTraits.OPTION)) {
      GeneralTraits chosen = named(GeneralTraits.values(), value);
      return chosen == null
          ? null
          : new LanguageOptions(switches, chosen, opacity, functionSyntaxVariant);
    }
    Opacity chosen = option.equals(Opacity.OPTION) ? named(Opacity.values(), value) : null;
    return chosen == null
        ? null
        : new LanguageOptions(switches, generalTraits, chosen, functionSyntaxVariant);
  }

  private static <E extends Enum<E>> @Nullable E named(E[] choices, String value) {
    for (E choice : choices) {
      if (choice.name().replace("_", "").equalsIgnoreCase(value)) {
        return choice;
      }
    }
    return null;
  }

  public boolean dialect1() {
    return has(Switch.DIALECT_1);
  }

  public boolean functionSyntax3() {
    return has(Switch.FUNCTION_SYNTAX_3);
  }

  public boolean relaxDefiniteAssignment() {
    return has(Switch.RELAX_DEFINITE_ASSIGNMENT);
  }

  public boolean disableNonlinearArithmetic() {
    return has(Switch.DISABLE_NONLINEAR_ARITHMETIC);
  }

  public boolean allowAxioms() {
    return has(Switch.ALLOW_AXIOMS);
  }
}
