package dtac.mapping.evidence;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dtac.front.LanguageOptions;
import dtac.front.parse.tree.Parser;
import dtac.front.source.Source;
import dtac.front.syntax.Node;
import dtac.front.typed.Id;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestReporter;

/** A program from the folder that the property {@code dtac.programs} names. */
record Sample(String name, String text) {
  static final long SEED = Long.getLong("dtac.seed", 1);
  private static final Map<Sample, Map<Id, Boolean>> VERDICTS = new ConcurrentHashMap<>();

  /**
   * Programs that resolve: as many as {@code dtac.sample} or, before it, the given property says.
   */
  static List<Sample> draw(String sizeProperty) throws IOException {
    int size =
        Integer.getInteger(sizeProperty, Integer.getInteger("dtac.sample", Integer.MAX_VALUE));
    List<Path> files = new ArrayList<>();
    try (Stream<Path> all =
        Files.walk(Path.of(System.getProperty("dtac.programs", "../examples")))) {
      all.filter(file -> file.toString().endsWith(".dfy")).sorted().forEachOrdered(files::add);
    }
    Collections.shuffle(files, new Random(SEED));
    List<Sample> drawn = new ArrayList<>();
    for (int i = 0; i < files.size() && drawn.size() < size; i++) {
      Sample sample = new Sample(files.get(i).toString(), Files.readString(files.get(i)));
      if (sample.open().isResolved()) {
        drawn.add(sample);
      }
    }
    assertFalse(drawn.isEmpty(), "no program resolves");
    return drawn;
  }

  Sample with(String other) {
    return new Sample(name, other);
  }

  Workspace open() {
    return Workspace.of(name, text, Options.DEFAULT.withoutFingerprints());
  }

  /** Whether each member is verified. */
  Map<Id, Boolean> verdicts() {
    return VERDICTS.computeIfAbsent(
        this,
        sample -> {
          Map<Id, Boolean> verdicts = new LinkedHashMap<>();
          open()
              .verify()
              .members()
              .forEach(member -> verdicts.put(member.id(), member.isVerified()));
          return verdicts;
        });
  }

  /** The same choices for this program, whichever others are drawn. */
  Random random() {
    return new Random(SEED + text.hashCode());
  }

  Node syntax() {
    return requireNonNull(Parser.parse(new Source(name, text), LanguageOptions.DEFAULT).tree());
  }

  /** Every node of the syntax tree. */
  List<Node> nodes() {
    List<Node> nodes = new ArrayList<>(List.of(syntax()));
    for (int i = 0; i < nodes.size(); i++) {
      nodes.addAll(nodes.get(i).children());
    }
    return nodes;
  }

  /** The program with texts inserted at offsets. */
  Sample inserting(NavigableMap<Integer, String> insertions) {
    StringBuilder edited = new StringBuilder(text);
    insertions.descendingMap().forEach((at, inserted) -> edited.insert(at.intValue(), inserted));
    return with(edited.toString());
  }

  /** Publishes the exceptions, and fails if there are more than are allowed. */
  static void assertRare(
      TestReporter reporter, String what, List<String> exceptions, int total, int allowed) {
    String figure = exceptions.size() + " of " + total + " " + exceptions;
    reporter.publishEntry(what, figure);
    assertTrue(total > 0, what + ": nothing was tried");
    assertTrue(exceptions.size() <= allowed, what + ": " + figure);
  }
}
