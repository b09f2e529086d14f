/**
 * Answers the protocol's requests about names, from {@code dtac.service.names}.
 *
 * <p>Invariant: it knows the editor only through {@link dtac.cli.lsp.names.Editor}.
 */
@NullMarked
package dtac.cli.lsp.names;

import org.jspecify.annotations.NullMarked;
