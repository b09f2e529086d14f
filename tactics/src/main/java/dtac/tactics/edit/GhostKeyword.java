package dtac.tactics.edit;

import dtac.front.LanguageOptions;
import dtac.front.syntax.Decl;
import dtac.front.syntax.ModuleOption;
import dtac.front.syntax.Node;

/**
 * Templates say {@code ghost function}, which some function syntaxes write without the first word.
 */
final class GhostKeyword {
  private GhostKeyword() {}

  /** The text of a new member as a module with these options must have it. */
  static String fit(String text, Node member, LanguageOptions options) {
    return member instanceof Decl.Function function && isGhostWithoutIt(function, options)
        ? text.replaceFirst("\\bghost\\s+(?=((static|opaque)\\s+)*(function|predicate)\\b)", "")
        : text;
  }

  private static boolean isGhostWithoutIt(Decl.Function function, LanguageOptions options) {
    return options.functionSyntax3()
        || options.dialect1()
        || (function.kind() == Decl.FunctionKind.PREDICATE
            && ModuleOption.GHOST_PREDICATES.equals(options.functionSyntaxVariant()));
  }
}
