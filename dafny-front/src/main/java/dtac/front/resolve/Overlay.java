package dtac.front.resolve;

import dtac.front.LanguageOptions;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A program in which some names, for which the function gives a declaration, mean that instead. */
record Overlay(Program program, Function<Id, @Nullable Declaration> replacements)
    implements Program {
  @Override
  public List<Id> declarations() {
    return program.declarations();
  }

  @Override
  public Declaration declaration(Id id) {
    Declaration replacement = replacements.apply(id);
    return replacement == null ? program.declaration(id) : replacement;
  }

  @Override
  public List<Attribute> moduleAttributes(String module) {
    return program.moduleAttributes(module);
  }

  @Override
  public LanguageOptions options(String module) {
    return program.options(module);
  }
}
