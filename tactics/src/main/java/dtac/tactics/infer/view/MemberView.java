package dtac.tactics.infer.view;

import static dtac.front.term.Formula.use;
import static dtac.front.term.Formula.variable;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.term.Sums;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermWriter;
import dtac.front.typed.Declaration;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.front.version.Memo;
import dtac.mapping.Contents;
import dtac.mapping.EditableFiles;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A method, lemma or function whose proof is sought. */
public final class MemberView {
  public final Workspace workspace;
  public final Id id;

  /** With the positions of this version. */
  public final Member.Callable declaration;

  /** That of a function has its braces and no statements. */
  public final Stmt.Block body;

  public final List<Expr> parameters;
  public final List<Expr> results;
  public final List<Expr> requires;
  public final List<Expr> ensures;
  public final TermBuilder terms;
  public final Sums sums;
  public final CalleeTerms callees;
  public final TermWriter writer;

  private final Span span;
  private final Set<String> variableNames = new HashSet<>();
  private final List<Variable> variables = new ArrayList<>();
  private final Memo<List<Expr>> outermost;
  private final Memo<List<LoopSite>> loops = new Memo<>(() -> LoopSite.of(this));
  private final Memo<List<Member.Method>> lemmas = new Memo<>(this::findLemmas);
  private final Memo<List<Goal>> goals;

  private MemberView(Workspace workspace, Member.Callable declaration, Span span, Stmt.Block body) {
    Program program = workspace.unplacedProgram();
    this.workspace = workspace;
    this.id = declaration.id();
    this.declaration = declaration;
    this.span = span;
    this.body = body;
    this.parameters =
        declaration.parameters().stream().<Expr>map(each -> use(each.variable())).toList();
    this.results =
        Bodies.uses(
            declaration instanceof Member.Method method
                ? method.results()
                : Stream.ofNullable(((Member.Function) declaration).result()).toList());
    this.requires = CalleeTerms.conjuncts(declaration.contract().requires());
    this.ensures = CalleeTerms.conjuncts(declaration.contract().ensures());
    this.terms = new TermBuilder(program);
    this.sums = new Sums(terms);
    this.callees = new CalleeTerms(program, id.module());
    this.writer = TermWriter.in(program, id, hidden -> workspace.namesIn(declaration.id(), hidden));
    this.outermost = new Memo<>(() -> Bodies.terms(walker -> walker.declaration(declaration)));
    this.goals = new Memo<>(() -> workspace.verifyOnly(List.of(declaration.id())).goals());
    new Walker() {
      @Override
      public void variable(Variable variable) {
        variableNames.add(variable.name());
        variables.add(variable);
      }
    }.declaration(declaration);
  }

  /** Null unless the declaration has a body and is in a file that may be edited. */
  public static @Nullable MemberView of(Workspace workspace, Id id) {
    Contents contents = workspace.contents();
    int index = contents.named(id.toString());
    Decl syntax =
        index >= 0 && workspace.editable().contains(contents.source(index).name())
            ? contents.syntax(index)
            : null;
    Declaration typed = syntax == null ? null : workspace.program().declaration(id);
    if (syntax instanceof Decl.Function written
        && written.body() != null
        && typed instanceof Member.Function function) {
      return new MemberView(
          workspace, function, written.span(), new Stmt.Block(written.body().span(), List.of()));
    }
    if (!(syntax instanceof Decl.Method written
        && written.body() != null
        && typed instanceof Member.Method method
        && method.body() != null)) {
      return null;
    }
    Span braces = written.body().span();
    // Constructors and automatic contracts have statements that nobody wrote.
    List<Stmt> statements =
        method.body().statements().stream()
            .filter(
                each ->
                    each.span().source().equals(braces.source())
                        && braces.start() < each.span().start()
                        && each.span().end() < braces.end())
            .toList();
    return new MemberView(workspace, method, written.span(), new Stmt.Block(braces, statements));
  }

  public Program program() {
    return workspace.unplacedProgram();
  }

  /** Outer ones first. */
  public List<LoopSite> loops() {
    return loops.get();
  }

  /** The goals that it has before any hint is added. */
  public List<Goal> goals() {
    return goals.get();
  }

  /** The terms of one form in its contract and body. */
  public <T extends Expr> List<T> find(Class<T> form) {
    return Bodies.parts(outermost.get(), form);
  }

  /** The same in its body alone. */
  public <T extends Expr> List<T> findInBody(Class<T> form) {
    return Bodies.parts(
        Bodies.terms(
            walker -> {
              if (declaration instanceof Member.Function function) {
                walker.optional(function.body());
              } else {
                walker.stmt(body);
              }
            }),
        form);
  }

  public List<Expr> integerParameters() {
    return parameters.stream().filter(terms::isInteger).toList();
  }

  public boolean modifiesNothing() {
    return declaration.contract().modifies().isEmpty();
  }

  public boolean hasMeasure() {
    return !declaration.contract().decreases().equals(Decreases.NONE);
  }

  public boolean isGhostMethod() {
    return declaration instanceof Member.Method
        && declaration.ghost()
        && declaration.flavour() != Member.Flavour.TWO_STATE;
  }

  /** A member beside this one, or this one itself, as it is called here. */
  public Target sibling(String name) {
    return new Target(
        new Id(id.module(), id.owner(), name),
        terms.own(declaration).receiver(),
        List.of(),
        null,
        null);
  }

  /** The {@link #reachable} lemmas. */
  public List<Member.Method> lemmas() {
    return lemmas.get();
  }

  /** The other members that its module can name: its own first, then those that it imports. */
  public List<Id> reachable() {
    return workspace.namesIn(id, Set.of()).reachableMembers().stream()
        .filter(other -> !other.equals(id) && program().declares(other))
        .toList();
  }

  private List<Member.Method> findLemmas() {
    return reachable().stream()
        .flatMap(
            other ->
                program().declaration(other) instanceof Member.Method method
                        && method.kind() == Member.MethodKind.LEMMA
                        && method.flavour() != Member.Flavour.TWO_STATE
                    ? Stream.of(method)
                    : Stream.empty())
        .toList();
  }

  /** A variable to bind, with a name like this one that no variable of the member has. */
  public Expr.Var freshVariable(String stem, Type type) {
    String name = stem;
    for (int i = 0; variableNames.contains(name); i++) {
      name = stem + i;
    }
    return variable(name, type);
  }

  /** A name for a new member that serves this one. */
  public String freshMemberName(String purpose) {
    String name = id.name().replaceFirst("^_+", "") + "_" + purpose;
    while (span.source().text().contains(name)) {
      name += "'";
    }
    return name;
  }

  /** Its whole text. */
  public Span span() {
    return span;
  }

  public String file() {
    return span.source().name();
  }

  /** A position by a line, or a line and a column, of its file. */
  String position(String form, String numbers) {
    EditableFiles files = workspace.editable();
    String name =
        file().equals(files.main())
            ? ""
            : '"' + files.shortName(file()).replace("\"", "\\\"") + "\", ";
    return form + "(" + name + numbers + ")";
  }

  public Spot start() {
    return new Spot(this, body.span().start() + 1, "@start, ?meth := " + id);
  }

  public Spot end() {
    return new Spot(this, body.span().end() - 1, "@end, ?meth := " + id);
  }

  /** All that it declares, in its contract too. */
  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }
}
