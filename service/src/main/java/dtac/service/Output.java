package dtac.service;

import dtac.mapping.Workspace;
import dtac.service.files.Destination;
import org.jspecify.annotations.Nullable;

/**
 * What to do with a result.
 *
 * @param destination null to write nothing
 * @param keepsMarks whether its texts have the marks that tactics have made
 * @param rescues whether texts that cannot be written are saved elsewhere, for a caller about to
 *     end
 */
public record Output(@Nullable Destination destination, boolean keepsMarks, boolean rescues) {
  public static final Output NONE = new Output(null, false, false);

  public static Output to(Destination destination) {
    return new Output(destination, false, false);
  }

  /** A program that has just been loaded, in which steps edit only what will be written. */
  public Workspace confine(Workspace program) {
    return destination instanceof Destination.OneFile ? program.editingRootsOnly() : program;
  }
}
