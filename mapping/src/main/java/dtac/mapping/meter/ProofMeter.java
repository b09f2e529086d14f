package dtac.mapping.meter;

import dtac.front.lower.Lowering;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.InstanceTooLarge;
import dtac.front.typed.Program;
import dtac.ivl.Procedure;
import dtac.ivl.Unit;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Allowance;
import dtac.mapping.prove.CheckResult;
import dtac.mapping.prove.Limits;
import dtac.mapping.prove.Prover;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.prove.Task;
import dtac.mapping.prove.Verdict;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Proves declarations of many versions of one program under a ceiling, whatever the filters say. It
 * remembers the latest answers. For one thread with a large stack.
 */
public final class ProofMeter {
  private static final int REMEMBERED = 512;

  private record Query(Record question, ProverOptions limits, boolean isolated) {}

  private record Job(Task task, Query query) {}

  /** The cost of a proof, or else a ceiling within which there is none. */
  private record Known(boolean proved, ProofCost cost) {}

  private final Map<Query, Known> known = new LinkedHashMap<>();

  /** What the proof of a declaration costs; null if there is none within the ceiling. */
  public @Nullable ProofCost cost(Workspace version, Id id, ProofCost ceiling) {
    List<Job> jobs = jobs(version, id);
    if (jobs == null) {
      return null;
    }
    long spent = 0;
    boolean secondOpinions = false;
    for (Job job : jobs) {
      ProofCost part =
          cost(version, job, new ProofCost(ceiling.resources() - spent, ceiling.secondOpinions()));
      if (part == null) {
        return null;
      }
      spent += part.resources();
      secondOpinions |= part.secondOpinions();
    }
    return new ProofCost(spent, secondOpinions);
  }

  /** Whether the solver is asked the same about a declaration in two versions. */
  public static boolean asksTheSame(Workspace one, Workspace other, Id id) {
    List<Job> first = jobs(one, id);
    List<Job> second = jobs(other, id);
    return first != null
        && second != null
        && first.stream().map(Job::query).toList().equals(second.stream().map(Job::query).toList());
  }

  private @Nullable ProofCost cost(Workspace version, Job job, ProofCost ceiling) {
    Known answer = known.remove(job.query);
    if (answer == null || (!answer.proved && !ceiling.isWithin(answer.cost))) {
      answer = prove(version, job, ceiling);
    }
    known.put(job.query, answer);
    if (known.size() > REMEMBERED) {
      known.remove(known.keySet().iterator().next());
    }
    return answer.proved && answer.cost.isWithin(ceiling) ? answer.cost : null;
  }

  private static Known prove(Workspace version, Job job, ProofCost ceiling) {
    Allowance allowance = new Allowance(ceiling.resources(), ceiling.secondOpinions());
    Prover prover = new Prover(job.query.limits, version.runtime()).within(allowance);
    Task task = job.task;
    boolean proved =
        version.options().isolateAssertions()
            ? IntStream.range(0, task.checks().size())
                .allMatch(alone -> allProved(prover.prove(task, check -> check == alone)))
            : allProved(
                job.query.isolated ? prover.proveApart(task, check -> true) : prover.prove(task));
    return new Known(
        proved, proved ? new ProofCost(allowance.spent(), allowance.hasOverruled()) : ceiling);
  }

  private static boolean allProved(List<CheckResult> results) {
    return results.stream().allMatch(result -> result.verdict() == Verdict.PROVED);
  }

  /** Null if the declaration cannot be lowered. */
  private static @Nullable List<Job> jobs(Workspace version, Id id) {
    Program program = version.unplacedProgram();
    Declaration declaration = program.declaration(id);
    ProverOptions limits = Limits.of(version.options().prover(), declaration);
    boolean linear = program.options(id.module()).disableNonlinearArithmetic();
    List<Job> jobs = new ArrayList<>();
    try {
      Unit unit = new Lowering(program, version.callGraph()).lower(id);
      for (Procedure procedure : unit.procedures()) {
        Task plain = Task.of(unit, procedure);
        Task task = linear ? plain.withLinearArithmetic() : plain;
        if (!task.checks().isEmpty()) {
          jobs.add(
              new Job(
                  task,
                  new Query(task.question(), limits, Limits.isolates(declaration.attributes()))));
        }
      }
    } catch (UnsupportedException | InstanceTooLarge e) {
      return null;
    }
    return jobs;
  }
}
