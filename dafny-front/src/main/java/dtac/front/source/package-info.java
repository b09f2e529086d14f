/**
 * Source text, positions in it, and the messages that point at them.
 *
 * <p>Invariant: a span is a range of UTF-16 offsets into the very text that was parsed.
 */
@NullMarked
package dtac.front.source;

import org.jspecify.annotations.NullMarked;
