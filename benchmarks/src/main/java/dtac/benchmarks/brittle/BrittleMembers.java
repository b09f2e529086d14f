package dtac.benchmarks.brittle;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dtac.benchmarks.run.ListedProgram;
import dtac.front.typed.Id;
import dtac.mapping.MemberResult;
import dtac.mapping.Workspace;
import dtac.mapping.cost.SeedRun;
import dtac.mapping.cost.SeedRuns;
import dtac.mapping.cost.Spread;
import dtac.service.Service;
import dtac.service.files.Diff;
import dtac.tactics.guard.ProofState;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import dtac.tactics.stabilize.Remedy;
import dtac.tactics.stabilize.Stabilizer;
import dtac.tactics.stabilize.Treatment;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The passes of {@code benchmarks/brittle-members}. Each reads one file and writes another, with a
 * JSON object on each line.
 *
 * <pre>
 * costs PROGRAMS OUT                    each member under seed 0
 * seeds COSTS OUT LEAST N               those that cost at least LEAST, under seeds 1 to N too
 * treat SEEDS OUT N SECONDS [RANK...]   the N most brittle, or those of them with these ranks
 * </pre>
 */
public final class BrittleMembers {

  private static final int FIRST_FRESH_SEED = 101;
  private static final int FRESH_SEEDS = 10;
  private static final Gson JSON = new GsonBuilder().disableHtmlEscaping().create();

  /**
   * The runs under the fresh seeds, of which there are none without a remedy. Those after include
   * any new lemmas.
   */
  private record Outcome(
      int rank,
      String member,
      List<String> remedies,
      boolean complete,
      List<SeedRun> before,
      List<SeedRun> after,
      String diff) {}

  private final Service service;
  private final PrintWriter results;

  private BrittleMembers(Service service, PrintWriter results) {
    this.results = results;
    this.service = service;
  }

  public static void main(String[] arguments)
      throws IOException, InterruptedException, ExecutionException {
    List<String> lines = Files.readAllLines(Path.of(arguments[1]));
    List<Integer> numbers = Stream.of(arguments).skip(3).map(Integer::valueOf).toList();
    try (Service service = new Service();
        PrintWriter results =
            new PrintWriter(Files.newBufferedWriter(Path.of(arguments[2])), true)) {
      FutureTask<Boolean> pass =
          new FutureTask<>(
              () -> new BrittleMembers(service, results).run(arguments[0], lines, numbers), true);
      new Thread(null, pass, "brittle", Service.STACK_BYTES).start();
      pass.get();
    }
  }

  private void run(String pass, List<String> lines, List<Integer> numbers) {
    if (pass.equals("costs")) {
      lines.forEach(this::costs);
      return;
    }
    List<MeasuredMember> members =
        lines.stream().map(line -> JSON.fromJson(line, MeasuredMember.class)).toList();
    if (pass.equals("seeds")) {
      members.stream()
          .filter(member -> member.spread().most() >= numbers.get(0))
          .collect(
              Collectors.groupingBy(
                  MeasuredMember::program, LinkedHashMap::new, Collectors.toList()))
          .forEach((program, costly) -> seeds(program, costly, numbers.get(1)));
      return;
    }
    List<MeasuredMember> ranked =
        members.stream()
            .filter(member -> !member.spread().isNeverProved())
            .sorted(Comparator.comparing(MeasuredMember::spread, Spread.MOST_BRITTLE_FIRST))
            .limit(numbers.get(0))
            .toList();
    List<Integer> ranks =
        numbers.size() > 2
            ? numbers.subList(2, numbers.size())
            : IntStream.rangeClosed(1, ranked.size()).boxed().toList();
    ranks.forEach(rank -> treat(rank, ranked.get(rank - 1), Duration.ofSeconds(numbers.get(1))));
  }

  private void costs(String program) {
    for (MemberResult result : open(program).verify().members()) {
      if (!result.vcs().isEmpty()) {
        results.println(
            JSON.toJson(
                new MeasuredMember(
                    program, result.id().toString(), List.of(SeedRun.of(0, result)))));
      }
    }
  }

  private void seeds(String program, List<MeasuredMember> members, int seeds) {
    Workspace version = open(program);
    for (MeasuredMember member : members) {
      List<SeedRun> runs = new ArrayList<>(member.runs());
      runs.addAll(
          new SeedRuns(version, requireNonNull(version.named(member.member())))
              .spread(1, seeds)
              .runs());
      results.println(JSON.toJson(new MeasuredMember(program, member.member(), runs)));
    }
  }

  private void treat(int rank, MeasuredMember measured, Duration budget) {
    Workspace before = open(measured.program());
    Id member = requireNonNull(before.named(measured.member()));
    Stabilizer stabilizer = new Stabilizer(ProofState.initial(before, Visibility.AS_MARKED));
    Treatment treatment =
        stabilizer.treat(member, measured.spread(), Deadline.after(budget, () -> false));
    Workspace after = stabilizer.state().workspace();
    boolean helped = !treatment.remedies().isEmpty();
    List<SeedRun> old = helped ? freshRuns(before, List.of(member)) : List.of();
    List<SeedRun> now = helped ? freshRuns(after, treatment.parts()) : List.of();
    results.println(
        JSON.toJson(
            new Outcome(
                rank,
                measured.member(),
                treatment.remedies().stream().map(Remedy::text).toList(),
                treatment.complete(),
                old,
                now,
                Diff.between(before, after))));
  }

  private static List<SeedRun> freshRuns(Workspace version, List<Id> members) {
    return new SeedRuns(version, members).spread(FIRST_FRESH_SEED, FRESH_SEEDS).runs();
  }

  private Workspace open(String program) {
    return new ListedProgram(program).open(service).workspace();
  }
}
