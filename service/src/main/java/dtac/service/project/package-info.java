/**
 * Reads project files, and finds the files that they stand for, as Dafny does.
 *
 * <p>Invariant: a pattern that brings in no source draws a warning.
 */
@NullMarked
package dtac.service.project;

import org.jspecify.annotations.NullMarked;
