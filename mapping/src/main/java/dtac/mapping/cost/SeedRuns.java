package dtac.mapping.cost;

import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Allowance;
import dtac.mapping.prove.CheckResult;
import dtac.mapping.prove.Limits;
import dtac.mapping.prove.Prover;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.prove.Task;
import dtac.mapping.prove.Variation;
import dtac.mapping.prove.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proves a member from scratch under chosen seeds, whatever the filters say. A run ends at the
 * first check that fails. Call it on a thread with a large stack.
 */
public final class SeedRuns {
  private record Job(Task task, ProverOptions limits, boolean isolated) {}

  private final Workspace version;
  private final List<Job> jobs = new ArrayList<>();

  /**
   * @throws dtac.front.source.UnsupportedException if the member cannot be lowered
   */
  public SeedRuns(Workspace version, Id member) {
    this(version, List.of(member));
  }

  /** The same for members whose proofs count as one. */
  public SeedRuns(Workspace version, List<Id> members) {
    this.version = version;
    for (Id member : members) {
      Declaration declaration = version.unplacedProgram().declaration(member);
      ProverOptions limits = Limits.of(version.options().prover(), declaration);
      for (Task task : version.tasks(member, axiom -> axiom)) {
        if (!task.checks().isEmpty()) {
          jobs.add(new Job(task, limits, Limits.isolates(declaration.attributes())));
        }
      }
    }
  }

  /** The runs under so many seeds, from the first one up. */
  public Spread spread(int firstSeed, int seeds) {
    return new Spread(
        IntStream.range(firstSeed, firstSeed + seeds)
            .mapToObj(seed -> run(seed, Long.MAX_VALUE))
            .toList());
  }

  /** One run, which is given up once it has taken more resources than the ceiling. */
  public SeedRun run(int seed, long ceiling) {
    long start = System.nanoTime();
    Allowance allowance = new Allowance(ceiling, true);

    boolean proved = jobs.stream().allMatch(job -> proves(job, seed, allowance));
    return new SeedRun(seed, proved, allowance.spent(), System.nanoTime() - start);
  }

  private boolean proves(Job job, int seed, Allowance allowance) {
    Prover prover =
        new Prover(job.limits.varied(new Variation(seed)), version.runtime()).within(allowance);
    Task task = job.task;
    Stream<CheckResult> results =
        version.options().isolateAssertions()
            ? IntStream.range(0, task.checks().size())
                .mapToObj(alone -> prover.prove(task, check -> check == alone).get(0))
            : (job.isolated ? prover.proveApart(task, check -> true) : prover.prove(task)).stream();
    return results.allMatch(result -> result.verdict() == Verdict.PROVED);
  }
}
