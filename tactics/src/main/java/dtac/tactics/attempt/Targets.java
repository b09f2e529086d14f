package dtac.tactics.attempt;

import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.mapping.EditableFiles;
import dtac.mapping.Workspace;
import dtac.tactics.code.Code;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Routine;
import dtac.tactics.guard.Visibility;
import dtac.tactics.language.Position;
import dtac.tactics.language.Words;
import java.util.List;

/** The members and files that a step is aimed at, and why some of them may not be edited. */
public final class Targets {
  private Targets() {}

  /**
   * The members that {@code ?meth := name} means: those that may be edited, if any may. They lie in
   * one file.
   */
  public static List<Routine> members(Code name, Env env) {
    Draft draft = env.draft();
    if (draft.outline().namedBy(name).isEmpty() && draft.workspace().isResolved()) {
      refuseUnwritten(name.member() != null ? name.member() : name.toString(), draft);
    }
    List<Routine> all = Context.named(name, env);
    List<Routine> editable =
        all.stream().filter(each -> draft.files().contains(each.file())).toList();
    if (editable.stream().map(Routine::file).distinct().count() > 1) {
      throw new Inapplicable(
          name + " could be " + String.join(" or ", editable.stream().map(Routine::name).toList()));
    }
    return editable.isEmpty() ? all : editable;
  }

  /** A name in one module must not come to mean a member of another that is called the same. */
  private static void refuseUnwritten(String name, Draft draft) {
    Workspace workspace = draft.workspace();
    List<Id> declared = workspace.unplacedProgram().declarations();
    for (Id id : declared) {
      if (Visibility.names(name, id.toString())
          && workspace.unplacedProgram().declaration(id) instanceof Member.Callable) {
        throw unwritten(id, draft);
      }
    }
    int dot = name.lastIndexOf('.');
    if (dot > 0
        && declared.stream()
            .anyMatch(id -> Visibility.names(name.substring(0, dot), id.module()))) {
      List<String> full =
          draft.outline().namedBy(Code.parse(name.substring(dot + 1))).stream()
              .map(Routine::name)
              .toList();
      throw new Inapplicable(
          "no method or function is called "
              + name
              + (full.isEmpty()
                  ? Words.suggestion(name.substring(dot + 1), draft.outline().simpleNames())
                  : "; there is " + String.join(", ", full)));
    }
  }

  private static Inapplicable unwritten(Id member, Draft draft) {
    Span text = draft.workspace().writtenAt(member);
    Routine original = draft.outline().at(text.source(), text.centre());
    return new Inapplicable(
        original == null || !original.name().endsWith("." + member.name())
            ? member + " is made by the resolver, and has no text to edit"
            : member
                + " is inherited from "
                + original.name()
                + ", and has no text of its own to edit");
  }

  public static void requireEditable(Routine routine, Draft draft) {
    if (!draft.files().contains(routine.file())) {
      throw refusal(routine.name(), routine.file(), draft);
    }
  }

  /** That something lies in a file which may not be edited. */
  static Inapplicable refusal(String what, String file, Draft draft) {
    return new Inapplicable(
        what + " may not be edited: its file " + file + " " + draft.files().obstacle(file));
  }

  /** The file of a line: the one that is named, or that of the given member, or the only root. */
  public static String file(Position position, Env env) {
    EditableFiles files = env.draft().files();
    if (!position.name().isEmpty()) {
      return named(position.name(), files);
    }
    String member = env.aim().member();
    if (member != null) {
      requireEditable(env.routine(member), env.draft());
      return env.routine(member).file();
    }
    String main = files.main();
    if (main == null) {
      String example =
          position.span().text().replace("(", "(\"" + files.shortName(files.all().get(0)) + "\", ");
      throw new Inapplicable("the program has several files, so name one, as in " + example);
    }
    return main;
  }

  private static String named(String written, EditableFiles files) {
    List<String> found = files.named(written);
    if (found.isEmpty()) {
      List<String> names = files.all().stream().map(files::shortName).toList();
      throw new Inapplicable(
          "the program has no file " + written + Words.suggestion(written, names));
    } else if (found.size() > 1) {
      throw new Inapplicable(written + " could be " + String.join(" or ", found));
    }
    String file = found.get(0);
    if (!files.contains(file)) {
      throw new Inapplicable(file + " may not be edited: it " + files.obstacle(file));
    }
    return file;
  }
}
