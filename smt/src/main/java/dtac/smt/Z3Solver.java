package dtac.smt;

import static java.util.Objects.requireNonNull;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import dtac.ivl.Term;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One Z3 context with one solver. It uses the bindings' plain handles: the context owns all terms
 * until it is closed, so the garbage collector has no say in what Z3 does.
 */
final class Z3Solver implements Solver {
  private static final int Z3_FALSE = -1;
  private static final int Z3_TRUE = 1;
  private static final long GRACE_MILLIS = 2000;

  /** For a caller that has to be on time. */
  private static final long SHORT_GRACE_MILLIS = 400;

  private static final long POLL_MILLIS = 40;

  /** For all solvers together. Past it Z3 gives up in good order, unlike at its hard limit. */
  private static final int MEMORY_MEGABYTES = 3072;

  static {
    Native.globalParamSet("warning", "false");
    // Z3 fixes its case splits and matching threshold before it sees a solver's own options.
    SolverSettings.STANDARD.options().forEach(Native::globalParamSet);
    Native.globalParamSet("model.compact", "false");
    Native.globalParamSet("memory_high_watermark_mb", Integer.toString(MEMORY_MEGABYTES));
  }

  private final SolverPool pool;
  private final boolean logs;
  private final long context;
  private final long solver;
  private final Z3Terms terms;
  private final Map<Long, Term.Variable> assumptions = new LinkedHashMap<>();
  private long model;
  private long resourcesUsed;
  private boolean closed;
  private @Nullable BooleanSupplier isOver;

  /** Whether a search that would not stop still has the context. */
  private boolean abandoned;

  Z3Solver(SolverSettings settings, SolverPool pool) {
    this(settings, pool, null);
  }

  /** With a file, it logs its search there; the log is whole once the solver is closed. */
  Z3Solver(SolverSettings settings, SolverPool pool, @Nullable Path log) {
    this.pool = pool;
    this.logs = log != null;
    long config = Native.mkConfig();
    if (log != null) {
      Native.setParamValue(config, "trace", "true");
      Native.setParamValue(config, "trace_file_name", log.toString());
    }
    context = Native.mkContext(config);
    Native.delConfig(config);
    Native.setInternalErrorHandler(context);
    solver = Native.mkSimpleSolver(context);
    Native.solverIncRef(context, solver);
    terms = new Z3Terms(context, logs);
    EagerThreshold.during(
        settings,
        () -> {
          // Z3 would otherwise take the interrupt signal from the JVM.
          configure(settings.with("ctrl_c", "false").options());
          // Z3 builds its theories when it is first asked anything.
          Native.solverGetNumScopes(context, solver);
        });
  }

  private void configure(Map<String, String> options) {
    long parameters = Native.mkParams(context);
    Native.paramsIncRef(context, parameters);
    for (Map.Entry<String, String> option : options.entrySet()) {
      if (option.getValue().equals(SolverSettings.STANDARD.options().get(option.getKey()))) {
        continue;
      }
      long name = Native.mkStringSymbol(context, option.getKey());
      String value = option.getValue();
      if (!Character.isDigit(value.charAt(0))) {
        Native.paramsSetBool(context, parameters, name, Boolean.parseBoolean(value));
      } else if (value.contains(".")) {
        Native.paramsSetDouble(context, parameters, name, Double.parseDouble(value));
      } else {
        Native.paramsSetUint(context, parameters, name, Integer.parseInt(value));
      }
    }
    Native.solverSetParams(context, solver, parameters);
    Native.paramsDecRef(context, parameters);
  }

  @Override
  public void add(Term formula) {
    requireUsable();
    Native.solverAssert(context, solver, terms.formula(formula));
  }

  @Override
  public Answer check(List<Term.Variable> assumed, long resources, long millis) {
    requireUsable();
    assumptions.clear();
    assumed.forEach(variable -> assumptions.put(terms.formula(variable), variable));
    dropModel();
    // Set on the context: setting it on the solver would make Z3 check all its options again.
    long limit = Math.min(resources, Integer.MAX_VALUE);
    Native.updateParamValue(context, "rlimit", Long.toString(limit));
    Future<Answer> search = pool.search(() -> search(limit));
    try {
      return await(search, millis == 0 ? Long.MAX_VALUE : millis);
    } catch (TimeoutException e) {
      stop(search);
    } catch (InterruptedException e) {
      stop(search);
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      throw new IllegalStateException("Z3 failed: " + e.getCause(), e);
    }
    return Answer.EXHAUSTED;
  }

  @Override
  public void stopWhen(BooleanSupplier condition) {
    isOver = condition;
  }

  private Answer await(Future<Answer> search, long millis)
      throws InterruptedException, ExecutionException, TimeoutException {
    BooleanSupplier condition = isOver;
    for (long left = millis; condition != null && left > POLL_MILLIS; left -= POLL_MILLIS) {
      try {
        return search.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillSearching) {
        if (condition.getAsBoolean()) {
          throw stillSearching;
        }
      }
    }
    return search.get(condition == null ? millis : POLL_MILLIS, TimeUnit.MILLISECONDS);
  }

  private Answer search(long limit) {
    long before = resourcesUsed;
    int status;
    try {
      long[] assumed = assumptions.keySet().stream().mapToLong(Long::longValue).toArray();
      status = Native.solverCheckAssumptions(context, solver, assumed.length, assumed);
    } catch (Z3Exception cancelledOrOutOfMemory) {
      noteShortage(String.valueOf(cancelledOrOutOfMemory.getMessage()));
      resourcesUsed += limit;
      return Answer.EXHAUSTED;
    }
    resourcesUsed = Math.max(before, statistic("rlimit count"));
    if (status == Z3_FALSE || status == Z3_TRUE) {
      return status == Z3_FALSE ? Answer.UNSAT : Answer.CANDIDATE;
    }
    String reason = Native.solverGetReasonUnknown(context, solver);
    noteShortage(reason);
    if (!reason.contains("incomplete") || (limit > 0 && resourcesUsed - before >= limit)) {
      return Answer.EXHAUSTED;
    }
    return Answer.CANDIDATE;
  }

  private static void noteShortage(String reason) {
    if (reason.contains("memout") || reason.contains("memory")) {
      Z3Process.noteShortage();
    }
  }

  private long statistic(String name) {
    long statistics = Native.solverGetStatistics(context, solver);
    Native.statsIncRef(context, statistics);
    long count = 0;
    for (int i = Native.statsSize(context, statistics) - 1; i >= 0 && count == 0; i--) {
      if (Native.statsGetKey(context, statistics, i).equals(name)) {
        count =
            Native.statsIsUint(context, statistics, i)
                ? Integer.toUnsignedLong(Native.statsGetUintValue(context, statistics, i))
                : (long) Native.statsGetDoubleValue(context, statistics, i);
      }
    }
    Native.statsDecRef(context, statistics);
    return count;
  }

  /** Asks again and again, because Z3 forgets a request that comes before its search begins. */
  private void stop(Future<Answer> search) {
    long pause = 5;
    boolean interrupted = false;
    long grace = isOver == null ? GRACE_MILLIS : SHORT_GRACE_MILLIS;
    for (long waited = 0; waited < grace && !search.isDone(); waited += pause) {
      Native.solverInterrupt(context, solver);
      try {
        Thread.sleep(pause);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    abandoned = !search.isDone();
    if (abandoned) {
      Z3Process.strained = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public OptionalInt valueOf(Term.Variable variable) {
    requireUsable();
    try {
      long value = Native.modelGetConstInterp(context, model(), terms.declaration(variable));
      Native.IntPtr number = new Native.IntPtr();
      return value != 0 && Native.getNumeralInt(context, value, number)
          ? OptionalInt.of(number.value)
          : OptionalInt.empty();
    } catch (Z3Exception noModel) {
      return OptionalInt.empty();
    }
  }

  @Override
  public @Nullable Term evaluate(Term term) {
    requireUsable();
    try {
      Native.LongPtr value = new Native.LongPtr();
      return Native.modelEval(context, model(), terms.formula(term), true, value)
          ? terms.literal(value.value, term.sort())
          : null;
    } catch (Z3Exception noModel) {
      return null;
    }
  }

  private long model() {
    if (model == 0) {
      model = Native.solverGetModel(context, solver);
      Native.modelIncRef(context, model);
    }
    return model;
  }

  @Override
  public Set<Term.Variable> core() {
    requireUsable();
    long core = Native.solverGetUnsatCore(context, solver);
    Native.astVectorIncRef(context, core);
    Set<Term.Variable> needed = new HashSet<>();
    for (int i = Native.astVectorSize(context, core) - 1; i >= 0; i--) {
      needed.add(requireNonNull(assumptions.get(Native.astVectorGet(context, core, i))));
    }
    Native.astVectorDecRef(context, core);
    return needed;
  }

  @Override
  public long resourcesUsed() {
    return resourcesUsed;
  }

  @Override
  public boolean leftOutInstances() {
    requireUsable();
    return statistic("missed quant instantiations") > 0;
  }

  /** Empty unless it logs. */
  Map<String, Term.Quantifier> quantifiersById() {
    return terms.quantifiersById();
  }

  private void dropModel() {
    if (model != 0) {
      Native.modelDecRef(context, model);
      model = 0;
    }
  }

  private void requireUsable() {
    if (closed || abandoned) {
      throw new IllegalStateException("the solver is no longer usable");
    }
  }

  @Override
  public void close() {
    if (!closed && !abandoned) {
      if (logs) {
        free();
      } else {
        pool.release(this);
      }
    }
    closed = true;
  }

  void free() {
    dropModel();
    Native.solverDecRef(context, solver);
    Native.delContext(context);
  }
}
