package dtac.front.resolve.model;

import dtac.front.resolve.symbols.Binding;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import org.jspecify.annotations.Nullable;

/**
 * A name that can be written at some place.
 *
 * @param declaration {@link Span#NONE} for a member that is built in
 * @param id the type or member that it is; for a constructor or destructor, their datatype
 */
public record VisibleName(String name, Binding.Kind kind, Span declaration, @Nullable Id id) {}
