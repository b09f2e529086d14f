package dtac.service.names;

import dtac.front.resolve.model.SemanticModel;
import dtac.front.resolve.symbols.Binding;
import dtac.front.syntax.Decl;
import dtac.front.typed.Id;
import org.jspecify.annotations.Nullable;

/** What a name stands for, as far as a reader cares. */
public enum NameKind {
  MODULE,
  CLASS,
  TRAIT,
  DATATYPE,
  /** A newtype, subset type, synonym or abstract type. */
  TYPE,
  TYPE_PARAMETER,
  CONSTRUCTOR,
  CLASS_CONSTRUCTOR,
  FUNCTION,
  /** A method or a lemma. */
  METHOD,
  CONSTANT,
  /** A field, a destructor, or a member that is built in. */
  FIELD,
  PARAMETER,
  VARIABLE,
  LABEL,
  EXPORT_SET,
  KEYWORD;

  /** That of a binding. Parameters count as variables, as only their place tells them apart. */
  static NameKind of(SemanticModel model, Binding.Kind kind, @Nullable Id id) {
    return switch (kind) {
      case MODULE -> MODULE;
      case TYPE_PARAMETER -> TYPE_PARAMETER;
      case CONSTRUCTOR -> CONSTRUCTOR;
      case DESTRUCTOR -> FIELD;
      case VARIABLE -> VARIABLE;
      case LABEL -> LABEL;
      case EXPORT_SET -> EXPORT_SET;
      case TYPE, MEMBER -> {
        Decl syntax = id == null ? null : model.syntaxOf(id);
        OutlineEntry entry = syntax == null ? null : OutlineEntry.of(syntax);
        yield entry == null ? FIELD : entry.kind();
      }
    };
  }
}
