package dtac.service.editing;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.mapping.Contents;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.report.Phrasing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A declaration of a file, and how far its verification has got. Asking verifies nothing. */
public final class FileMember {
  public enum Status {
    VERIFIED,
    FAILED,
    RUNNING,
    NOT_JUDGED
  }

  private final Workspace version;
  private final String name;
  private final Span span;

  /** Null if the program has errors. */
  private final @Nullable Declaration declaration;

  /** Those that are verified for it: an iterator, for one, stands for several. */
  private final List<Id> ids = new ArrayList<>();

  private FileMember(Workspace version, String name, Span span, @Nullable Declaration declaration) {
    this.version = version;
    this.name = name;
    this.span = span;
    this.declaration = declaration;
  }

  /**
   * In source order. With errors there are only the functions and methods, or none if it does not
   * parse.
   */
  public static List<FileMember> in(Workspace version, Source file) {
    if (!version.isParsed()) {
      return List.of();
    }
    Contents contents = version.contents();
    Map<Integer, FileMember> byPlace = new TreeMap<>();
    if (!version.isResolved()) {
      for (int routine : contents.all()) {
        if (contents.source(routine).equals(file)) {
          Span span = requireNonNull(contents.place(contents.unplacedSyntax(routine).span()));
          byPlace.put(span.centre(), new FileMember(version, contents.name(routine), span, null));
        }
      }
      return List.copyOf(byPlace.values());
    }
    Program program = version.unplacedProgram();
    Set<Id> verified = new LinkedHashSet<>(version.membersIn(file));
    // Those come first, as a module that refines theirs has copies of them at the same places.
    for (Id id :
        Stream.concat(
                verified.stream(),
                program.declarations().stream().filter(each -> !verified.contains(each)))
            .toList()) {
      Declaration declaration = program.declaration(id);
      Span span =
          declaration.span().source().name().equals(file.name())
              ? contents.place(declaration.span())
              : null;
      if (span != null) {
        FileMember member =
            byPlace.computeIfAbsent(
                span.centre(), place -> new FileMember(version, id.toString(), span, declaration));
        if (verified.contains(id)) {
          member.ids.add(id);
        }
      }
    }
    return List.copyOf(byPlace.values());
  }

  /** With its modules and its type. */
  public String name() {
    return name;
  }

  /** Its centre is at its name. */
  public Span span() {
    return span;
  }

  public List<Id> ids() {
    return Collections.unmodifiableList(ids);
  }

  /** Whether it is a function, a method or a lemma. */
  public boolean isRoutine() {
    return declaration == null || declaration instanceof Member.Callable;
  }

  public Status status() {
    if (ids.isEmpty()) {
      return Status.NOT_JUDGED;
    } else if (!ids.stream().allMatch(version::hasVerdictsOn)) {
      return Status.RUNNING;
    }
    Verification verdicts = version.verifyOnly(ids);
    if (verdicts.isVerified()) {
      return lacksBody() ? Status.NOT_JUDGED : Status.VERIFIED;
    }
    return verdicts.goals().isEmpty() ? Status.NOT_JUDGED : Status.FAILED;
  }

  /** The status as a sentence. */
  public String summary() {
    return switch (status()) {
      case RUNNING -> "Being verified.";
      case VERIFIED ->
          version.verifyOnly(ids).members().stream().allMatch(result -> result.vcs().isEmpty())
              ? "Nothing to prove."
              : "Verified.";
      case FAILED ->
          "Not verified: "
              + Phrasing.count(version.verifyOnly(ids).goals().size(), "open goal")
              + ".";
      case NOT_JUDGED -> "Not verified: " + whyNotJudged() + ".";
    };
  }

  private String whyNotJudged() {
    if (declaration == null) {
      return "the program has errors";
    } else if (ids.isEmpty()) {
      return "an attribute or an option leaves it out";
    }
    return lacksBody() ? "it has no body" : "dtac cannot judge it";
  }

  private boolean lacksBody() {
    return (declaration instanceof Member.Method method && method.body() == null)
        || (declaration instanceof Member.Function function && function.body() == null);
  }

  /** What is known at an offset in it; null unless it is a routine of a program without errors. */
  public @Nullable Knowledge knownAt(int offset) {
    return declaration instanceof Member.Callable
        ? Knowledge.at(version, declaration.id(), new Span(span.source(), offset, offset, offset))
        : null;
  }
}
