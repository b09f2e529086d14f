/**
 * The {@code dtac} command: its options, its subcommands and all that they print.
 *
 * <ul>
 *   <li>{@code Main} takes a {@code Subcommand} from {@code CommandSpecs}; each is a class {@code
 *       *Command}. The classes {@code *Option} and {@code *Options} are what several share.
 *   <li>A {@code Report} is what there is to say about a program. The {@code Console} prints it as
 *       a {@code TextReport}, {@code JsonReport} or {@code SarifReport}.
 *   <li>{@code Inputs} finds the files. {@code EditedProgram} writes a program back, and {@code
 *       UserFiles} any other file.
 *   <li>{@code ProgramOptions} has the package {@code plan} work out the program, from {@code
 *       options}, {@code project} and {@code library}. {@code LibraryChecks} verifies its
 *       libraries, and a {@code ProgramCheck} the program itself, with the {@code logs}. None of
 *       those packages uses this one.
 *   <li>{@code Batch} runs {@code --each}, in a {@code WorkerProcess} that serves as a {@code
 *       BatchWorker}.
 * </ul>
 *
 * <p>Invariant: under {@code --format json} standard output holds one JSON object a line and
 * nothing else, and no input ends in a stack trace.
 */
@NullMarked
package dtac.cli;

import org.jspecify.annotations.NullMarked;
