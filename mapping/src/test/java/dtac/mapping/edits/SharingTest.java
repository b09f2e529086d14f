package dtac.mapping.edits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.source.Source;
import dtac.front.typed.Id;
import dtac.mapping.Filter;
import dtac.mapping.Options;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.mapping.prove.ProverOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What an edit resolves and lowers again, and that versions can be shared between threads. */
class SharingTest {
  private static final Path ROOT = Path.of("src/test/resources/edits/app.dfy");
  private static final Workspace FIRST =
      Workspace.open(
          List.of(ROOT),
          new Options(
              LanguageOptions.DEFAULT,
              ProverOptions.DEFAULT,
              2,
              new Filter(true, "", null, List.of()),
              false,
              true,
              true));

  private static Workspace replace(Workspace workspace, String old, String text) {
    Source file =
        workspace.sources().stream()
            .filter(source -> source.text().contains(old))
            .findFirst()
            .orElseThrow();
    int at = file.text().indexOf(old);
    return workspace.edit(List.of(new TextEdit(file, at, at + old.length(), text)));
  }

  private static String names(Collection<Id> ids) {
    return ids.stream().map(Id::toString).sorted().collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      const Limit | lemma New() { assert 1 < 2; } const Limit | Lists.New | Lists.New
      count := count + 1 | count := count + 2 | Lists.Counter.Next | Lists.Counter.Next
      method Next | lemma New() {} method Next | Lists.Counter Lists.Counter.New | Lists.Counter Lists.Counter.New
      { Reflexive(a); } | { assert Below(a, a) by { Reflexive(a); } } | Least.Same LeastNumber.Same | Least.Same
      lemma Both(a: int | lemma Both(a: nat | App.Use LeastNumber.Both | App.Use LeastNumber.Both
      module Inspector | module New { const c := 1 } module Inspector | New.c Outside | New.c
      import L = | import Numbers import L = | '' | ''
      """)
  void anEditReachesWhatItAffects(String old, String text, String resolved, String lowered) {
    assertTrue(FIRST.verify().isVerified());
    Workspace next = replace(FIRST, old, text);
    assertEquals(lowered, names(next.verify().loweredMembers()));
    assertEquals(resolved, names(next.changesSince(FIRST).touched()));
  }

  @Test
  void threadsEditAndAskTheSameVersionsAtOnce() throws Exception {
    List<Function<Workspace, Workspace>> edits =
        List.of(
            base -> replace(base, "const Limit := 10", "const Limit := 11"),
            base -> replace(base, "side + side", "side - 1"),
            base -> replace(base, "type T = int", "type T = real"),
            base -> replace(base, "const Twice", "lemma New() ensures false {} const Twice"));
    List<String> expected = edits.stream().map(edit -> summary(edit.apply(FIRST).fresh())).toList();
    ExecutorService threads = Executors.newFixedThreadPool(8);
    try {
      for (int round = 0; round < 3; round++) {
        Workspace shared = FIRST.fresh();
        List<Workspace> versions = edits.stream().map(edit -> edit.apply(shared)).toList();
        List<Callable<String>> questions = new ArrayList<>();
        for (int i = 0; i < 3 * edits.size(); i++) {
          int which = i % edits.size();
          boolean own = i < edits.size();
          questions.add(
              () ->
                  shared.isResolved() && (which > 0 || shared.verify().isVerified())
                      ? summary(own ? edits.get(which).apply(shared) : versions.get(which))
                      : "broken");
        }
        List<Future<String>> answers = threads.invokeAll(questions);
        for (int i = 0; i < answers.size(); i++) {
          assertEquals(expected.get(i % edits.size()), answers.get(i).get());
        }
        assertTrue(shared.verify().isVerified());
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private static String summary(Workspace workspace) {
    return workspace.diagnostics() + " " + (workspace.isResolved() ? workspace.goals() : "");
  }

  @Test
  void aDeepNeighbourDoesNotOverflowTheCallersStack() throws InterruptedException {
    Workspace before =
        Workspace.of("deep.dfy", "const deep := 1" + " + 1".repeat(15_000) + "\n", Options.DEFAULT);
    AtomicReference<Workspace> after = new AtomicReference<>();
    Thread small =
        new Thread(
            null,
            () -> after.set(before.withText(before.source().text() + "const next := 2")),
            "small",
            256 << 10);
    small.start();
    small.join();
    assertTrue(after.get().isParsed());
  }
}
