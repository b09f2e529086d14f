package dtac.cli.mcp.call;

import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.versions.OpenPrograms;
import dtac.service.versions.VersionHandles;
import java.nio.file.Path;

/**
 * What all calls share.
 *
 * @param base the folder from which relative paths count
 */
public record ToolHost(
    Service service,
    ProofRules rules,
    OpenPrograms programs,
    VersionHandles versions,
    Path base,
    Writing writing) {
  /** What may be written, if a call asks for it. */
  public enum Writing {
    NOTHING,
    WHAT_THE_GUARD_ALLOWS,
    ANYTHING
  }
}
