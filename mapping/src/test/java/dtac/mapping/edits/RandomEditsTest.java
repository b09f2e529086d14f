package dtac.mapping.edits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.load.LoadedFile;
import dtac.front.source.Diagnostic;
import dtac.mapping.Filter;
import dtac.mapping.MemberResult;
import dtac.mapping.Options;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.mapping.prove.ProverOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** After any edits to a project, a workspace says what a fresh one says of the same texts. */
class RandomEditsTest {
  private static final Path SAMPLE = Path.of("src/test/resources/edits/app.dfy");

  @Test
  void ofTheSampleProject(@TempDir Path cache) {
    int resolved =
        run(
            SAMPLE,
            LanguageOptions.DEFAULT,
            cache,
            Long.getLong("dtac.seed", 1),
            Integer.getInteger("dtac.edits", 300));
    assertTrue(resolved > 60, resolved + " versions resolved");
  }

  /** Each line of the list is a root file, then its options as {@code name=value}. */
  @Test
  @EnabledIfSystemProperty(named = "dtac.roots", matches = ".+")
  void ofListedPrograms(@TempDir Path cache, TestReporter reporter) throws IOException {
    long seed = Long.getLong("dtac.seed", 1);
    for (String line : Files.readAllLines(Path.of(System.getProperty("dtac.roots")))) {
      List<String> words = List.of(line.split(" "));
      LanguageOptions language = LanguageOptions.DEFAULT;
      for (String option : words.subList(1, words.size())) {
        language =
            language.with(
                option.substring(0, option.indexOf('=')),
                option.substring(option.indexOf('=') + 1));
      }
      int resolved =
          run(
              Path.of(words.get(0)),
              language,
              cache,
              seed++,
              Integer.getInteger("dtac.edits", 100));
      reporter.publishEntry(words.get(0), resolved + " versions resolved");
    }
  }

  /** Without fingerprints both ask the solver the same questions, so any difference is a fault. */
  private static int run(Path root, LanguageOptions language, Path cache, long seed, int edits) {
    Options options =
        new Options(
            language,
            new ProverOptions(300_000, 0, 5, cache, false),
            1,
            new Filter(true, "", null, List.of()),
            false,
            false,
            true);
    Random random = new Random(seed);
    Workspace first = Workspace.open(List.of(root), options);
    assertTrue(first.isResolved(), () -> root + " " + first.diagnostics());
    Workspace good = first;
    Workspace workspace = first;
    int resolved = 0;
    for (int round = 0; round < edits; round++) {
      List<LoadedFile> files = workspace.loaded().files();
      List<TextEdit> edit = RandomEdits.of(random, files.get(random.nextInt(files.size())));
      workspace = workspace.edit(edit);
      Set<String> expected = answers(workspace.fresh(options));
      Set<String> actual = answers(workspace);
      String where = root + ", seed " + seed + ", edit " + round + " " + edit;
      assertEquals(without(expected, actual), without(actual, expected), where);
      if (workspace.isResolved()) {
        resolved++;
        good = random.nextInt(12) == 0 ? first : workspace;
      }
      // Going back is an edit too, and some errors stay for a while.
      if (!workspace.isParsed() || workspace.isResolved() || random.nextInt(4) > 0) {
        Map<Path, String> texts = new HashMap<>();
        good.sources().forEach(source -> texts.put(Path.of(source.name()), source.text()));
        workspace = workspace.reload(List.of(root), texts);
      }
    }
    return resolved;
  }

  private static List<String> without(Set<String> all, Set<String> others) {
    return all.stream().filter(each -> !others.contains(each)).toList();
  }

  private static Set<String> answers(Workspace workspace) {
    Set<String> all = new TreeSet<>();
    workspace.diagnostics().stream()
        .filter(found -> workspace.isParsed() || found.kind() != Diagnostic.Kind.WARNING)
        .forEach(found -> all.add(found.span() + " " + found.message()));
    if (workspace.isResolved()) {
      all.add("members " + workspace.members());
      for (MemberResult member : workspace.verify().members()) {
        all.add(
            member.id()
                + " at "
                + workspace.program().declaration(member.id()).span()
                + " "
                + member.unsupported());
        member
            .vcs()
            .forEach(
                vc ->
                    all.add(
                        member.id()
                            + " "
                            + vc.obligation().span()
                            + " "
                            + vc.obligation().message()
                            + vc.obligation().related()
                            + " "
                            + vc.verdict()));
      }
      workspace.goals().forEach(goal -> all.add(goal + " " + goal.property()));
    }
    return all;
  }
}
