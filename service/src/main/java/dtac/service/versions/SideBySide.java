package dtac.service.versions;

import dtac.mapping.runtime.Workers;
import dtac.service.Project;
import dtac.service.call.Control;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Tries several changes on one version at once. */
public final class SideBySide {
  /** One change. It gets a fork of the project, and a control that ends it when its time is up. */
  public interface Trial<R> {
    R on(Project fork, Control control);
  }

  private SideBySide() {}

  /** The results in order; empty for a trial that has passed the limit. */
  public static <R> List<Optional<R>> run(
      Project project, List<Trial<R>> trials, Duration limit, Control control) {
    // The runtime's own workers verify, and so must not wait for a verification.
    Workers threads = new Workers(project.workspace().options().cores());
    Project start = project.fork();
    try {
      return control.run(() -> threads.map(trials, trial -> within(limit, trial, start.fork())));
    } finally {
      threads.stop();
    }
  }

  private static <R> Optional<R> within(Duration limit, Trial<R> trial, Project fork) {
    Control own = new Control();
    CompletableFuture.delayedExecutor(limit.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(own::cancel);
    try {
      return Optional.of(own.run(() -> trial.on(fork, own)));
    } catch (CancellationException outOfTime) {
      return Optional.empty();
    }
  }
}
