package dtac.service;

import dtac.front.source.Source;
import dtac.front.typed.Id;
import dtac.front.version.Memo;
import dtac.mapping.Workspace;
import dtac.service.files.UserFiles;
import dtac.service.options.InputException;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Definition;
import dtac.tactics.language.Library;
import dtac.tactics.language.Words;
import dtac.tactics.search.Strategy;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tactics that steps may use, and the claims that they must keep. Thread-safe. */
public final class ProofRules {
  private final List<String> tacticFiles;
  private final @Nullable List<String> publicNames;
  private final Memo<Library> library = new Memo<>(this::load);

  /**
   * @param tacticFiles read when they are first needed, and added to the standard library
   * @param publicNames the only members that are public; null for all that are not marked otherwise
   */
  public ProofRules(List<String> tacticFiles, @Nullable List<String> publicNames) {
    this.tacticFiles = List.copyOf(tacticFiles);
    this.publicNames = publicNames == null ? null : List.copyOf(publicNames);
  }

  public static ProofRules standard() {
    return new ProofRules(List.of(), null);
  }

  /**
   * The standard library with the user's files.
   *
   * @throws TacticException if one has an error
   */
  public Library library() {
    return library.get();
  }

  private Library load() {
    Library all = Library.standard();
    for (String path : tacticFiles) {
      all = all.with(UserFiles.read(path), UserFiles::read);
    }
    return all;
  }

  /** A misspelt name would leave a claim unguarded, so each must be declared. */
  public Visibility visibility(Workspace workspace) {
    if (publicNames == null) {
      return Visibility.AS_MARKED;
    }
    List<Id> declared = workspace.unplacedProgram().declarations();
    for (String name : publicNames) {
      if (declared.stream().noneMatch(id -> Visibility.names(name, id.toString()))) {
        String hint = Words.suggestion(name, declared.stream().map(Id::name).toList());
        throw new InputException("--public names " + name + ", which is not declared" + hint);
      }
    }
    return new Visibility(publicNames);
  }

  /** The strategy with this name, or that applies this step, or the last tactic of this file. */
  public Strategy strategy(String name) {
    if (!isFile(name)) {
      return Strategy.named(name, library());
    }
    Library loaded = library().with(UserFiles.read(name), UserFiles::read);
    Definition last = loaded.last();
    if (last == null) {
      throw new InputException(name + " defines no tactic");
    }
    return Strategy.applying(last.name(), loaded);
  }

  /** The text of all files that a strategy may use, imported ones included. */
  public String text(String strategy) {
    StringBuilder text = new StringBuilder();
    Function<String, Source> reading =
        path -> {
          Source file = UserFiles.read(path);
          text.append(file.text());
          return file;
        };
    Library all = Library.standard();
    for (String path :
        Stream.concat(tacticFiles.stream(), Stream.of(strategy).filter(ProofRules::isFile))
            .toList()) {
      all = all.with(reading.apply(path), reading);
    }
    return text.toString();
  }

  private static boolean isFile(String strategy) {
    return strategy.toLowerCase(Locale.ROOT).endsWith(".dtac");
  }
}
