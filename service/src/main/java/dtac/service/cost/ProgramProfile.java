package dtac.service.cost;

import dtac.front.typed.Id;
import dtac.mapping.MemberResult;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.mapping.cost.MemberProfile;
import dtac.mapping.cost.Profiler;
import dtac.mapping.cost.SeedRun;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.options.InputException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Where the solver's work on a program goes.
 *
 * @param verification from scratch, so that each verdict has its cost
 * @param members how many had anything to prove
 * @param resources the work on all of them, in the units of the resource limit
 * @param costliest the costliest first
 */
public record ProgramProfile(
    Verification verification, int members, long resources, List<MemberProfile> costliest) {
  /**
   * Verifies a version that resolves, and looks into its costliest members.
   *
   * @param top how many members to look into, and how many checks, quantifiers and loops to keep of
   *     each
   * @throws InputException if the solver's log cannot be written to a temporary file
   */
  public static ProgramProfile of(Workspace program, int top, Control control) {
    Workspace version = program.under(program.options().prover().withoutCache());
    Verification verification = control.verify(version);
    Map<Id, SeedRun> runs = new LinkedHashMap<>();
    for (MemberResult result : verification.members()) {
      if (!result.vcs().isEmpty() && result.unsupported() == null) {
        runs.put(result.id(), SeedRun.of(0, result));
      }
    }
    List<Map.Entry<Id, SeedRun>> chosen =
        runs.entrySet().stream()
            .sorted(
                Map.Entry.comparingByValue(Comparator.comparingLong(SeedRun::resources).reversed()))
            .limit(top)
            .toList();
    return new ProgramProfile(
        verification,
        runs.size(),
        runs.values().stream().mapToLong(SeedRun::resources).sum(),
        control.run(() -> lookInto(version, chosen, top, control)));
  }

  private static List<MemberProfile> lookInto(
      Workspace version, List<Map.Entry<Id, SeedRun>> runs, int top, Control control) {
    Profiler profiler = new Profiler(version);
    return version
        .runtime()
        .workers(version.options().cores())
        .map(
            runs,
            run -> {
              control.tell(new CallEvent.Measuring(run.getKey()));
              try {
                return profiler.of(run.getKey(), run.getValue(), top);
              } catch (UncheckedIOException e) {
                throw noRoomForLog(e);
              }
            });
  }

  static InputException noRoomForLog(UncheckedIOException e) {
    return new InputException(
        "cannot keep the solver's log in a temporary file: " + e.getMessage());
  }
}
