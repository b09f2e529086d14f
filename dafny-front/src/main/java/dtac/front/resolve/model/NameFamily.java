package dtac.front.resolve.model;

import dtac.front.source.Span;
import java.util.List;
import java.util.Set;

/**
 * The places of one name that must be spelled alike: a declaration and its uses, with those of the
 * members that it overrides or refines, and of those that override or refine it.
 *
 * @param places the name alone, without the {@code ?} of a discriminator or the {@code reveal_}
 *     before it; by file and position
 * @param declarations those of the places that other places refer to
 */
public record NameFamily(List<Span> places, Set<Span> declarations) {}
