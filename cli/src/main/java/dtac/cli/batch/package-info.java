/**
 * {@code --each}: runs a command on many programs, in a worker process.
 *
 * <p>Invariant: a program that ends its worker costs no other its answer.
 */
@NullMarked
package dtac.cli.batch;

import org.jspecify.annotations.NullMarked;
