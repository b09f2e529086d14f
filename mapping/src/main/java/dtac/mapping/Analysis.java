package dtac.mapping;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.resolve.Resolution;
import dtac.front.resolve.Revision;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the resolver makes of one version that parses, and which declarations are to be verified.
 */
final class Analysis {
  final ProgramText text;
  final Placement placement;
  final @Nullable Resolution resolution;

  /** By the filters alone, in the last version without errors. */
  private final @Nullable Selection filtered;

  private final @Nullable Selection members;

  /** The origin is given for a version that steps have made from one with a filter. */
  Analysis(
      ProgramText text,
      Placement placement,
      Options options,
      @Nullable Analysis earlier,
      @Nullable Origin origin) {
    this.text = text;
    this.placement = placement;
    LanguageOptions language = options.language();
    if (language.has(Switch.GENERAL_NEWTYPES) && !language.has(Switch.TYPE_SYSTEM_REFRESH)) {
      this.resolution = null;
    } else {
      this.resolution =
          earlier == null || earlier.resolution == null
              ? Resolution.of(text.loaded, language)
              : earlier.resolution.after(text.loaded);
    }
    Revision revision = resolution == null ? null : resolution.revision();
    Selection before = earlier == null ? null : earlier.filtered;
    Selection own =
        revision == null ? null : new Selection(revision, text.loaded, options.filter(), before);
    this.filtered = own == null ? before : own;
    this.members = own == null || origin == null ? own : origin.select(own);
  }

  boolean isResolved() {
    return members != null;
  }

  /** Only without errors. */
  Selection members() {
    return Objects.requireNonNull(members);
  }

  Revision revision() {
    return members().revision;
  }

  /** The parser's warnings and the resolver's diagnostics, in this version's positions. */
  List<Diagnostic> diagnostics() {
    List<Diagnostic> all = new ArrayList<>(text.loaded.diagnostics());
    if (resolution == null) {
      all.add(
          new Diagnostic(
              Diagnostic.Kind.RESOLUTION,
              Span.NONE,
              "use of --general-newtypes requires --type-system-refresh"));
    } else {
      resolution.diagnostics().forEach(found -> all.add(placement.now(found, Diagnostic.class)));
    }
    Set<String> libraries =
        text.loaded.files().stream()
            .filter(file -> file.library() != null)
            .map(file -> file.source().name())
            .collect(Collectors.toSet());
    all.removeIf(
        found ->
            found.kind() == Diagnostic.Kind.WARNING
                && libraries.contains(found.span().source().name()));
    return List.copyOf(all);
  }
}
