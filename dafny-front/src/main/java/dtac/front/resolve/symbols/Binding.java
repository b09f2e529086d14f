package dtac.front.resolve.symbols;

import dtac.front.source.Span;
import dtac.front.typed.Id;
import org.jspecify.annotations.Nullable;

/**
 * A written name, and what the resolver found it to mean.
 *
 * @param use the name alone, without what qualifies it
 * @param declaration the name in its declaration
 * @param id the type or member that it is; for a constructor or destructor, their datatype
 */
public record Binding(Span use, Kind kind, Span declaration, @Nullable Id id) {
  public enum Kind {
    MODULE,
    TYPE,
    TYPE_PARAMETER,
    MEMBER,
    CONSTRUCTOR,
    DESTRUCTOR,
    VARIABLE,
    LABEL,
    EXPORT_SET
  }
}
