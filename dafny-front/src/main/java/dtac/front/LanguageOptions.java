package dtac.front;

/**
 * The options that change what a program means or what must be proved of it.
 *
 * @param dialect1 Dafny 1: references are nullable and plain functions are ghost
 * @param functionSyntax3 a plain {@code function} is ghost
 */
public record LanguageOptions(
    boolean dialect1,
    boolean functionSyntax3,
    boolean relaxDefiniteAssignment,
    boolean disableNonlinearArithmetic,
    boolean allowAxioms) {
  public static final LanguageOptions DEFAULT =
      new LanguageOptions(false, false, false, false, false);
}
