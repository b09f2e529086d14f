package dtac.tactics.reflect;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.print.Printer;
import dtac.front.resolve.symbols.MemberNames;
import dtac.front.source.Diagnostic;
import dtac.front.syntax.Node;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermWriter;
import dtac.front.typed.Exposure;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.mapping.Goal;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.mapping.claim.Claim;
import dtac.mapping.claim.Fact;
import dtac.mapping.claim.Hypotheses;
import dtac.mapping.claim.Situation;
import dtac.tactics.attempt.Env;
import dtac.tactics.attempt.StepLimits;
import dtac.tactics.code.Code;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Trees;
import dtac.tactics.edit.Place;
import dtac.tactics.edit.Sites;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The place of a tactic's last match, with some code resolved as if it stood there. */
final class ProofPoint {
  final Program program;
  final Member.Callable member;
  final TermBuilder terms;

  /** The typed forms of the expressions that were given, in their order. */
  final List<Expr> given = new ArrayList<>();

  /** The same for the calls of lemmas. */
  final List<Stmt.Call> calls = new ArrayList<>();

  final Enclosures around;
  final List<Variable> variables;

  /** Conjuncts that hold here. */
  final List<Expr> facts;

  /** What is to be proved here, the nearest first. */
  final List<Expr> claims = new ArrayList<>();

  private final Workspace version;
  private final TermWriter writer;

  /** The code is put into a version of its own, inside an assertion that nobody verifies. */
  ProofPoint(Env env, List<? extends Node> expressions, List<? extends Node> statements) {
    Env.Last last = env.last();
    Place place = last == null ? null : env.draft().follow(last.place());
    Sites.Site site = place == null ? null : Sites.locate(place);
    if (last == null || place == null || site == null) {
      throw new Inapplicable("nothing in a body has been matched");
    }
    int offset = site.gap().offset();
    env.pass().limits().countReading(StepLimits.length(site.gap().block().routine().span()));
    String goal = goalOf(env, last);
    String code =
        Stream.concat(
                expressions.stream().map(each -> "var _ := (" + Trees.use(each) + "\n);"),
                statements.stream().map(each -> Trees.use(each) + "\n;"))
            .collect(Collectors.joining());
    Workspace withGoal =
        goal == null ? null : probed(env, place, offset, code + "assert " + goal + ";");
    // A goal may speak of variables that are bound further in.
    this.version =
        withGoal != null && withGoal.isResolved() ? withGoal : probed(env, place, offset, code);
    if (!version.isResolved()) {
      String error =
          version.diagnostics().stream()
              .filter(each -> each.kind() != Diagnostic.Kind.WARNING)
              .findFirst()
              .orElseThrow()
              .message();
      throw new Inapplicable(
          "`"
              + Code.of(expressions.isEmpty() ? statements : expressions)
              + "` does not type-check at "
              + place.line()
              + ": "
              + error);
    }
    this.program = version.program();
    this.member = (Member.Callable) program.member(requireNonNull(version.named(last.member())));
    this.terms = new TermBuilder(program);
    this.writer =
        TermWriter.in(program, member.id(), hidden -> version.namesIn(member.id(), hidden));
    this.around = new Enclosures(member, offset + 1);
    for (Stmt s : requireNonNull(around.probe().proof()).statements()) {
      if (s instanceof Stmt.Declare declare
          && declare.initializer() instanceof Stmt.Assign assign
          && assign.values().get(0) instanceof Rhs.Value value) {
        given.add(Rewriting.plain(value.value()));
      } else if (s instanceof Stmt.Call call) {
        calls.add(call);
      } else if (s instanceof Stmt.Assert claim) {
        claims.add(Rewriting.plain(claim.condition()));
      }
    }
    if (given.size() != expressions.size() || calls.size() != statements.size()) {
      throw new Inapplicable(
          "`"
              + Code.of(expressions.isEmpty() ? statements : expressions)
              + "` is no "
              + (expressions.isEmpty() ? "call of a lemma" : "expression"));
    }
    around.claims.forEach(claim -> claims.add(Rewriting.plain(claim)));
    // As a check of the assertion itself, it would count what the assertion's proof says.
    Obligation here =
        new Obligation(ObligationKind.ZERO_DIVISOR, "", around.probe().span(), List.of(), null);
    Situation situation =
        Hypotheses.situation(program, member.id(), here, new Claim(null, List.of(), null));
    this.variables = situation.variables();
    this.facts = situation.facts().stream().map(Fact::term).map(Rewriting::plain).toList();
  }

  ProofPoint(Env env, Code code) {
    this(env, code.items(), List.of());
  }

  ProofPoint(Env env) {
    this(env, List.of(), List.of());
  }

  private static @Nullable String goalOf(Env env, Env.Last last) {
    Goal goal = env.usedGoal() ? env.pass().goal() : null;
    return goal != null && goal.member().toString().equals(last.member()) ? goal.property() : null;
  }

  private static Workspace probed(Env env, Place place, int offset, String code) {
    return env.draft()
        .workspace()
        .edit(
            List.of(
                new TextEdit(place.source(), offset, offset, " assert true by {" + code + "} ")));
  }

  /** The only expression that was given. */
  Expr term() {
    if (given.size() != 1) {
      throw new Inapplicable("a list stands where one item is needed");
    }
    return given.get(0);
  }

  String text(Expr term) {
    return writer.print(term);
  }

  String text(Type type) {
    return writer.print(type);
  }

  String text(Target lemma, List<Expr> arguments) {
    return Printer.print(writer.call(lemma, arguments));
  }

  Code code(List<? extends Expr> all) {
    return Code.of(all.stream().map(this::text).distinct().map(Trees::expression).toList());
  }

  /** The members that can be named here, the nearest first. */
  List<Id> reachable() {
    return version.namesIn(member.id(), Set.of()).reachableMembers();
  }

  /** Whether a lemma rests on this member, which does not yet rest on it. */
  boolean wouldCloseCycle(Id lemma) {
    DependencyGraph graph = version.callGraph();
    return !graph.sameCycle(lemma, member.id()) && graph.reachedFrom(lemma).contains(member.id());
  }

  MemberNames names() {
    return version.namesIn(member.id(), Set.of());
  }

  /** The body of a function; null if it has none that can be seen from here. */
  @Nullable Expr body(Id function) {
    return program.member(function) instanceof Member.Function declared
            && declared.body() != null
            && program.exposure(member.id().module(), function) == Exposure.REVEALED
        ? Rewriting.plain(declared.body())
        : null;
  }
}
