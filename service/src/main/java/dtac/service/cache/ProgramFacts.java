package dtac.service.cache;

import dtac.front.load.Loaded;
import dtac.front.resolve.Overview;
import dtac.front.typed.Id;
import dtac.service.cache.store.Packer;
import dtac.service.cache.store.Unpacker;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** What holds of a program until a signature, an import or a cycle of calls changes. */
final class ProgramFacts {
  final Map<String, Overview.Ties> ties;
  final Set<Set<Id>> cycles;
  final Set<Id> withGlobalEffect;

  /** The names that would bring in further modules of a library. */
  final Set<String> awaitedNames;

  // Hashes take a small part of the room of the texts.
  private final long[] sortedFacts;
  private final long[] symbols;

  /** Make it on a thread with a large stack. */
  ProgramFacts(Overview overview, Loaded loaded) {
    ties = overview.ties();
    cycles = overview.cycles();
    withGlobalEffect = overview.withGlobalEffect();
    awaitedNames = loaded.awaitedNames();
    LongStream.Builder facts = LongStream.builder();
    overview.describe(fact -> facts.add(hash(0, fact)));
    sortedFacts = facts.build().sorted().distinct().toArray();
    symbols = overview.symbols().stream().mapToLong(ProgramFacts::hash).toArray();
  }

  ProgramFacts(Unpacker in) {
    ties = new LinkedHashMap<>();
    for (int left = in.number(); left > 0; left--) {
      String path = in.text();
      List<String> bases = in.list(in::text);
      Map<String, String> named = new HashMap<>();
      for (int names = in.number(); names > 0; names--) {
        named.put(in.text(), in.text());
      }
      ties.put(path, new Overview.Ties(bases, named));
    }
    cycles = Set.copyOf(in.list(() -> Set.copyOf(in.list(in::id))));
    withGlobalEffect = Set.copyOf(in.list(in::id));
    awaitedNames = Set.copyOf(in.list(in::text));
    sortedFacts = in.longs();
    symbols = in.longs();
  }

  byte[] bytes() {
    Packer out = new Packer().number(ties.size());
    ties.forEach(
        (path, own) ->
            out.text(path)
                .list(own.bases(), out::text)
                .list(
                    own.named().entrySet(), name -> out.text(name.getKey()).text(name.getValue())));
    out.list(cycles, cycle -> out.list(cycle, out::id))
        .list(withGlobalEffect, out::id)
        .list(awaitedNames, out::text);
    return out.longs(sortedFacts).longs(symbols).bytes();
  }

  /** Whether its overview has described this. */
  boolean hasFact(String fact) {
    return Arrays.binarySearch(sortedFacts, hash(0, fact)) >= 0;
  }

  /** The place of a symbol in source order. */
  int rankOf(Id symbol) {
    long hash = hash(symbol);
    int rank = 0;
    while (rank < symbols.length && symbols[rank] != hash) {
      rank++;
    }
    Doubt.unless(rank < symbols.length);
    return rank;
  }

  private static long hash(Id id) {
    return hash(hash(hash(0, id.module()), id.owner()), id.name());
  }

  private static long hash(long seed, String text) {
    long hash = seed + text.length() + 1;
    for (int i = 0; i < text.length(); i++) {
      hash = Long.rotateLeft((hash ^ text.charAt(i)) * 0x9E3779B97F4A7C15L, 29);
    }
    return hash;
  }
}
