package dtac.benchmarks.random;

import java.util.List;

/**
 * A part of the language that a program has or lacks as a whole.
 *
 * @param weight zero if every program has it
 * @param needs the earlier features that come with it
 */
record Feature(String name, int weight, List<String> needs, List<Production> productions) {}
