package dtac.front.parse;

import dtac.front.parse.DafnyParser.DeclarationContext;
import dtac.front.parse.DafnyParser.ModuleDeclContext;
import dtac.front.syntax.ModuleOption;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Reads the {@code {:options}} of the modules that the parser is inside. */
public final class EnclosingOptions {
  private static final Pattern STRING = Pattern.compile("\"([^\"]*)\"");

  private EnclosingOptions() {}

  /** The innermost setting of an option, if a module has one. */
  public static @Nullable ModuleOption find(ParserRuleContext place, String name) {
    ModuleOption found = null;
    for (ParserRuleContext at = place; at != null && found == null; at = at.getParent()) {
      if (at instanceof ModuleDeclContext module) {
        List<ParserRuleContext> attributes =
            new ArrayList<>(((DeclarationContext) module.getParent()).atAttribute());
        attributes.addAll(module.attribute());
        for (ParserRuleContext attribute : attributes) {
          String text = attribute.getText();
          if (text.startsWith("{:options\"") || text.startsWith("@Options(")) {
            for (ModuleOption option :
                ModuleOption.of(
                    STRING.matcher(text).results().map(string -> string.group(1)).toList())) {
              found = option.name().equals(name) ? option : found;
            }
          }
        }
      }
    }
    return found;
  }
}
