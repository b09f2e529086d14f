package dtac.front.resolve;

import dtac.front.syntax.Argument;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Expression;
import java.util.Locale;

/** Applies a module's {@code {:options}} on top of those of its parent. */
final class ModuleOptions {
  private ModuleOptions() {}

  static void apply(Symbols symbols, ModuleSymbol module) {
    module.functionsAreGhost =
        module.parent != null
            ? module.parent.functionsAreGhost
            : symbols.options.functionSyntax3() || symbols.options.dialect1();
    if (module.syntax == null) {
      return;
    }
    for (Attr attribute : module.syntax.attributes()) {
      if (Attributes.nameOf(attribute).equals("options")) {
        for (Argument argument : attribute.arguments()) {
          apply(symbols.problems, module, argument.value());
        }
      }
    }
  }

  private static void apply(Problems problems, ModuleSymbol module, Expression argument) {
    if (!(argument instanceof Expression.StringLiteral option)) {
      problems.error(argument.span(), "the argument of :options must be a string literal");
      return;
    }
    String text = option.value().replace("-", "").replace("/", "").replace('=', ':');
    switch (text.toLowerCase(Locale.ROOT)) {
      case "functionsyntax:3" -> module.functionsAreGhost = true;
      case "functionsyntax:4" -> module.functionsAreGhost = false;
      case "quantifiersyntax:4" -> {}
      default -> problems.unsupported(option.span(), "the module option " + option.value());
    }
  }
}
