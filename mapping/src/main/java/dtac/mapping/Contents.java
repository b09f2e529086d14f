package dtac.mapping;

import dtac.front.load.LoadedFile;
import dtac.front.reparse.ParsedFile;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The functions and methods of one version of a program that parses, each with a number. */
public final class Contents {
  /**
   * A list of declarations: its file, the names that qualify what is in it, and the type that it is
   * of.
   */
  private record Holder(ParsedFile file, String prefix, @Nullable Decl owner) {}

  private final ProgramText text;
  private final Placement placement;
  private final List<Decl> routines = new ArrayList<>();
  private final List<Holder> holders = new ArrayList<>();

  /** For each file, the range of its numbers. */
  private final Map<Source, int[]> ranges = new HashMap<>();

  private final Map<String, List<Integer>> bySimpleName = new ConcurrentHashMap<>();

  Contents(ProgramText text, Placement placement) {
    this.text = text;
    this.placement = placement;
    for (LoadedFile file : text.loaded.files()) {
      int first = routines.size();
      add(file.tree().declarations(), new Holder(text.file(file), "", null));
      ranges.put(file.source(), new int[] {first, routines.size()});
    }
  }

  private void add(List<Decl> declarations, Holder holder) {
    for (Decl declaration : declarations) {
      if (declaration instanceof Decl.Method || declaration instanceof Decl.Function) {
        routines.add(declaration);
        holders.add(holder);
      } else if (declaration instanceof Decl.Module module) {
        String path =
            module.path().stream().map(name -> name.text() + ".").collect(Collectors.joining());
        add(module.body().members(), new Holder(holder.file, holder.prefix + path, null));
      } else if (Declarations.isType(declaration)) {
        add(
            Declarations.membersOf(declaration),
            new Holder(
                holder.file, holder.prefix + Declarations.nameOf(declaration) + ".", declaration));
      }
    }
  }

  /** The numbers of all functions and methods, in source order, included files first. */
  public List<Integer> all() {
    return IntStream.range(0, routines.size()).boxed().toList();
  }

  /** The one with this qualified name, or -1. */
  public int named(String name) {
    return called(name.substring(name.lastIndexOf('.') + 1)).stream()
        .filter(member -> name(member).equals(name))
        .findFirst()
        .orElse(-1);
  }

  /** Those with this name, in any module or type. */
  public List<Integer> called(String simpleName) {
    return bySimpleName.computeIfAbsent(
        simpleName,
        name -> {
          List<Integer> found = new ArrayList<>();
          for (int member = 0; member < routines.size(); member++) {
            if (name.equals(Declarations.nameOf(routines.get(member)))) {
              found.add(member);
            }
          }
          return List.copyOf(found);
        });
  }

  /** The one around an offset, its ends included, or -1. */
  public int at(Source source, int offset) {
    int[] range = ranges.get(source);
    if (range == null || range[0] == range[1]) {
      return -1;
    }
    ParsedFile file = holders.get(range[0]).file;
    int next = range[0] + file.firstEndingAfter(routines.subList(range[0], range[1]), offset);
    if (next < range[1] && span(next).start() <= offset) {
      return next;
    }
    return next > range[0] && span(next - 1).end() == offset ? next - 1 : -1;
  }

  private Span span(int member) {
    return Objects.requireNonNull(place(routines.get(member).span()));
  }

  /** Whether some code names a module of a library that has not been loaded. */
  public boolean lacksModuleFor(String code) {
    return text.loaded.lacksModuleFor(code);
  }

  /** With its modules and its type. */
  public String name(int member) {
    return holders.get(member).prefix + Declarations.nameOf(routines.get(member));
  }

  public Source source(int member) {
    return holders.get(member).file.source();
  }

  /** Its syntax, in this version's positions. */
  public Decl syntax(int member) {
    return placement.now(routines.get(member), Decl.class);
  }

  /** Its syntax with its spans in the text that it was parsed from, which costs nothing. */
  public Decl unplacedSyntax(int member) {
    return routines.get(member);
  }

  /** Where a span of an unplaced tree is in this version; null if this version has no such tree. */
  public @Nullable Span place(Span span) {
    return text.place(span);
  }

  /** The declaration of the type that holds it, unplaced. */
  public @Nullable Decl owner(int member) {
    return holders.get(member).owner;
  }

  /** The declarations outside all modules and types, unplaced. */
  public Stream<Decl> unplacedTopLevel() {
    return text.loaded.files().stream().flatMap(file -> file.tree().declarations().stream());
  }
}
