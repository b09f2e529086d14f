package dtac.mapping.prove;

import dtac.mapping.prove.SolverSchedule.Try;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The resources and the time that are left for one procedure. Zero stands for no limit. */
final class Budget {

  private final ProverOptions options;
  private final long start = System.nanoTime();
  private long spent;
  private long earned;
  private final Curfew curfew;
  private final @Nullable Allowance allowance;

  Budget(ProverOptions options) {
    this(options, null, Curfew.NONE);
  }

  Budget(ProverOptions options, @Nullable Allowance allowance, Curfew curfew) {
    this.curfew = curfew;
    this.options = options;
    this.allowance = allowance;
  }

  /** One of so many equal parts of the whole, or what is left if that is less. */
  long share(int parts) {
    long whole = options.resourceLimit();
    if (whole == 0) {
      return parts == 1 ? 0 : ProverOptions.DEFAULT.resourceLimit() / parts;
    }
    return Math.max(1, Math.min(whole / parts, whole + earned - spent));
  }

  void spend(long resources) {
    spent += resources;
    if (allowance != null) {
      allowance.spend(resources);
    }
  }

  long spent() {
    return spent;
  }

  /** Gives back what a proof took, so that easy checks take nothing from a hard one. */
  void reward(long resources) {
    earned += options.retries() ? resources : 0;
  }

  long millisLeft() {
    long whole = options.timeLimitMillis();
    return whole == 0 ? 0 : Math.max(1, whole - elapsedMillis());
  }

  /** The time for one query. */
  long millisFor(Try attempt) {
    long left = millisLeft();
    return left == 0 || attempt.price() == 1
        ? left
        : Math.min(left, Limits.uncountedMillis(options));
  }

  boolean isSpent() {
    return (options.resourceLimit() > 0 && spent - earned >= options.resourceLimit())
        || (options.timeLimitMillis() > 0 && elapsedMillis() >= options.timeLimitMillis())
        || (allowance != null && allowance.isSpent())
        || isPastCurfew()
        || Thread.currentThread().isInterrupted();
  }

  boolean isPastCurfew() {
    return curfew.millisLeft(elapsedMillis()) <= 0;
  }

  private long elapsedMillis() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
  }
}
