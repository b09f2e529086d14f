package dtac.service.names;

import dtac.front.mend.Mending;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.service.names.MendedProgram.MendedFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Gives the versions of programs that questions about names are put to. Thread-safe. */
public final class ProgramMender {
  private static final int MOST_ROUNDS = 12;

  private record Answer(Workspace asked, MendedProgram given) {}

  private volatile @Nullable Answer lastAnswer;

  /** A mended version that is resolved in place of a program that has never parsed. */
  private volatile @Nullable Workspace anchor;

  /** The program itself, if it parses. */
  public MendedProgram mend(Workspace program) {
    Answer known = lastAnswer;
    if (known == null || !known.asked.equals(program)) {
      known = new Answer(program, mend(program, new HashMap<>()));
      lastAnswer = known;
    }
    return known.given;
  }

  /**
   * The program while a name is being typed.
   *
   * @param file the program's version of the file
   * @param text what the user has for that file now
   */
  public TypedName typing(Workspace program, Source file, String text, int offset) {
    Mending mending = new Mending(text, program.options().language());
    if (mending.isInComment(offset)) {
      return new TypedName(program, file, mending, -1, "");
    }
    int start = mending.typeAt(offset);
    MendedProgram mended =
        mend(program, new HashMap<>(Map.of(file.name(), new MendedFile(file, mending))));
    return new TypedName(
        mended.workspace(),
        mended.source(file),
        mending,
        mending.now(start),
        text.substring(start, offset));
  }

  private MendedProgram mend(Workspace program, Map<String, MendedFile> files) {
    // A text that has been mended is no longer the one that the errors are in.
    Set<String> typed = Set.copyOf(files.keySet());
    mendErrors(program, files, typed);
    Workspace now = withTexts(basisFor(program, files), files);
    for (int round = 0; round < MOST_ROUNDS && mendErrors(now, files, Set.of()); round++) {
      now = withTexts(now, files);
    }
    if (now.isParsed() && !now.hasResolvedPast()) {
      anchor = now;
    }
    return new MendedProgram(now, files);
  }

  private Workspace basisFor(Workspace program, Map<String, MendedFile> files) {
    Workspace earlier = anchor;
    if (program.isParsed()
        || program.hasResolvedPast()
        || earlier == null
        || !earlier.roots().equals(program.roots())
        || !earlier.options().equals(program.options())) {
      return program;
    }
    Map<Path, String> texts = new HashMap<>();
    program.unplacedFiles().files().stream()
        .filter(file -> !file.isOnDemand())
        .forEach(file -> texts.put(Path.of(file.source().name()), file.source().text()));
    files.forEach((name, file) -> texts.put(Path.of(name), file.mending().text()));
    return earlier.reload(program.roots(), texts);
  }

  /** False if there are none. */
  private static boolean mendErrors(
      Workspace program, Map<String, MendedFile> files, Set<String> spared) {
    Map<Source, List<Integer>> errors =
        program.unplacedFiles().diagnostics().stream()
            .filter(each -> each.kind() != Diagnostic.Kind.WARNING)
            .map(Diagnostic::span)
            .filter(span -> !spared.contains(span.source().name()))
            .collect(
                Collectors.groupingBy(
                    Span::source, Collectors.mapping(Span::start, Collectors.toList())));
    errors.forEach(
        (source, offsets) ->
            files
                .computeIfAbsent(
                    source.name(),
                    name ->
                        new MendedFile(
                            source, new Mending(source.text(), program.options().language())))
                .mending()
                .mendErrors(offsets));
    return !errors.isEmpty();
  }

  private static Workspace withTexts(Workspace program, Map<String, MendedFile> files) {
    List<TextEdit> edits = new ArrayList<>();
    files.forEach(
        (name, file) -> {
          Source source = program.source(name);
          if (source != null && !source.text().equals(file.mending().text())) {
            edits.add(new TextEdit(source, 0, source.length(), file.mending().text()));
          }
        });
    return edits.isEmpty() ? program : program.edit(edits);
  }
}
