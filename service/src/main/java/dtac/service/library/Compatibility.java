package dtac.service.library;

import dtac.service.options.InputException;
import dtac.service.options.Notice;
import dtac.service.options.OptionValues;
import dtac.service.options.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Dafny's rules on the options of a library and those of its client. */
public final class Compatibility {
  /** What the client promises, its libraries must keep. */
  private static final List<String> PROMISES =
      List.of("enforce-determinism", "reads-clauses-on-methods", "track-print-effects");

  /** What a library was let off, its client must accept. */
  private static final List<String> LIBERTIES =
      List.of(
          "allow-axioms",
          "allow-external-contracts",
          "dont-verify-dependencies",
          "relax-definite-assignment",
          "standard-libraries");

  /** The same, but on pain of a warning. */
  private static final List<String> SMALL_LIBERTIES =
      List.of("allow-deprecation", "warn-shadowing");

  /** The others that a library never takes from its client. */
  private static final Set<String> OWN =
      Set.of(
          "default-function-opacity",
          "disable-nonlinear-arithmetic",
          "function-syntax",
          "library",
          "manual-lemma-induction",
          "manual-triggers",
          "quantifier-syntax",
          "stdin",
          "unicode-char",
          "warn-missing-constructor-parentheses");

  private Compatibility() {}

  /**
   * All of a library's options. A {@code .doo} file does not record its type system, so that comes
   * from the client unless the library states it, as do the solver's limits.
   */
  public static Settings inherit(Settings client, Settings library) {
    return client
        .without(
            name ->
                OWN.contains(name)
                    || PROMISES.contains(name)
                    || LIBERTIES.contains(name)
                    || SMALL_LIBERTIES.contains(name))
        .then(library);
  }

  /**
   * The warnings on using a library that states these options.
   *
   * @throws InputException if it may not be used
   */
  public static List<Notice> check(Path path, Settings client, Settings library) {
    boolean unicode = client.flag("unicode-char", true);
    if (unicode != library.flag("unicode-char", true)) {
      throw DooFile.refusal(path, difference("unicode-char", unicode));
    }
    for (String name : PROMISES) {
      if (client.isOn(name) && !library.isOn(name)) {
        throw DooFile.refusal(path, difference(name, true));
      }
    }
    for (String name : LIBERTIES) {
      if (library.isOn(name) && !client.isOn(name)) {
        throw DooFile.refusal(path, difference(name, false));
      }
    }
    List<Notice> notices = new ArrayList<>();
    for (String name : SMALL_LIBERTIES) {
      if (library.isOn(name) && !client.isOn(name)) {
        notices.add(Notice.warning(path + ": " + difference(name, false)));
      }
    }
    if (library.isOn("allow-warnings") && !new OptionValues(client).allowsWarnings()) {
      notices.add(Notice.warning(path + ": " + difference("allow-warnings", false)));
    }
    return notices;
  }

  private static String difference(String name, boolean local) {
    return "--"
        + name
        + " is set locally to "
        + local
        + ", but the library was built with "
        + !local;
  }
}
