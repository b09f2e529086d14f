/**
 * What a family of rules is given, and how it reports.
 *
 * <p>Invariant: it knows no rule.
 */
@NullMarked
package dtac.front.rules.base;

import org.jspecify.annotations.NullMarked;
