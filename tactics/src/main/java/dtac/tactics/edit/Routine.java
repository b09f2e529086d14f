package dtac.tactics.edit;

import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.Spec;
import dtac.front.syntax.TypeParam;
import dtac.front.typed.Id;
import dtac.tactics.code.Code;
import dtac.tactics.code.Trees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A method, lemma, constructor or function of one draft. */
public final class Routine {
  private final String name;
  private final Name simpleName;
  private final Decl declaration;
  private final Decl.Signature signature;
  private final Decl.@Nullable Body type;
  private @Nullable List<Block> bodies;

  Routine(String prefix, Decl declaration, Decl.@Nullable Body type) {
    Name written =
        declaration instanceof Decl.Method method
            ? method.name()
            : ((Decl.Function) declaration).name();
    Span span = declaration.span();
    this.simpleName =
        written != null
            ? written
            : new Name(
                new Span(span.source(), span.centre(), span.centre(), span.centre()),
                Id.ANONYMOUS_CONSTRUCTOR);
    this.name = prefix + simpleName.text();
    this.declaration = declaration;
    this.signature =
        declaration instanceof Decl.Method method
            ? method.signature()
            : ((Decl.Function) declaration).signature();
    this.type = type;
  }

  /** With its modules and its type. */
  public String name() {
    return name;
  }

  /** Its name as a value. */
  public Code code() {
    return new Code(List.of(simpleName), name);
  }

  public Decl declaration() {
    return declaration;
  }

  public Decl.Signature signature() {
    return signature;
  }

  public Span span() {
    return declaration.span();
  }

  public String file() {
    return span().source().name();
  }

  public boolean isFunction() {
    return declaration instanceof Decl.Function;
  }

  public boolean has(String attribute) {
    return Attr.find(declaration.attributes(), attribute) != null;
  }

  public List<Parameter> parameters() {
    Parameters parameters = signature.parameters();
    return parameters == null ? List.of() : parameters.list();
  }

  /** The out-parameters; of a function, its named result or else a call of itself. */
  public List<Node> results() {
    if (declaration instanceof Decl.Function function) {
      Parameter result = function.result();
      return List.of(
          result != null && result.name() != null
              ? result
              : Trees.expression(simpleName.text() + "(" + Code.of(parameters()) + ")"));
    }
    Parameters results = signature.results();
    return results == null ? List.of() : List.copyOf(results.list());
  }

  /** The conditions of its clauses of one kind. */
  public List<Expression> conditions(Spec.Kind kind) {
    return Objects.requireNonNull(Trees.specs(declaration)).stream()
        .filter(spec -> spec.kind() == kind)
        .map(Spec::condition)
        .toList();
  }

  /** The names of its parameters, results and variables. */
  public Set<String> variables() {
    Set<String> names = new HashSet<>();
    for (Node node : Trees.all(declaration)) {
      Name declared =
          node instanceof Name || node instanceof TypeParam ? null : Trees.declared(node);
      if (declared != null
          && !(node instanceof CasePattern && Character.isUpperCase(declared.text().charAt(0)))) {
        names.add(declared.text());
      }
    }
    return names;
  }

  /** The names of its parameters and results. */
  public Set<String> formalNames() {
    Set<String> names = new HashSet<>();
    parameters().forEach(parameter -> names.add(Trees.use(parameter)));
    results().forEach(result -> names.add(Trees.use(result)));
    return names;
  }

  /** The names by which it can reach the members of {@code this}. */
  public Set<String> instanceMembers() {
    Set<String> names = new HashSet<>();
    for (Decl member : type == null ? List.<Decl>of() : type.members()) {
      for (Node child : member.has(Modifier.Kind.STATIC) ? List.<Node>of() : member.children()) {
        if (child instanceof Name || child instanceof Binder) {
          names.add(Trees.use(child));
        }
      }
    }
    return names;
  }

  public @Nullable Block body() {
    return bodies().isEmpty() ? null : bodies().get(0);
  }

  /** Its body and, for a function, that after {@code by method}. */
  public synchronized List<Block> bodies() {
    if (bodies == null) {
      bodies = Block.bodiesOf(this);
    }
    return bodies;
  }

  /** All blocks, outer ones first. */
  public List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    bodies().forEach(body -> body.addBlocks(blocks));
    return blocks;
  }

  @Override
  public String toString() {
    return name;
  }
}
