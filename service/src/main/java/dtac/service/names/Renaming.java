package dtac.service.names;

import dtac.front.load.LoadedFile;
import dtac.front.parse.Tokens;
import dtac.front.resolve.model.NameFamily;
import dtac.front.resolve.model.NameReach;
import dtac.front.resolve.model.SemanticModel;
import dtac.front.resolve.symbols.Binding;
import dtac.front.source.Diagnostic;
import dtac.front.source.Lexemes;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Node;
import dtac.front.typed.Id;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.service.plan.Plan;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Changes one name throughout a program, if that keeps its meaning. It resolves the changed
 * program, and sees that the places of the old and of the new name fall into the same families as
 * before. Ask it on a thread with a large stack.
 */
public final class Renaming {
  private static final Set<String> OF_AUTOCONTRACTS = Set.of("Valid", "Repr");

  /** The edits, and the version that they give. */
  public record Renamed(List<TextEdit> edits, Workspace after) {}

  private record Place(String file, int offset) {}

  private final Workspace program;
  private final Binding meant;
  private final String name;
  private final NameReach reach;
  private final NameFamily family;

  /**
   * That of the name at an offset.
   *
   * @throws RenameRefusal if it cannot be given any other name
   */
  public Renaming(Plan plan, Workspace program, Source file, int offset) {
    if (!program.isParsed()) {
      throw new RenameRefusal(
          "nothing can be renamed until the program parses" + firstError(program));
    }
    SemanticModel model = program.model();
    Binding found = model.declarationOf(file, offset);
    if (found == null) {
      throw new RenameRefusal("there is no name here that the program declares");
    }
    this.program = program;
    this.meant = found;
    this.name = found.declaration().text();
    this.reach = model.reachOf(found);
    NameFamily own = found.use().text().startsWith(name) ? model.familyOf(found, reach) : null;
    if (own == null) {
      throw new RenameRefusal("'" + found.use().text() + "' is generated, so its name is fixed");
    }
    this.family = own;
    refuseLibraries(plan);
    refuseSpecial(name);
    family.declarations().forEach(this::refuseExternal);
    refuseHiddenUses();
  }

  /** The name at the offset. */
  public Span span() {
    int start = meant.use().start();
    return new Span(meant.use().source(), start, start + name.length(), start);
  }

  /** The declaration that the name refers to. */
  public Span declaration() {
    return meant.declaration();
  }

  /**
   * Gives it another name.
   *
   * @throws RenameRefusal if that is no name, or the program would mean something else
   */
  public Renamed to(String other) {
    if (other.equals(name)) {
      return new Renamed(List.of(), program);
    }
    int type = Tokens.typeOf(other);
    if (!Tokens.isIdentifier(type) || other.startsWith("_")) {
      throw new RenameRefusal(
          "'"
              + other
              + "' "
              + (Tokens.keyword(type) != null || other.matches("bv\\d+|array\\d*\\??")
                  ? "is a keyword"
                  : "is not a name that a program can declare"));
    }
    refuseSpecial(other);
    List<TextEdit> edits =
        family.places().stream().map(place -> TextEdit.replace(place, other)).toList();
    Workspace after = program.edit(edits);
    if (!after.isParsed() || errorsOf(after).size() > errorsOf(program).size()) {
      Set<String> known =
          errorsOf(program).stream().map(Diagnostic::message).collect(Collectors.toSet());
      List<Diagnostic> errors = errorsOf(after);
      throw new RenameRefusal(
          "'"
              + other
              + "' would give an error"
              + described(
                  errors.stream()
                      .filter(each -> !known.contains(each.message()))
                      .findFirst()
                      .orElse(errors.get(0))));
    }
    refuseCapture(other, after);
    return new Renamed(edits, after);
  }

  private void refuseCapture(String other, Workspace after) {
    Map<String, List<Integer>> starts =
        family.places().stream()
            .collect(
                Collectors.groupingBy(
                    place -> place.source().name(),
                    Collectors.mapping(Span::start, Collectors.toList())));
    Function<Span, Place> moved =
        span -> {
          int found =
              Collections.binarySearch(
                  starts.getOrDefault(span.source().name(), List.of()), span.start());
          return new Place(
              span.source().name(),
              span.start() + (found >= 0 ? found : -found - 1) * (other.length() - name.length()));
        };
    Function<Span, Place> unmoved = span -> new Place(span.source().name(), span.start());
    Set<Set<Place>> wanted = new HashSet<>();
    Set<Set<Place>> given = new LinkedHashSet<>();
    for (String each : List.of(other, name)) {
      program.model().families(each, reach).forEach(found -> wanted.add(placesOf(found, moved)));
      after.model().families(each, reach).forEach(found -> given.add(placesOf(found, unmoved)));
    }
    if (!wanted.equals(given)) {
      Set<Place> own = placesOf(family, moved);
      Set<Place> kept =
          given.stream()
              .filter(each -> each.contains(moved.apply(meant.declaration())))
              .findFirst()
              .orElse(Set.of());
      String where =
          Stream.concat(own.stream(), kept.stream())
              .filter(place -> own.contains(place) != kept.contains(place))
              .findFirst()
              .map(place -> at(Objects.requireNonNull(after.source(place.file)), place.offset))
              .orElse("");
      throw new RenameRefusal(
          "with '" + other + "', a name" + where + " would refer to another declaration");
    }
  }

  private static Set<Place> placesOf(NameFamily family, Function<Span, Place> place) {
    return family.places().stream().map(place).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Whether a file of a program is one of its libraries, which a rename there leaves alone. */
  public static boolean isLibrary(Plan plan, Workspace program, Source source) {
    return program.unplacedFiles().files().stream()
        .anyMatch(file -> file.source().equals(source) && isLibrary(plan, file));
  }

  private static boolean isLibrary(Plan plan, LoadedFile file) {
    return file.library() != null || plan.isListedLibrary(file.path());
  }

  private void refuseLibraries(Plan plan) {
    Set<String> files =
        family.places().stream().map(place -> place.source().name()).collect(Collectors.toSet());
    for (LoadedFile file : program.unplacedFiles().files()) {
      if (files.contains(file.source().name()) && isLibrary(plan, file)) {
        throw new RenameRefusal(
            "'" + name + "' belongs to the library " + file.path().getFileName());
      }
    }
  }

  /** Names that have a meaning without being written anywhere else. */
  private void refuseSpecial(String word) {
    Id id = meant.id();
    if (meant.kind() != Binding.Kind.MEMBER || id == null) {
      return;
    }
    if (word.equals("Main")
        && program.model().syntaxOf(id) instanceof Decl.Method method
        && Attr.find(method.attributes(), "main") == null) {
      throw new RenameRefusal("a method named 'Main' is where the program starts");
    }
    if (OF_AUTOCONTRACTS.contains(word)
        && !id.owner().isEmpty()
        && program.sources().stream()
            .anyMatch(
                source -> source.contains("autocontracts") || source.contains("AutoContracts"))) {
      throw new RenameRefusal("{:autocontracts} looks for members named '" + word + "'");
    }
  }

  private void refuseExternal(Span declaration) {
    List<Node> around = program.model().nodesAround(declaration.source(), declaration.start());
    Node holder =
        around.size() < 2
            ? null
            : around.get(around.size() > 2 && around.get(2) instanceof Decl.Fields ? 2 : 1);
    List<Attr> attributes =
        holder instanceof Decl owner
            ? owner.attributes()
            : holder instanceof Decl.Constructor constructor ? constructor.attributes() : List.of();
    Attr external = Attr.find(attributes, "extern");
    if (external != null && external.arguments().isEmpty()) {
      throw new RenameRefusal(
          "other code knows '"
              + name
              + "' by this name: first write it into the {:extern}"
              + at(declaration.source(), declaration.start()));
    }
  }

  /** An error hides the rest of its statement, and a use there would keep the old name. */
  private void refuseHiddenUses() {
    if (program.isResolved()) {
      return;
    }
    SemanticModel model = program.model();
    for (Source source :
        reach.holders().isEmpty()
            ? program.sources()
            : family.places().stream().map(Span::source).collect(Collectors.toSet())) {
      String text = source.contains(name) ? source.text() : "";
      for (int start = 0; start < text.length(); start = Lexemes.end(text, start)) {
        int inner =
            text.startsWith("reveal_", start) && !name.startsWith("reveal_")
                ? start + "reveal_".length()
                : start;
        int end = inner + name.length();
        if (text.startsWith(name, inner)
            && Lexemes.nameEnd(text, end) <= end + (text.startsWith("?", end) ? 1 : 0)
            && model.declarationOf(source, inner) == null) {
          throw new RenameRefusal(
              "the program has errors, and it is not known what '"
                  + name
                  + "' means"
                  + at(source, start));
        }
      }
    }
  }

  private static List<Diagnostic> errorsOf(Workspace version) {
    return version.isResolved()
        ? List.of()
        : version.diagnostics().stream()
            .filter(each -> each.kind() != Diagnostic.Kind.WARNING)
            .toList();
  }

  private static String firstError(Workspace version) {
    return errorsOf(version).stream()
        .findFirst()
        .map(error -> "; there is an error" + described(error))
        .orElse("");
  }

  private static String described(Diagnostic error) {
    return at(error.span().source(), error.span().centre()) + ": " + error.message();
  }

  private static String at(Source source, int offset) {
    return " in line "
        + source.line(offset)
        + " of "
        + source
            .name()
            .substring(
                Math.max(source.name().lastIndexOf('/'), source.name().lastIndexOf('\\')) + 1);
  }
}
