package dtac.front.resolve.declare;

import dtac.front.LanguageOptions;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Tuples;
import dtac.front.typed.TypeDecl;
import java.util.List;
import java.util.Map;

/** The declarations of a program by their names. */
public final class ResolvedProgram implements Program {
  private static final TypeDecl OBJECT =
      new TypeDecl.ClassType(
          Span.NONE, Id.OBJECT, List.of(), List.of(), List.of(), List.of(), true, true);

  private final Map<Id, Declaration> declarations;
  private final List<Id> ids;
  private final Map<String, List<Attribute>> moduleAttributes;
  private final Map<String, LanguageOptions> options;

  public ResolvedProgram(
      Map<Id, Declaration> declarations,
      Map<String, List<Attribute>> moduleAttributes,
      Map<String, LanguageOptions> options) {
    this.options = options;
    this.declarations = declarations;
    this.ids = List.copyOf(declarations.keySet());
    this.moduleAttributes = moduleAttributes;
  }

  @Override
  public List<Id> declarations() {
    return ids;
  }

  @Override
  public Declaration declaration(Id id) {
    Declaration found = declarations.get(id);
    if (found != null) {
      return found;
    }
    if (Tuples.isTuple(id)) {
      return Tuples.declaration(id);
    }
    if (id.equals(Id.OBJECT)) {
      return OBJECT;
    }
    throw new IllegalArgumentException("the program does not declare " + id);
  }

  @Override
  public List<Attribute> moduleAttributes(String module) {
    return moduleAttributes.getOrDefault(module, List.of());
  }

  @Override
  public LanguageOptions options(String module) {
    return options.getOrDefault(module, LanguageOptions.DEFAULT);
  }
}
