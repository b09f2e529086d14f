package dtac.mapping;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.load.Loaded;
import dtac.front.resolve.Resolution;
import dtac.front.resolve.Resolver;
import dtac.front.resolve.Revision;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.typed.Id;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the resolver makes of one version.
 *
 * @param revision null if the version has an error
 * @param diagnostics the resolver's, in the positions of its trees
 * @param members the declarations that are to be verified; unless steps widen a filter, shared by
 *     all revisions of one full run
 */
record Analysis(
    Contents contents,
    @Nullable Revision revision,
    List<Diagnostic> diagnostics,
    Selection members) {
  /** Resolves a version that was parsed in full. */
  static Analysis of(Contents contents, Options options) {
    Loaded loaded = contents.parts.loaded;
    LanguageOptions language = options.language();
    if (language.has(Switch.GENERAL_NEWTYPES) && !language.has(Switch.TYPE_SYSTEM_REFRESH)) {
      String why = "use of --general-newtypes requires --type-system-refresh";
      return new Analysis(
          contents,
          null,
          List.of(new Diagnostic(Diagnostic.Kind.RESOLUTION, Span.NONE, why)),
          Selection.NONE);
    }
    Resolution resolution = Resolver.resolve(loaded, options.language());
    Revision revision = resolution.revision();
    Selection members =
        revision == null ? Selection.NONE : Selection.of(revision, loaded, options.filter());
    return new Analysis(contents, revision, resolution.diagnostics(), members);
  }

  /** The same, for a version that steps have made from one with a filter, if that is given. */
  Analysis since(@Nullable Origin origin) {
    return origin == null || revision == null
        ? this
        : new Analysis(contents, revision, diagnostics, origin.select(this));
  }

  Anchors anchors() {
    return contents.anchors();
  }

  /** Whether the two come from one full parse, so that they differ only in some members. */
  boolean isKinOf(Contents other) {
    return contents.parts.equals(other.parts);
  }

  /** Resolves just the members that a later version has changed; null if that is not enough. */
  @Nullable Analysis revise(Contents later) {
    List<Integer> changed = later.changedSince(contents);
    List<Map.Entry<Decl, Decl>> changes =
        changed.stream()
            .map(part -> Map.entry(later.parts.all.get(part).syntax(), later.latest(part)))
            .toList();
    Resolution resolution = requireNonNull(revision).revise(changes);
    if (resolution == null) {
      return null;
    }
    List<Diagnostic> all = new ArrayList<>(diagnostics);
    all.removeIf(
        warning ->
            resolution.revision() == null || changed.contains(later.parts.holding(warning.span())));
    all.addAll(resolution.diagnostics());
    return new Analysis(later, resolution.revision(), all, members);
  }

  private boolean isWarningInLibrary(Diagnostic diagnostic) {
    int file = contents.parts.fileOf(diagnostic.span().source());
    return diagnostic.kind() == Diagnostic.Kind.WARNING
        && file >= 0
        && contents.parts.loaded.files().get(file).library() != null;
  }

  /** The member that a part declares, if the part has been edited. */
  Id memberOf(int part) {
    return requireNonNull(requireNonNull(revision).memberOf(contents.parts.all.get(part).syntax()));
  }

  /** The parser's warnings and the resolver's diagnostics, in this version's positions. */
  List<Diagnostic> allDiagnostics() {
    List<Diagnostic> all = contents.warnings();
    all.addAll(diagnostics);
    all.removeIf(this::isWarningInLibrary);
    return all.stream().map(diagnostic -> anchors().now(diagnostic, Diagnostic.class)).toList();
  }
}
