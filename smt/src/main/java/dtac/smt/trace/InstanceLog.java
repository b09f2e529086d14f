package dtac.smt.trace;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows a log line by line: which quantifier each instance is of, and which instance led to it.
 */
public final class InstanceLog {
  /** Fewer rounds are usual where a proof unfolds a definition or takes a sequence apart. */
  private static final int LEAST_ROUNDS = 8;

  /**
   * An instance, or a match that may become one.
   *
   * @param cause the deepest instance that made a term which the trigger matched
   * @param rounds how many instances of its quantifier lie on that chain and bind a term that an
   *     instance made. One that binds only given terms cannot go on for ever
   */
  private record Instance(String quantifier, @Nullable Instance cause, int depth, int rounds) {}

  /** Stands for the work of a theory that no instance has caused. */
  private static final Instance GIVEN = new Instance("", null, 0, 0);

  private final Set<String> ids;
  private final Map<String, String> namesByTerm = new HashMap<>();
  private final Map<String, Instance> matches = new HashMap<>();
  private final Map<String, Instance> makers = new HashMap<>();
  private final Deque<Instance> open = new ArrayDeque<>();
  private final Map<String, Integer> counts = new LinkedHashMap<>();
  private final Map<String, Instance> longest = new LinkedHashMap<>();

  private InstanceLog(Set<String> ids) {
    this.ids = ids;
  }

  /** The instances of the quantifiers with these ids. The last line may be cut short. */
  public static Instances<String> read(BufferedReader lines, Set<String> ids) throws IOException {
    InstanceLog log = new InstanceLog(ids);
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (!line.startsWith("[mk-app]") && !line.startsWith("[assign]")) {
        log.note(List.of(line.split(" ", -1)));
      }
    }
    return new Instances<>(log.counts, log.cycles());
  }

  private void note(List<String> words) {
    String kind = words.get(0);
    if (kind.equals("[end-of-instance]")) {
      open.poll();
    } else if (words.size() >= 2 && kind.equals("[instance]")) {
      begin(matches.remove(words.get(1)));
    } else if (words.size() >= 2 && kind.equals("[attach-enode]")) {
      makers.put(words.get(1), current());
    } else if (words.size() >= 3 && kind.equals("[mk-quant]")) {
      namesByTerm.put(words.get(1), words.get(2));
    } else if (kind.equals("[new-match]") && words.indexOf(";") > 3) {
      match(words);
    }
  }

  private Instance current() {
    return Objects.requireNonNullElse(open.peek(), GIVEN);
  }

  /** Without a match it is an axiom of a theory, whose terms count as those of its cause. */
  private void begin(@Nullable Instance matched) {
    open.push(matched == null ? current() : matched);
    if (matched != null) {
      counts.merge(matched.quantifier, 1, Integer::sum);
      longest.merge(matched.quantifier, matched, (old, now) -> now.rounds > old.rounds ? now : old);
    }
  }

  /** The words are: kind, key, quantifier, trigger, bound terms, a semicolon, and matched terms. */
  private void match(List<String> words) {
    String quantifier = namesByTerm.get(words.get(2));
    if (quantifier == null || !ids.contains(quantifier)) {
      return;
    }
    int semicolon = words.indexOf(";");
    Instance cause = deepestMaker(words.subList(semicolon + 1, words.size()));
    Instance earlier = latest(quantifier, cause);
    int round = deepestMaker(words.subList(4, semicolon)).depth > 0 ? 1 : 0;
    matches.put(
        words.get(1),
        new Instance(
            quantifier, cause, cause.depth + 1, round + (earlier == null ? 0 : earlier.rounds)));
  }

  private Instance deepestMaker(List<String> terms) {
    Instance deepest = GIVEN;
    for (String term : terms) {
      Instance maker = makers.getOrDefault(term, GIVEN);
      deepest = maker.depth > deepest.depth ? maker : deepest;
    }
    return deepest;
  }

  private static @Nullable Instance latest(String quantifier, @Nullable Instance chain) {
    Instance link = chain;
    while (link != null && !link.quantifier.equals(quantifier)) {
      link = link.cause;
    }
    return link;
  }

  /** The longest first, and one for each set of quantifiers. */
  private List<Instances.Cycle<String>> cycles() {
    Map<Set<String>, Instances.Cycle<String>> found = new LinkedHashMap<>();
    longest.values().stream()
        .filter(last -> last.rounds >= LEAST_ROUNDS)
        .sorted(Comparator.comparingInt(Instance::rounds).reversed())
        .map(last -> new Instances.Cycle<>(lastRound(last), last.rounds))
        .forEachOrdered(cycle -> found.putIfAbsent(Set.copyOf(cycle.quantifiers()), cycle));
    return List.copyOf(found.values());
  }

  private static List<String> lastRound(Instance last) {
    Deque<String> round = new ArrayDeque<>();
    for (Instance link = last.cause;
        link != null && !link.quantifier.equals(last.quantifier);
        link = link.cause) {
      round.push(link.quantifier);
    }
    round.push(last.quantifier);
    return List.copyOf(round);
  }
}
