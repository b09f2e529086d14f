package dtac.tactics.guard;

import dtac.front.analysis.Focus;
import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the guard knows of one version of a program, each part worked out when first needed. */
final class Version {
  private final Workspace workspace;
  private final Visibility visibility;
  private final Set<Id> ids;

  private final Focus focus;
  private final Map<Id, Anatomy> anatomies = new HashMap<>();

  /** The last version that was made whole, and the members that have changed since. */
  private final @Nullable Version basis;

  private final Set<Id> revised;

  private @Nullable List<Id> unchecked;
  private @Nullable Map<Id, Id> uncheckedCalls;
  private @Nullable Pins pins;

  private @Nullable Directives directives;

  Version(Workspace workspace, Visibility visibility) {
    this.workspace = workspace;
    this.visibility = visibility;
    this.ids = new LinkedHashSet<>(workspace.unplacedProgram().declarations());
    this.focus = focusOf(workspace);
    this.basis = null;
    this.revised = Set.of();
  }

  /** A version that differs from an earlier one only inside some members. */
  Version(Workspace workspace, Version earlier, Set<Id> changed) {
    synchronized (earlier) {
      anatomies.putAll(earlier.anatomies);
    }
    changed.forEach(anatomies::remove);
    this.workspace = workspace;
    this.visibility = earlier.visibility;
    this.ids = earlier.ids;
    this.basis = earlier.basis == null ? earlier : earlier.basis;
    this.revised = new LinkedHashSet<>(earlier.revised);
    revised.addAll(changed);
    this.focus = earlier.focus.anyOnly() ? focusOf(workspace) : earlier.focus;
  }

  private static Focus focusOf(Workspace workspace) {
    return new Focus(
        workspace.unplacedProgram(),
        declaration ->
            Objects.requireNonNullElse(
                    workspace.contents().place(declaration.span()), declaration.span())
                .source());
  }

  Workspace workspace() {
    return workspace;
  }

  Visibility visibility() {
    return visibility;
  }

  Program program() {
    return workspace.unplacedProgram();
  }

  Set<Id> ids() {
    return ids;
  }

  synchronized Directives directives() {
    if (directives == null) {
      directives =
          new Directives(
              workspace.loaded().files().stream()
                  .filter(file -> !file.isOnDemand())
                  .map(LoadedFile::tree)
                  .toList());
    }
    return directives;
  }

  /** Those within one member, given by its number in the contents. */
  Directives directives(int member) {
    return new Directives(List.of(workspace.contents().unplacedSyntax(member)));
  }

  synchronized Anatomy anatomy(Id id) {
    return anatomies.computeIfAbsent(id, key -> Anatomy.of(program(), program().declaration(key)));
  }

  synchronized Pins pins() {
    if (pins == null) {
      pins = new Pins(this);
    }
    return pins;
  }

  /** Whether a declaration is the very tree that another version has, and so needs no judging. */
  @SuppressWarnings("ReferenceEquality") // Equality would walk the trees that this is to spare.
  boolean shares(Id id, Version other) {
    return program().declaration(id) == other.program().declaration(id);
  }

  /** Where a span of this version's trees is in its text; any other span as it is. */
  Span place(Span span) {
    Span placed = workspace.contents().place(span);
    return placed == null ? span : placed;
  }

  /**
   * Whether a declaration belongs to a library module that is loaded only because the program names
   * it. Such a one was there all along. What a module of the program inherits from it was not.
   */
  boolean isOnDemand(Id id) {
    Source source = program().declaration(id).span().source();
    String outermost = id.module().split("\\.", -1)[0];
    List<LoadedFile> files = workspace.loaded().files();
    return !outermost.isEmpty()
        && files.stream()
            .anyMatch(file -> file.isOnDemand() && file.source().name().equals(source.name()))
        && files.stream()
            .filter(file -> !file.isOnDemand())
            .flatMap(file -> file.tree().declarations().stream())
            .noneMatch(
                declaration ->
                    declaration instanceof Decl.Module module
                        && module.path().get(0).text().equals(outermost));
  }

  boolean isPublic(Id id) {
    return visibility.isPublic(program().declaration(id));
  }

  /** The members that some unverified code names, each with a declaration that has such code. */
  synchronized Map<Id, Id> uncheckedCalls() {
    if (uncheckedCalls == null) {
      Map<Id, Id> calls = new LinkedHashMap<>();
      for (Id caller : unchecked()) {
        for (Id callee : anatomy(caller).definition().mentions()) {
          if (!callee.equals(caller) && ids.contains(callee)) {
            calls.putIfAbsent(callee, caller);
          }
        }
      }
      uncheckedCalls = calls;
    }
    return uncheckedCalls;
  }

  /** Not those of a library, which names nothing of the program. */
  private synchronized List<Id> unchecked() {
    if (unchecked == null) {
      Set<String> libraries =
          basis != null
              ? Set.of()
              : workspace.loaded().files().stream()
                  .filter(file -> file.library() != null)
                  .map(file -> file.source().name())
                  .collect(Collectors.toSet());
      unchecked =
          (basis == null
                  ? ids.stream()
                  : Stream.concat(basis.unchecked().stream(), revised.stream()))
              .map(program()::declaration)
              .filter(
                  each ->
                      !libraries.contains(each.span().source().name())
                          && whyUnchecked(each) != null)
              .map(Declaration::id)
              .toList();
    }
    return unchecked;
  }

  /** Why the verifier takes a declaration's contract on trust, if it does. */
  @Nullable String excuse(Anatomy anatomy) {
    Declaration declaration = anatomy.declaration();
    if (anatomy.isBodyless()) {
      return "has no body";
    }
    if (Attribute.isOn(declaration.attributes(), "axiom")) {
      return "is an axiom";
    }
    return workspace.isFilteredOut(declaration.id())
        ? "is left out by --filter-symbol"
        : whyUnchecked(declaration);
  }

  /** Why its code is not verified in full, whatever the filters on names and lines are. */
  private @Nullable String whyUnchecked(Declaration declaration) {
    if (isSwitchedOff(declaration) || focus.silences(declaration)) {
      return "is not verified";
    }
    if (Focus.isPartial(declaration)) {
      return "is verified only in part";
    }
    Source source = place(declaration.span()).source();
    return workspace.isIncluded(source) && !workspace.editable().contains(source.name())
        ? "is in an included file"
        : null;
  }

  private boolean isSwitchedOff(Declaration declaration) {
    List<List<Attribute>> levels = new ArrayList<>(List.of(declaration.attributes()));
    Id owner = declaration.id().ownerType();
    if (owner != null) {
      levels.add(program().type(owner).attributes());
    }
    for (String module = declaration.id().module();
        !module.isEmpty();
        module = module.substring(0, Math.max(0, module.lastIndexOf('.')))) {
      levels.add(program().moduleAttributes(module));
    }
    return levels.stream().anyMatch(attributes -> Attribute.isOff(attributes, "verify"));
  }
}
