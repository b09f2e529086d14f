package dtac.tactics.guard;

import dtac.front.analysis.directives.Focus;
import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the guard knows of one version of a program, each part worked out when first needed. */
final class Version {
  private final Workspace workspace;
  private final Visibility visibility;

  /**
   * Shared by the versions of one session. An entry holds while its declaration is the same tree.
   */
  private final Map<Id, Anatomy> anatomies;

  private @Nullable Map<Id, Id> uncheckedCalls;
  private @Nullable Pins pins;

  Version(Workspace workspace, Visibility visibility) {
    this(workspace, visibility, new ConcurrentHashMap<>());
  }

  private Version(Workspace workspace, Visibility visibility, Map<Id, Anatomy> anatomies) {
    this.workspace = workspace;
    this.visibility = visibility;
    this.anatomies = anatomies;
  }

  Version next(Workspace edited) {
    return new Version(edited, visibility, anatomies);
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

  List<Id> ids() {
    return program().declarations();
  }

  /** The declarations outside all modules, but for those of libraries that are loaded on demand. */
  List<Decl> syntax() {
    List<Decl> all = new ArrayList<>();
    workspace.unplacedFiles().files().stream()
        .filter(file -> !file.isOnDemand())
        .forEach(file -> all.addAll(file.tree().declarations()));
    return all;
  }

  @SuppressWarnings(
      "ReferenceEquality") // A tree is made anew whenever what it names may have changed.
  Anatomy anatomy(Id id) {
    Declaration declaration = program().declaration(id);
    Anatomy known = anatomies.get(id);
    if (known == null || known.declaration() != declaration) {
      known = Anatomy.of(program(), declaration);
      anatomies.put(id, known);
    }
    return known;
  }

  synchronized Pins pins() {
    if (pins == null) {
      pins = new Pins(this);
    }
    return pins;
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
    List<LoadedFile> files = workspace.unplacedFiles().files();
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
      for (Id caller : unchecked(ids())) {
        for (Id callee : anatomy(caller).definition().mentions()) {
          if (!callee.equals(caller) && program().declares(callee)) {
            calls.putIfAbsent(callee, caller);
          }
        }
      }
      uncheckedCalls = calls;
    }
    return uncheckedCalls;
  }

  /** The same for one member, which spares looking at the code of the others. */
  @Nullable Id uncheckedCaller(Id callee) {
    if (!(program().declaration(callee) instanceof Member.Callable)) {
      return uncheckedCalls().get(callee);
    }
    DependencyGraph graph = workspace.callGraph();
    List<Id> callers = workspace.inSourceOrder(graph.usersOf(callee));
    return unchecked(callers).stream()
        .filter(
            caller ->
                !caller.equals(callee) && anatomy(caller).definition().mentions().contains(callee))
        .findFirst()
        .orElse(null);
  }

  /** Not those of a library, which names nothing of the program. */
  private List<Id> unchecked(List<Id> candidates) {
    Set<String> libraries =
        workspace.unplacedFiles().files().stream()
            .filter(file -> file.library() != null)
            .map(file -> file.source().name())
            .collect(Collectors.toSet());
    return candidates.stream()
        .map(program()::declaration)
        .filter(
            each -> !libraries.contains(each.span().source().name()) && whyUnchecked(each) != null)
        .map(Declaration::id)
        .toList();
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
    if (isSwitchedOff(declaration) || workspace.focus().silences(declaration)) {
      return "is not verified";
    }
    if (Focus.isPartial(declaration)) {
      return "is verified only in part";
    }
    return workspace.editable().contains(declaration.span().source().name())
        ? null
        : "is in an included file";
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
