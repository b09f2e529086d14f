package dtac.service.versions;

import dtac.mapping.runtime.Workers;
import dtac.service.Project;
import dtac.service.call.Control;
import java.util.List;
import java.util.function.Function;

/** Tries several changes on one version at once. */
public final class SideBySide {
  private SideBySide() {}

  /** Gives each trial a fork of the project, and returns their results in order. */
  public static <R> List<R> run(
      Project project, List<Function<Project, R>> trials, Control control) {
    // The runtime's own workers verify, and so must not wait for a verification.
    Workers threads = new Workers(project.workspace().options().cores());
    Project start = project.fork();
    try {
      return control.run(() -> threads.map(trials, trial -> trial.apply(start.fork())));
    } finally {
      threads.stop();
    }
  }
}
