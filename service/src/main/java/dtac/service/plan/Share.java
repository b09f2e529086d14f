package dtac.service.plan;

import dtac.service.options.InputException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One of several jobs among which some work is dealt out.
 *
 * @param number from 1 to the count
 */
public record Share(int number, int count) {
  public static final Share WHOLE = new Share(1, 1);

  /** Reads {@code K/N}. */
  public static Share parse(String text) {
    if (!text.matches("[0-9]{1,9}/[0-9]{1,9}")) {
      throw new InputException("--shard takes K/N, such as 2/4, not '" + text + "'");
    }
    int slash = text.indexOf('/');
    Share shard =
        new Share(
            Integer.parseInt(text.substring(0, slash)),
            Integer.parseInt(text.substring(slash + 1)));
    if (shard.number < 1 || shard.number > shard.count) {
      throw new InputException("--shard K/N counts K from 1 to N, so '" + text + "' is no shard");
    }
    return shard;
  }

  /** Its share of a list, dealt like cards, since neighbours tend to cost alike. */
  public <T> List<T> of(List<T> all) {
    return IntStream.range(0, all.size())
        .filter(index -> index % count == number - 1)
        .mapToObj(all::get)
        .toList();
  }

  public boolean isWhole() {
    return count == 1;
  }

  /** Says that it is only a part of so many things. */
  public String note(int total, String thing) {
    return "shard %s checks only %s of %s; the whole is verified only if all %s shards are"
        .formatted(
            this,
            (total + count - number) / count,
            total + " " + thing + (total == 1 ? "" : "s"),
            count);
  }

  @Override
  public String toString() {
    return number + "/" + count;
  }
}
