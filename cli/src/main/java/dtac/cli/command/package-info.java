/**
 * What the commands share: their base class, and the options that several take.
 *
 * <p>Invariant: it turns options into requests to the service, and knows no single command.
 */
@NullMarked
package dtac.cli.command;

import org.jspecify.annotations.NullMarked;
