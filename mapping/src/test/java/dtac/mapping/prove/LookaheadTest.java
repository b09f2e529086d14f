package dtac.mapping.prove;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.runtime.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LookaheadTest {
  private static final String HARD_TOGETHER =
      IntStream.range(2, 9)
          .mapToObj(
              n ->
                  "  assert x * x + "
                      + n
                      + " * y * y >= 0 && (x + "
                      + n
                      + ") * y == x * y + "
                      + n
                      + " * y;\n")
          .collect(
              Collectors.joining(
                  "",
                  "lemma L(x: nat, y: nat, z: nat) requires x * y > 0 {\n",
                  "  assert x*x*x + y*y*y != z*z*z;\n  assert x > 1;\n}\n"));

  @Test
  void anIdleCoreWorksOutTheLaterAnswers() {
    CountDownLatch helped = new CountDownLatch(1);
    Workers two = new Workers(2);
    List<Integer> answers =
        two.call(
            () -> {
              try (Lookahead<Integer> ahead =
                  new Lookahead<>(
                      2,
                      i -> {
                        helped.countDown();
                        return 10 * i;
                      })) {
                Integer first = ahead.take(0);
                helped.await();
                return Arrays.asList(first, ahead.take(1));
              } catch (InterruptedException e) {
                throw new AssertionError(e);
              }
            });
    two.stop();
    assertEquals(Arrays.asList(null, 10), answers);
  }

  @Test
  void verdictsAndWorkDoNotDependOnTheCores() {
    List<String> alone = verdicts(1);
    assertTrue(
        alone.stream().anyMatch(each -> each.startsWith("PROVED"))
            && !alone.stream().allMatch(each -> each.startsWith("PROVED")),
        alone::toString);
    assertEquals(alone, verdicts(3));
  }

  private static List<String> verdicts(int cores) {
    Options usual = Options.DEFAULT;
    Options options =
        new Options(
            usual.language(),
            new ProverOptions(1_000_000, 0, 5),
            cores,
            usual.filter(),
            false,
            true,
            true);
    return Workspace.of("a.dfy", HARD_TOGETHER, options).verify().members().get(0).vcs().stream()
        .map(vc -> vc.verdict() + " " + vc.resources())
        .toList();
  }
}
