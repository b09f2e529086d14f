package dtac.service.names;

import dtac.front.resolve.model.NameFamily;
import dtac.front.resolve.model.NameReach;
import dtac.front.resolve.model.SemanticModel;
import dtac.front.resolve.symbols.Binding;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells where names are declared and used. All positions are in the texts that the user has. */
public record NameIndex(MendedProgram program) {
  /** A declaration with those within it. */
  public record Declared(
      String name, NameKind kind, Span whole, Span nameSpan, List<Declared> children) {}

  /** A written name. */
  public record Occurrence(Span span, NameKind kind, boolean declares) {}

  /** Null if there is no name at the offset, or it has no known meaning. */
  public @Nullable Span definition(Source file, int offset) {
    Binding meant = program.meaningAt(file, offset);
    return meant == null ? null : program.written(meant.declaration());
  }

  /**
   * The places of the name at an offset, with those of the members that it overrides or refines, or
   * the other way round.
   */
  public List<Occurrence> references(Source file, int offset, boolean inFileOnly) {
    SemanticModel model = program.model();
    Binding meant = program.meaningAt(file, offset);
    if (meant == null) {
      return List.of();
    }
    NameReach reach = model.reachOf(meant);
    NameFamily family = model.familyOf(meant, inFileOnly ? reach.within(file) : reach);
    NameKind kind = NameKind.of(model, meant.kind(), meant.id());
    return Stream.ofNullable(family)
        .flatMap(
            found ->
                found.places().stream()
                    .filter(
                        place ->
                            inFileOnly
                                ? place.source().name().equals(file.name())
                                : !isPacked(place.source()))
                    .map(
                        place ->
                            new Occurrence(
                                program.written(place),
                                kind,
                                found.declarations().contains(place))))
        .toList();
  }

  /** The names in a range of a file, by position. */
  public List<Occurrence> namesIn(Source file, int start, int end) {
    SemanticModel model = program.model();
    Map<Span, Boolean> parameters = new HashMap<>();
    List<Occurrence> names = new ArrayList<>();
    for (Binding each :
        model.bindingsIn(
            program.source(file), program.offset(file, start), program.offset(file, end))) {
      Span span = program.written(each.use());
      boolean isParameter =
          each.kind() == Binding.Kind.VARIABLE
              && parameters.computeIfAbsent(each.declaration(), this::isParameter);
      if (span.start() < span.end()) {
        names.add(
            new Occurrence(
                span,
                isParameter ? NameKind.PARAMETER : NameKind.of(model, each.kind(), each.id()),
                each.use().equals(each.declaration())));
      }
    }
    return names;
  }

  private boolean isParameter(Span declaration) {
    List<Node> around = program.model().nodesAround(declaration.source(), declaration.start());
    return around.size() > 1 && around.get(1) instanceof Parameter;
  }

  public List<Declared> outline(Source file) {
    return declared(OutlineEntry.among(program.model().declarationsIn(file)));
  }

  /** That of all files which the user can open. */
  public List<Declared> outline() {
    return program.workspace().unplacedFiles().files().stream()
        .filter(file -> !file.isPacked())
        .flatMap(file -> outline(file.source()).stream())
        .toList();
  }

  private List<Declared> declared(List<OutlineEntry> entries) {
    List<Declared> all = new ArrayList<>();
    for (OutlineEntry entry : entries) {
      Span whole = program.model().place(entry.node().span());
      Span placed = program.model().place(entry.name().span());
      Span name = placed == null ? Span.NONE : program.written(placed);
      if (whole != null && name.start() < name.end()) {
        all.add(
            new Declared(
                entry.name().text(),
                entry.kind(),
                program.written(whole),
                name,
                declared(OutlineEntry.among(entry.node().children()))));
      }
    }
    return all;
  }

  private boolean isPacked(Source source) {
    return program.workspace().unplacedFiles().files().stream()
        .anyMatch(file -> file.source().equals(source) && file.isPacked());
  }
}
