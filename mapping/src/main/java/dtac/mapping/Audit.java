package dtac.mapping;

import dtac.front.analysis.directives.TrustSurvey;
import dtac.front.analysis.directives.Trusted;
import dtac.front.load.LoadedFile;
import dtac.front.source.Span;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that the verdict on a program rests on, besides dtac itself. */
public final class Audit {
  /**
   * One thing that is taken on trust.
   *
   * @param span null for a whole file
   * @param member null for a whole file
   */
  public record Finding(String file, @Nullable Span span, Trusted.Kind kind, @Nullable Id member) {}

  private Audit() {}

  /** The findings of a workspace that resolves: those of its declarations, then whole files. */
  public static List<Finding> of(Workspace workspace) {
    Program program = workspace.program();
    Filter filter = workspace.options().filter();
    Set<String> verified = Selection.verifiedFiles(workspace.loaded(), filter);
    // A refinement repeats the text that it inherits.
    Map<Trusted, Finding> found = new LinkedHashMap<>();
    for (Id id : program.declarations()) {
      Declaration declaration = program.declaration(id);
      if (verified.contains(declaration.span().source().name())) {
        for (Trusted each :
            TrustSurvey.of(program, declaration, workspace.isAbstract(id.module()))) {
          found.putIfAbsent(
              each, new Finding(each.span().source().name(), each.span(), each.kind(), id));
        }
      }
    }
    List<Finding> all = new ArrayList<>(found.values());
    for (LoadedFile file : workspace.loaded().files()) {
      String name = file.source().name();
      if (!verified.contains(name) || filter.isPartial()) {
        all.add(
            new Finding(
                name,
                null,
                verified.contains(name) ? Trusted.Kind.FILTER : Trusted.Kind.UNVERIFIED_FILE,
                null));
      }
    }
    return all;
  }
}
