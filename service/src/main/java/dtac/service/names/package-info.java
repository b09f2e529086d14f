/**
 * What an editor asks about names: what is declared, what may be written, and where a name is used.
 *
 * <p>Invariant: it reads a workspace and changes no file.
 */
@NullMarked
package dtac.service.names;

import org.jspecify.annotations.NullMarked;
