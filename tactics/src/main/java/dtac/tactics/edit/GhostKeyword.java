package dtac.tactics.edit;

import dtac.front.LanguageOptions;
import dtac.front.syntax.Decl;
import dtac.front.syntax.ModuleOption;
import dtac.front.syntax.Node;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Program;
import java.util.List;

/**
 * Templates say {@code ghost function}, which some function syntaxes write without the first word.
 */
final class GhostKeyword {
  private GhostKeyword() {}

  /** The text of a new member as a module must have it. */
  static String fit(String text, Node member, Program program, String module) {
    if (!(member instanceof Decl.Function function)) {
      return text;
    }
    String syntax = functionSyntax(program, module);
    boolean goesWithoutSaying =
        syntax.equals("3")
            || (syntax.equals(ModuleOption.GHOST_PREDICATES)
                && function.kind() == Decl.FunctionKind.PREDICATE);
    return goesWithoutSaying
        ? text.replaceFirst("\\bghost\\s+(?=((static|opaque)\\s+)*(function|predicate)\\b)", "")
        : text;
  }

  /** That of the innermost module which sets one, or else that of the module's file. */
  private static String functionSyntax(Program program, String module) {
    for (String path = module;
        !path.isEmpty();
        path = path.substring(0, Math.max(0, path.lastIndexOf('.')))) {
      for (Attribute attribute : program.moduleAttributes(path)) {
        if (attribute.name().equals("options")) {
          List<String> strings =
              attribute.arguments().stream()
                  .map(text -> ((Expr.StringLiteral) text).value())
                  .toList();
          ModuleOption option = ModuleOption.find(strings, ModuleOption.FUNCTION_SYNTAX);
          if (option != null) {
            return option.value();
          }
        }
      }
    }
    LanguageOptions options = program.options(module);
    String variant = options.functionSyntaxVariant();
    if (variant != null) {
      return variant;
    }
    return options.functionSyntax3() || options.dialect1() ? "3" : "4";
  }
}
