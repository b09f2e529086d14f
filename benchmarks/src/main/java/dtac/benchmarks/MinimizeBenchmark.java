package dtac.benchmarks;

import dtac.mapping.Vc;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.Minimization;
import dtac.service.Output;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.options.Settings;
import dtac.service.plan.Plan;
import dtac.service.plan.Request;
import dtac.service.report.Rejection;
import dtac.tactics.infer.Deadline;
import dtac.tactics.minimize.WrittenHint;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** Measures {@code minimize} on programs that verify, in one JVM and on one core. */
public final class MinimizeBenchmark {
  private final Service service;
  private final Consumer<String> lines;
  private final Map<WrittenHint.Kind, Integer> removed = new EnumMap<>(WrittenHint.Kind.class);
  private final Map<WrittenHint.Kind, Integer> kept = new EnumMap<>(WrittenHint.Kind.class);
  private final List<Double> ratios = new ArrayList<>();
  private long verifyNanos;
  private long minimizeNanos;
  private long resourcesBefore;
  private long resourcesAfter;
  private int skipped;
  private int unverified;
  private int refused;
  private int unsettled;

  private MinimizeBenchmark(Service service, Consumer<String> lines) {
    this.service = service;
    this.lines = lines;
  }

  /**
   * Gives a line for each of the files that verifies, and then the totals.
   *
   * @param time no further program is begun after this long
   * @return whether every result verifies, passes the guard, and is left alone by a second run
   */
  public static boolean run(List<Path> files, Duration time, Consumer<String> lines) {
    Deadline deadline = Deadline.after(time, () -> false);
    try (Service service = new Service()) {
      MinimizeBenchmark benchmark = new MinimizeBenchmark(service, lines);
      files.stream().takeWhile(file -> !deadline.isPast()).forEachOrdered(benchmark::measure);
      return benchmark.report();
    }
  }

  private void measure(Path file) {
    Control control = new Control();
    Plan plan =
        service.plan(Request.of(file.toString()).with(Settings.NONE.with("cores", List.of("1"))));
    Workspace original = service.load(plan);
    // This also warms the JVM up for the timed runs.
    if (!original.isResolved() || !original.verify().isVerified()) {
      skipped++;
      return;
    }
    long start = System.nanoTime();
    service.load(plan).verify();
    long verify = System.nanoTime() - start;
    start = System.nanoTime();
    Minimization first;
    try {
      first =
          service
              .open(plan, service.load(plan), ProofRules.standard())
              .minimize(Minimization.NO_BUDGET, Output.NONE, control);
    } catch (Rejection e) {
      unverified++;
      lines.accept(file.getFileName() + ": " + e.getMessage());
      return;
    }
    long minimize = System.nanoTime() - start;
    Workspace result =
        service.load(
            plan, Map.of(plan.roots().get(0), first.hints().state().workspace().source().text()));
    boolean allowed = service.guard(original, result, ProofRules.standard(), control).isEmpty();
    boolean verified = first.conclusion().verification().isVerified();
    int again =
        service
            .open(plan, result, ProofRules.standard())
            .removeHints(Minimization.NO_BUDGET, control)
            .removed()
            .size();
    first.hints().removed().forEach(hint -> removed.merge(hint.kind(), 1, Integer::sum));
    first.hints().kept().forEach(hint -> kept.merge(hint.kind(), 1, Integer::sum));
    ratios.add((double) minimize / verify);
    verifyNanos += verify;
    minimizeNanos += minimize;
    resourcesBefore += resources(original.verify());
    resourcesAfter += resources(first.conclusion().verification());
    unverified += verified ? 0 : 1;
    refused += allowed ? 0 : 1;
    unsettled += again == 0 ? 0 : 1;
    lines.accept(
        String.format(
            Locale.ROOT,
            "%s: removed %d, kept %d, verify %d ms, minimize %d ms%s%s%s",
            file.getFileName(),
            first.hints().removed().size(),
            first.hints().kept().size(),
            verify / 1_000_000,
            minimize / 1_000_000,
            verified ? "" : ", NOT VERIFIED",
            allowed ? "" : ", REFUSED",
            again == 0 ? "" : ", A SECOND RUN REMOVES " + again));
  }

  private static long resources(Verification verification) {
    return verification.members().stream()
        .flatMap(member -> member.vcs().stream())
        .mapToLong(Vc::resources)
        .sum();
  }

  /** Whether every result is right. */
  private boolean report() {
    lines.accept(
        String.format(Locale.ROOT, "%n%d programs; %d more do not verify", ratios.size(), skipped));
    for (WrittenHint.Kind kind : WrittenHint.Kind.values()) {
      int gone = removed.getOrDefault(kind, 0);
      int all = gone + kept.getOrDefault(kind, 0);
      lines.accept(
          String.format(
              Locale.ROOT,
              "%-12s %d of %d removed (%.0f%%)",
              kind.id(),
              gone,
              all,
              100.0 * gone / Math.max(1, all)));
    }
    lines.accept(
        String.format(
            Locale.ROOT,
            "not verified %d, refused by the guard %d, changed by a second run %d",
            unverified,
            refused,
            unsettled));
    if (!ratios.isEmpty()) {
      Collections.sort(ratios);
      lines.accept(
          String.format(
              Locale.ROOT,
              "minimize / verify: mean %.1f, median %.1f, most %.1f, of the totals %.1f",
              ratios.stream().mapToDouble(ratio -> ratio).average().orElseThrow(),
              ratios.get(ratios.size() / 2),
              ratios.get(ratios.size() - 1),
              (double) minimizeNanos / verifyNanos));
      lines.accept(
          String.format(
              Locale.ROOT,
              "solver resources: %d before, %d after",
              resourcesBefore,
              resourcesAfter));
    }
    return unverified + refused + unsettled == 0;
  }
}
