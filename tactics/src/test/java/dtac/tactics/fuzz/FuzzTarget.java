package dtac.tactics.fuzz;

import dtac.front.LanguageOptions;
import dtac.front.load.Loader;
import dtac.front.lower.Lowering;
import dtac.front.parse.tree.Parser;
import dtac.front.resolve.Resolution;
import dtac.front.resolve.Revision;
import dtac.front.source.Source;
import dtac.front.source.UnsupportedException;
import dtac.front.syntax.SourceFile;
import dtac.front.typed.InstanceTooLarge;
import dtac.tactics.language.Library;
import dtac.tactics.language.TacticException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;

/** What Jazzer calls, from {@code .ci/fuzz}: no text may make the front end throw. */
public final class FuzzTarget {
  private static final Seeds SEEDS = new Seeds(Path.of(System.getProperty("dtac.checkout", ".")));
  private static final Mutations PROGRAMS = new Mutations(SEEDS.programs());
  private static final Mutations DEFINITIONS = new Mutations(SEEDS.definitions());
  private static final Mutations SCRIPTS = new Mutations(SEEDS.scripts());

  /** The bytes that choose a kind of text, a seed and one change. */
  private static final int SHORTEST_RECIPE = 10;

  private FuzzTarget() {}

  public static void fuzzerTestOneInput(byte[] input) {
    ByteBuffer recipe = ByteBuffer.wrap(padded(input));
    switch (recipe.get() & 7) {
      case 0 -> read(DEFINITIONS.text(recipe), Library.standard()::with);
      case 1 -> read(SCRIPTS.text(recipe), Library.standard()::script);
      default -> read(PROGRAMS.text(recipe), FuzzTarget::resolve);
    }
  }

  /** The fuzzer starts with a few bytes, which would not reach as far as a first change. */
  private static byte[] padded(byte[] input) {
    if (input.length >= SHORTEST_RECIPE) {
      return input;
    }
    byte[] recipe = new byte[SHORTEST_RECIPE];
    new Random(Arrays.hashCode(input)).nextBytes(recipe);
    return recipe;
  }

  private static void read(String text, Consumer<Source> reader) {
    try {
      reader.accept(new Source("fuzz", text));
    } catch (TacticException | UnsupportedException | InstanceTooLarge refusal) {
      // A refusal is a right answer.
    } catch (RuntimeException | StackOverflowError | AssertionError fault) {
      fault.addSuppressed(new AssertionError("The input was:\n" + text));
      throw fault;
    }
  }

  /** Includes are not followed, so that no input names a file to read. */
  private static void resolve(Source source) {
    SourceFile tree = Parser.parse(source, LanguageOptions.DEFAULT).tree();
    if (tree == null || !tree.includes().isEmpty()) {
      return;
    }
    LanguageOptions options = LanguageOptions.DEFAULT;
    Revision revision =
        Resolution.of(Loader.loadText("fuzz.dfy", source.text(), options), options).revision();
    if (revision != null) {
      Lowering lowering = new Lowering(revision.program(), revision.callGraph());
      revision.program().declarations().forEach(lowering::lower);
    }
  }
}
