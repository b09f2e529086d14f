package dtac.tactics.infer.tree;

import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Prover;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.candidates.LemmaIndex;
import dtac.tactics.infer.candidates.Reliance;
import dtac.tactics.infer.polish.Polish;
import dtac.tactics.infer.polish.ProofScript;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Searches in some members at once, on all cores, and gives each the same share of the time. */
public final class ProofFinder implements AutoCloseable {
  private static final long POLL_MILLIS = 25;

  private final Workspace version;
  private final SearchSetting setting;
  private final int cores;
  private final ExecutorService pool;

  private ProofFinder(Workspace version, SearchSetting setting) {
    this.version = version;
    this.setting = setting;
    this.cores = version.options().cores();
    this.pool = Executors.newCachedThreadPool(ProofFinder::newThread);
  }

  /**
   * A script for each member in which some of the goals are proved. The last member's comes first,
   * so that each names the lines of this version. Shortening may go on for a while after the
   * deadline.
   */
  public static List<List<String>> scripts(
      Workspace version, List<Goal> goals, SearchSetting setting, Deadline deadline) {
    try (ProofFinder finder = new ProofFinder(version, setting)) {
      return finder.polished(finder.search(goals, deadline), deadline.forShortening());
    }
  }

  private List<FoundProof> search(List<Goal> goals, Deadline deadline) {
    LemmaIndex index = new LemmaIndex();
    Reliance reliance =
        new Reliance(goals.stream().map(Goal::member).collect(Collectors.toSet()), setting.wrong());
    List<GoalTree> trees = new ArrayList<>();
    goals.stream()
        .collect(Collectors.groupingBy(Goal::member, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (id, own) -> {
              MemberView member = MemberView.of(version, id);
              if (member != null) {
                trees.add(new GoalTree(member, own, setting, index, reliance));
              }
            });
    Set<GoalTree> begun = new HashSet<>();
    while (!deadline.isPast()) {
      List<GoalTree> busy =
          trees.stream()
              .filter(GoalTree::hasWork)
              .sorted(Comparator.comparingLong(tree -> tree.spentNanos))
              .toList();
      if (busy.isEmpty()) {
        break;
      }
      Deadline share = deadline.share((busy.size() + cores - 1) / cores);
      List<Supplier<Runnable>> round = new ArrayList<>();
      for (int i = 0; i < cores * busy.size() && round.size() < cores; i++) {
        GoalTree tree = busy.get(i % busy.size());
        GoalTree.Piece piece = tree.next();
        if (piece != null) {
          if (begun.add(tree)) {
            setting.log().began(tree.member.id);
          }
          round.add(() -> timed(tree, piece, share));
        }
      }
      // In a fixed order, so that the same pieces give the same tree.
      all(round, deadline).forEach(Runnable::run);
    }
    return trees.stream().map(GoalTree::finish).filter(proof -> !proof.hints().isEmpty()).toList();
  }

  private static Runnable timed(GoalTree tree, GoalTree.Piece piece, Deadline deadline) {
    long start = System.nanoTime();
    Runnable effect = piece.work().apply(deadline);
    long nanos = System.nanoTime() - start;
    boolean isLate = deadline.isPast();
    return () -> {
      tree.spentNanos += nanos;
      tree.wasHurried |= isLate;
      effect.run();
    };
  }

  private List<List<String>> polished(List<FoundProof> proofs, Deadline deadline) {
    List<Polish> all =
        proofs.stream()
            .map(
                proof ->
                    new Polish(proof.member(), mark -> !proof.left().contains(mark), proof.hints()))
            .toList();
    inTurn(all, polish -> polish.dropRestatements(deadline), deadline);
    inTurn(all, polish -> polish.shorten(deadline), deadline);
    return IntStream.range(0, all.size())
        .map(i -> all.size() - 1 - i)
        .mapToObj(i -> ProofScript.of(proofs.get(i).member(), all.get(i).hints()))
        .toList();
  }

  private void inTurn(List<Polish> all, Consumer<Polish> work, Deadline deadline) {
    Queue<Polish> waiting = new ConcurrentLinkedQueue<>(all);
    all(
        Collections.<Supplier<Boolean>>nCopies(
            cores,
            () -> {
              Stream.generate(waiting::poll).takeWhile(Objects::nonNull).forEach(work);
              return true;
            }),
        deadline);
  }

  /**
   * The results of those that end in time. The others are interrupted, and nobody waits for them.
   */
  private <T> List<T> all(List<Supplier<T>> tasks, Deadline deadline) {
    List<Future<T>> futures = tasks.stream().map(task -> pool.submit(task::get)).toList();
    List<T> results = new ArrayList<>();
    try {
      for (Future<T> future : futures) {
        while (!future.isDone() && !deadline.isPast()) {
          await(future);
        }
        if (future.isDone()) {
          results.add(future.get());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      futures.forEach(future -> future.cancel(true));
    }
    return results;
  }

  private static void await(Future<?> future) throws InterruptedException, ExecutionException {
    try {
      future.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
    } catch (TimeoutException stillWorking) {
      // The caller looks at the deadline, which a user may bring forward.
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "dtac-search", Prover.STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
