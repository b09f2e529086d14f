package dtac.tactics.stabilize;

import dtac.front.analysis.Walker;
import dtac.front.source.Source;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.mapping.cost.Profiler;
import dtac.tactics.code.Lines;
import dtac.tactics.edit.Block;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Hides the definitions that the solver unfolds, but that the proof does not need. */
final class HideProposals {
  private static final int MOST_TOGETHER = 12;
  private static final int MOST_ALONE = 3;

  private final Workspace version;
  private final Id member;
  private final Block body;

  HideProposals(Workspace version, Id member, Block body) {
    this.version = version;
    this.member = member;
    this.body = body;
  }

  /** The functions have the costliest first. */
  List<Proposal> of(List<Id> unfolded) {
    List<Id> functions =
        unfolded.stream().filter(id -> hasDefinition(id) && timesHidden(version, id) == 0).toList();
    if (functions.isEmpty()) {
      return List.of();
    }
    // Any hide statement keeps predicates from being inlined, and so changes what is used.
    Workspace open = atStart("hide *; reveal *;");
    Set<Id> used = open.isResolved() ? new Profiler(open).definitionsUsed(member) : null;
    List<String> names =
        functions.stream()
            .filter(function -> used == null || !used.contains(function))
            .map(this::spelling)
            .filter(Objects::nonNull)
            .limit(MOST_TOGETHER)
            .toList();
    List<Proposal> proposals = new ArrayList<>();
    if (used != null && names.size() > 1) {
      proposals.add(hiding(String.join(", ", names)));
    }
    // Where the proof has told what can go, one alone helps only if all together are too many.
    names.stream()
        .limit(used == null ? MOST_ALONE : 1)
        .map(this::hiding)
        .forEachOrdered(proposals::add);
    return proposals;
  }

  private boolean hasDefinition(Id id) {
    return !id.equals(member)
        && version.unplacedProgram().declaration(id) instanceof Member.Function function
        && function.body() != null;
  }

  private Proposal hiding(String names) {
    String statement = "hide " + names + ";";
    return new Proposal(
        new Remedy(Remedy.Kind.HIDE, "hide " + names), !body.hasValue(), () -> atStart(statement));
  }

  private Workspace atStart(String statement) {
    Source source = body.node().span().source();
    String text = source.text();
    int first = Words.nextCode(text, body.open());
    boolean ownLine = Lines.start(text, first) > body.open();
    String indent = Lines.indentAt(text, first) + (body.items().isEmpty() ? "  " : "");
    boolean isBare = Lines.skipBlanks(text, body.open()) == Lines.end(text, body.open());
    TextEdit edit =
        ownLine && isBare
            ? TextEdit.insert(
                source,
                Lines.end(text, body.open()),
                Lines.breakAt(text, first) + indent + statement)
            : TextEdit.insert(
                source, body.open(), " " + statement + (first == body.open() ? " " : ""));
    return version.step(List.of(edit));
  }

  /** The shortest name that means the function in the member; null if none is found. */
  private @Nullable String spelling(Id function) {
    Set<String> names =
        new TreeSet<>(
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()));
    String full = function.toString();
    for (int start = 0; start >= 0; start = full.indexOf('.', start + 1)) {
      names.add(full.substring(start == 0 ? 0 : start + 1));
    }
    // The file may know its module by another name.
    Pattern.compile("\\b[A-Z][\\w.]*\\." + Pattern.quote(function.name()) + "\\b")
        .matcher(body.node().span().source().text())
        .results()
        .forEach(found -> names.add(found.group()));
    return names.stream().filter(name -> means(name, function)).findFirst().orElse(null);
  }

  private boolean means(String name, Id function) {
    Workspace tried = atStart("hide " + name + ";");
    return tried.isResolved() && timesHidden(tried, function) > timesHidden(version, function);
  }

  private int timesHidden(Workspace in, Id function) {
    List<Stmt> found = new ArrayList<>();
    new Walker() {
      @Override
      public void stmt(Stmt s) {
        if (s instanceof Stmt.Reveal reveal
            && reveal.hides()
            && reveal.members().contains(function)) {
          found.add(s);
        }
        super.stmt(s);
      }
    }.declaration(in.unplacedProgram().declaration(member));
    return found.size();
  }
}
