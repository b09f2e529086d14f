package dtac.tactics.infer;

import dtac.front.analysis.Walker;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import dtac.mapping.Contents;
import dtac.mapping.EditableFiles;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.tactics.code.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A method, lemma or function whose proof is sought: its contract, its loops and its variables'
 * types.
 */
final class MemberView {
  final Id id;
  final Decl syntax;
  final Decl.Signature signature;
  final List<Spec> specs;

  /** That of a function has its braces and no statements. */
  final Statement.Block body;

  final List<LoopSite> loops = new ArrayList<>();
  final List<String> parameters;
  final List<String> results;
  final Workspace workspace;
  private @Nullable List<Goal> goals;
  private final Map<String, Type> types = new HashMap<>();

  private MemberView(
      Workspace workspace, Id id, Decl syntax, Decl.Signature signature, Statement.Block body) {
    this.signature = signature;
    this.specs = Objects.requireNonNull(Trees.specs(syntax));
    this.workspace = workspace;
    this.id = id;
    this.syntax = syntax;
    this.body = body;
    this.parameters = names(signature.parameters());
    this.results =
        syntax instanceof Decl.Function function
                && function.result() != null
                && function.result().name() != null
            ? List.of(function.result().name().text())
            : names(signature.results());
    new Walker() {
      @Override
      public void variable(Variable variable) {
        if (variable.kind() != Variable.Kind.BOUND) {
          types.put(variable.name(), variable.type());
        } else {
          types.putIfAbsent(variable.name(), variable.type());
        }
      }

      @Override
      public void expr(Expr e) {
        if (e instanceof Expr.Field field && field.target().receiver() instanceof Expr.This) {
          types.putIfAbsent(field.target().member().name(), e.type());
        }
        super.expr(e);
      }
    }.declaration(workspace.unplacedProgram().declaration(id));
    List<String> visible = new ArrayList<>(parameters);
    visible.addAll(results);
    LoopSite.collect(this, body, visible, Map.of(), null, loops);
  }

  /** Null unless the declaration has a body and is in a file that may be edited. */
  static @Nullable MemberView of(Workspace workspace, Id id) {
    Contents contents = workspace.contents();
    int member = contents.named(id.toString());
    Decl syntax =
        member >= 0 && workspace.editable().contains(contents.source(member).name())
            ? contents.syntax(member)
            : null;
    if (syntax instanceof Decl.Function function && function.body() != null) {
      return new MemberView(
          workspace,
          id,
          function,
          function.signature(),
          new Statement.Block(function.body().span(), List.of()));
    }
    return syntax instanceof Decl.Method method && method.body() != null
        ? new MemberView(workspace, id, method, method.signature(), method.body())
        : null;
  }

  static List<String> names(@Nullable Parameters parameters) {
    return parameters == null
        ? List.of()
        : parameters.list().stream()
            .map(Parameter::name)
            .filter(Objects::nonNull)
            .map(Name::text)
            .toList();
  }

  /** The conjuncts of its clauses of one kind. */
  List<Expression> clauses(Spec.Kind kind) {
    return specs.stream()
        .filter(spec -> spec.kind() == kind)
        .flatMap(spec -> Formulas.conjuncts(spec.condition()).stream())
        .toList();
  }

  /**
   * The declaration that has a name, if only one has. Its spans may be those of an earlier text.
   */
  @Nullable Decl declaration(String name) {
    List<Integer> found = workspace.contents().called(name);
    return found.size() == 1 ? workspace.contents().unplacedSyntax(found.get(0)) : null;
  }

  boolean modifiesNothing() {
    return specs.stream().noneMatch(spec -> spec.kind() == Spec.Kind.MODIFIES);
  }

  /** A variable's type under its subset types; null if it is not known. */
  @Nullable Type type(String variable) {
    Type type = types.get(variable);
    return type == null ? null : base(type);
  }

  Type base(Type type) {
    return TypeRelations.of(program()).underlying(type);
  }

  /** A variable's type as this member must write it; {@code _} if it is not known. */
  String typeText(String variable) {
    Type type = types.get(variable);
    return type == null ? "_" : workspace.namesIn(id, Set.of()).written(type);
  }

  /** The type of a variable or of a call; null for other expressions. */
  @Nullable Type typeOf(Expression e) {
    Id callee = e instanceof Expression.Call call ? calleeId(call) : null;
    return callee != null && program().member(callee) instanceof Member.Function function
        ? base(function.resultType())
        : type(Formulas.text(e));
  }

  /** None unless the type is a datatype. */
  List<TypeDecl.Constructor> constructors(@Nullable Type type) {
    return type instanceof Type.Named named
            && program().type(named.id()) instanceof TypeDecl.Datatype datatype
        ? datatype.constructors()
        : List.of();
  }

  /** The goals that it has before any hint is added. */
  List<Goal> goals() {
    if (goals == null) {
      goals = workspace.verifyOnly(List.of(id)).goals();
    }
    return goals;
  }

  /** The text of its file. */
  String text() {
    return syntax.span().source().text();
  }

  String file() {
    return syntax.span().source().name();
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

  boolean isGhostMethod() {
    return syntax instanceof Decl.Method method
        && (isOneStateLemma(method) || method.has(Modifier.Kind.GHOST));
  }

  Program program() {
    return workspace.unplacedProgram();
  }

  boolean isInteger(String variable) {
    return type(variable) == Type.Basic.INT;
  }

  boolean isArray(String variable) {
    return type(variable) instanceof Type.Array array && array.rank() == 1;
  }

  boolean is(Type.Collection.Kind kind, String variable) {
    return type(variable) instanceof Type.Collection collection && collection.kind() == kind;
  }

  boolean isSeq(String variable) {
    return is(Type.Collection.Kind.SEQ, variable);
  }

  /** The size of an array or collection; null for any other variable. */
  @Nullable String size(String variable) {
    return isArray(variable)
        ? variable + ".Length"
        : type(variable) instanceof Type.Collection ? "|" + variable + "|" : null;
  }

  /** The function that a call names. */
  Decl.@Nullable Function function(Expression.Call call) {
    int index = calleeIndex(call);
    return index >= 0 && workspace.contents().syntax(index) instanceof Decl.Function function
        ? function
        : null;
  }

  @Nullable MemberView callee(Expression.Call call) {
    Id callee = calleeId(call);
    return callee == null ? null : of(workspace, callee);
  }

  private @Nullable Id calleeId(Expression.Call call) {
    int index = calleeIndex(call);
    return index < 0 ? null : workspace.named(workspace.contents().name(index));
  }

  /**
   * The member with that name beside this one, or with that full name, or the only one; else -1.
   */
  private int calleeIndex(Expression.Call call) {
    Contents contents = workspace.contents();
    String name = Formulas.text(call.callee());
    String own = id.toString();
    int beside = contents.named(own.substring(0, own.lastIndexOf('.') + 1) + name);
    List<Integer> called = contents.called(name);
    return beside >= 0 ? beside : called.size() == 1 ? called.get(0) : contents.named(name);
  }

  /** A name for a new member that serves this one. */
  String freshMemberName(String purpose) {
    String name = id.name().replaceFirst("^_+", "") + "_" + purpose;
    while (text().contains(name)) {
      name += "'";
    }
    return name;
  }

  /** The other lemmas that it can call by their bare names. */
  List<Decl.Method> lemmas() {
    List<Decl.Method> lemmas = new ArrayList<>();
    Contents contents = workspace.contents();
    for (Id other : workspace.membersOf(id.module())) {
      int index = other.equals(id) ? -1 : contents.named(other.toString());
      if (index >= 0
          && contents.unplacedSyntax(index) instanceof Decl.Method lemma
          && isOneStateLemma(lemma)) {
        lemmas.add((Decl.Method) contents.syntax(index));
      }
    }
    return lemmas;
  }

  /** A name like this one that no variable of the member has. */
  String freshName(String stem) {
    String name = stem;
    for (int i = 0; types.containsKey(name); i++) {
      name = stem + i;
    }
    return name;
  }

  Spot start() {
    return new Spot(file(), body.span().start() + 1, "@start, ?meth := " + id);
  }

  Spot end() {
    return new Spot(file(), body.span().end() - 1, "@end, ?meth := " + id);
  }

  private static boolean isOneStateLemma(Decl.Method method) {
    return method.kind() == Decl.MethodKind.LEMMA
        || method.kind() == Decl.MethodKind.LEAST_LEMMA
        || method.kind() == Decl.MethodKind.GREATEST_LEMMA;
  }
}
