package dtac.tactics.edit;

import org.jspecify.annotations.Nullable;

/**
 * The space before the item of a block with this index, or after its last.
 *
 * @param offset a point in that space; comments before it stay above new code
 */
public record Gap(Block block, int index, int offset) {
  public Block.@Nullable Item next() {
    return index < block.items().size() ? block.items().get(index) : null;
  }

  public boolean isSame(Gap other) {
    return block.equals(other.block) && index == other.index;
  }

  /** Past one statement, or out of a block to before the statement that holds it. */
  public @Nullable Gap up() {
    return index > 0 ? block.before(index - 1) : block.outside();
  }

  /** Past one statement, or out of a block to after the statement that holds it. */
  public @Nullable Gap down() {
    if (index < block.last().index) {
      return block.after(index);
    }
    Gap outside = block.hasValue() ? null : block.outside();
    return outside == null ? null : outside.down();
  }

  public Place in(Draft draft) {
    return Place.at(draft, block.routine().file(), Place.Kind.GAP, offset);
  }
}
