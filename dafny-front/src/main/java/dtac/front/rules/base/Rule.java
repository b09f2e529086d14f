package dtac.front.rules.base;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.analysis.Walker;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A family of rules, applied to one declaration. By default it walks the declaration. */
public abstract class Rule extends Walker {
  protected final Program program;
  protected final LanguageOptions options;
  protected final DependencyGraph graph;
  protected final TypeTraits traits;
  protected final TypeRelations types;
  protected final Declaration declaration;
  protected final Ghosts ghosts;
  private final Subject subject;

  protected Rule(Subject subject) {
    this.subject = subject;
    this.program = subject.scope().program();
    this.options = program.options(subject.declaration().id().module());
    this.graph = subject.scope().graph();
    this.traits = subject.scope().traits();
    this.types = traits.relations();
    this.declaration = subject.declaration();
    this.ghosts = subject.ghosts();
  }

  public void check() {
    declaration(declaration);
  }

  protected final void error(Span span, String message) {
    subject.found().add(new Diagnostic(Diagnostic.Kind.RESOLUTION, span, message));
  }

  protected final void warning(Span span, String message) {
    subject.found().add(new Diagnostic(Diagnostic.Kind.WARNING, span, message));
  }

  protected final boolean inAbstractModule() {
    return isAbstract(declaration.id().module());
  }

  protected final boolean isAbstract(String module) {
    return subject.scope().abstractModules().contains(module);
  }

  /** Whether a declaration, or one that it depends on, passes a test. */
  protected final boolean reaches(Id start, Predicate<Declaration> test) {
    List<Id> reached = graph.reachedFrom(start);
    subject.scope().followed().addAll(reached);
    return reached.stream().filter(program::declares).map(program::declaration).anyMatch(test);
  }

  protected final boolean has(String attribute) {
    return Attribute.isOn(declaration.attributes(), attribute);
  }

  /** The type that the declaration is a member of. */
  protected final @Nullable TypeDecl owner() {
    Id owner = declaration.id().ownerType();
    return owner == null ? null : program.type(owner);
  }

  /** The declaration of a type, and those of the traits above it. */
  protected final List<Id> ancestorsOf(Type type) {
    return types.ancestors(type).stream().map(each -> requireNonNull(each.declaration())).toList();
  }

  protected final boolean inTrait() {
    return owner() instanceof TypeDecl.ClassType type && type.isTrait();
  }

  protected static boolean is(Member.MethodKind kind, Declaration declaration) {
    return declaration instanceof Member.Method method && method.kind() == kind;
  }

  protected static boolean hasBody(Member.Callable callable) {
    return callable instanceof Member.Function function
        ? function.body() != null
        : ((Member.Method) callable).body() != null;
  }

  /** What a statement assigns to. */
  protected static List<Expr> targets(Stmt s) {
    if (s instanceof Stmt.Assign assign) {
      return assign.targets();
    } else if (s instanceof Stmt.Call call) {
      return call.results();
    }
    return s instanceof Stmt.SuchThat suchThat ? suchThat.targets() : List.of();
  }

  protected static Stmt.@Nullable LoopHead loopHead(Stmt s) {
    if (s instanceof Stmt.While loop) {
      return loop.head();
    } else if (s instanceof Stmt.WhileCase loop) {
      return loop.head();
    }
    return s instanceof Stmt.For loop ? loop.head() : null;
  }
}
