package dtac.mapping.runtime;

import dtac.front.LanguageOptions;
import dtac.front.reparse.ParsedFile;
import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The trees of included files, which the programs of one project have in common. Thread-safe. */
public final class SharedParses {
  /** Soft, as the programs need the heap more. */
  private final Map<String, SoftReference<ParsedFile>> byName = new ConcurrentHashMap<>();

  private volatile boolean isWanted;

  SharedParses() {}

  void keep(boolean wanted) {
    isWanted = wanted;
    byName.clear();
  }

  /** As {@link ParsedFile#of}. */
  public ParsedFile parse(String name, String text, LanguageOptions options) {
    SoftReference<ParsedFile> kept = byName.get(name);
    ParsedFile file = kept == null ? null : kept.get();
    if (file == null || !file.options().equals(options) || !file.source().text().equals(text)) {
      file = ParsedFile.of(name, text, options);
      if (isWanted) {
        byName.put(name, new SoftReference<>(file));
      }
    }
    return file;
  }
}
