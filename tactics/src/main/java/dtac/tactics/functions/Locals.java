package dtac.tactics.functions;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Spec;
import dtac.front.syntax.TypeParam;
import dtac.front.term.TermWriter;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import dtac.tactics.attempt.Env;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Scopes;
import dtac.tactics.code.Trees;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Routine;
import dtac.tactics.language.Fragment;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What it takes to state code of one member in a member of its own. */
record Locals(Env env, Routine member) {

  /** The resolved member around a span; null if the draft does not resolve. */
  static @Nullable Declaration typed(Draft draft, Span span) {
    Routine routine = draft.outline().at(span.source(), span.centre());
    if (routine == null || !draft.workspace().isResolved()) {
      return null;
    }
    Id id = draft.workspace().named(routine.name());
    return id == null ? null : draft.workspace().program().declaration(id);
  }

  /** Parameters for some variables, with the types that they have where the last match is. */
  List<Node> declarations(List<Node> variables) {
    List<String> texts =
        variables.stream()
            .map(Trees::use)
            .filter(member.variables()::contains)
            .map(this::variable)
            .sorted(Comparator.comparingInt(variable -> variable.span().start()))
            .map(this::declaration)
            .toList();
    Decl.Method holder =
        (Decl.Method)
            Trees.require("lemma L(" + String.join(", ", texts) + ")", Fragment.Kind.MEMBERS)
                .get(0);
    return List.copyOf(Objects.requireNonNull(holder.signature().parameters()).list());
  }

  /** The tests of a variable for each constructor of its datatype. */
  List<Expression> cases(String name) {
    Type declared = variable(name).type();
    Program program = env.draft().workspace().program();
    if (!(TypeRelations.of(program).underlying(declared) instanceof Type.Named named
        && program.type(named.id()) instanceof TypeDecl.Datatype datatype)) {
      throw new Inapplicable(name + " is not of a datatype");
    }
    return datatype.constructors().stream()
        .map(constructor -> Trees.expression(name + "." + constructor.name() + "?"))
        .toList();
  }

  private Variable variable(String name) {
    Env.Last last = env.last();
    int limit =
        last == null || !last.inBody()
            ? member.span().end()
            : env.draft().follow(last.place()).end();
    Declaration typed = typed(env.draft(), member.span());
    List<Variable> candidates = new ArrayList<>();
    if (typed != null) {
      new Walker() {
        @Override
        public void variable(Variable variable) {
          if (variable.name().equals(name) && variable.span().start() < limit) {
            candidates.add(variable);
          }
        }

        @Override
        public void expr(Expr e) {
          // What an expression binds is not in scope after it.
        }
      }.declaration(typed);
    }
    if (candidates.isEmpty()) {
      throw new Inapplicable("the type of " + name + " is not known");
    }
    return candidates.get(candidates.size() - 1);
  }

  /** A parameter keeps its type as it is written, synonyms and qualifiers included. */
  private String declaration(Variable variable) {
    String name = variable.name();
    for (Node node : Trees.all(member.signature())) {
      if (node instanceof Parameter parameter
          && Trees.use(node).equals(name)
          && variable.kind() != Variable.Kind.LOCAL) {
        return name + ": " + parameter.type().span().text();
      }
    }
    return name
        + ": "
        + TermWriter.print(
            variable.type(), env.draft().start().namesIn(env.draft().idNear(member), Set.of()));
  }

  /** The member's type parameters that some code or declarations mention. */
  List<TypeParam> typeParameters(List<Node> code) {
    Set<String> words = new HashSet<>();
    code.forEach(
        item ->
            Trees.all(item).stream()
                .map(Words::soleWord)
                .filter(Objects::nonNull)
                .forEach(words::add));
    return member.signature().typeParameters().stream()
        .filter(p -> words.contains(p.name().text()))
        .toList();
  }

  /** The conjuncts of the preconditions that share variables with some code, however indirectly. */
  List<Expression> preconditionsFor(List<Node> code) {
    List<Expression> conjuncts = new ArrayList<>();
    member
        .conditions(Spec.Kind.REQUIRES)
        .forEach(clause -> conjuncts.addAll(Trees.operands(clause, Operator.AND)));
    Set<String> relevant = new HashSet<>();
    code.forEach(item -> relevant.addAll(variables(item)));
    Predicate<Expression> needed =
        c -> variables(c).isEmpty() || !Collections.disjoint(variables(c), relevant);
    for (int round = 0; round < conjuncts.size(); round++) {
      conjuncts.stream()
          .filter(needed)
          .toList()
          .forEach(conjunct -> relevant.addAll(variables(conjunct)));
    }
    return conjuncts.stream().filter(needed).toList();
  }

  /** All members of the object count as the one variable {@code this}. */
  private Set<String> variables(Node code) {
    Set<String> own = member.variables();
    Set<String> fields = member.instanceMembers();
    Set<String> found = new HashSet<>();
    for (String name : Scopes.free(code)) {
      if (own.contains(name)) {
        found.add(name);
      } else if (name.equals("this") || fields.contains(name)) {
        found.add("this");
      }
    }
    return found;
  }
}
