package dtac.benchmarks.programs;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/**
 * Writes a program that verifies but for the hints that it leaves out. Equal settings give equal
 * texts, and {@code missing} and {@code kinds} change nothing but which lines are left out.
 *
 * @param lines the least size with all hints; the last piece may pass it
 * @param missing how many hints to leave out, each in a member of its own that fails without it
 */
public record Generator(
    int lines, long seed, Set<ProgramShape> shapes, int missing, Set<HintKind> kinds) {
  private static final int MODULE_LINES = 250;
  private static final int WIDE_MODULE_LINES = 2000;

  /**
   * The program's text.
   *
   * @throws IllegalArgumentException if it has fewer such hints than are to be missing
   */
  public String text() {
    Dice dice = new Dice(seed);
    Listing listing = new Listing(dice);
    Chains chains = new Chains(listing, dice);
    Map<ProgramShape, Integer> written = new EnumMap<>(ProgramShape.class);
    shapes.forEach(shape -> written.put(shape, 0));
    while (listing.size() < lines) {
      ProgramShape shape =
          Collections.min(written.entrySet(), Map.Entry.comparingByValue()).getKey();
      int start = listing.size();
      int size =
          Math.min(
              shape == ProgramShape.WIDE ? WIDE_MODULE_LINES : MODULE_LINES,
              lines / shapes.size() + 1);
      String module = listing.openModule();
      Runnable piece =
          switch (shape) {
            case CHAINS -> chains.enter(module);
            case WIDE -> new SmallDeclarations(listing, dice)::write;
            case LONG -> () -> new LongMethod(listing, dice).write();
            case LOOPS -> new LoopPrograms(listing, dice)::write;
            case HEAP -> new HeapPrograms(listing, dice)::write;
          };
      do {
        piece.run();
      } while (listing.size() < Math.min(lines, start + size));
      listing.closeModule();
      written.merge(shape, listing.size() - start, Integer::sum);
    }
    return listing.textWithout(missing, kinds);
  }
}
