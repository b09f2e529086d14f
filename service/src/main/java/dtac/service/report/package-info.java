/**
 * What there is to say about a program, as records that any front can print.
 *
 * <p>Invariant: a report is good only if nothing was left unjudged.
 */
@NullMarked
package dtac.service.report;

import org.jspecify.annotations.NullMarked;
