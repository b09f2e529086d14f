package dtac.front.term;

import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Pattern;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Names the bound variables of one term, and writes their declarations. */
final class BinderSyntax {
  private static final String WILDCARD = "_";

  private final MemberSyntax members;
  private final TypeSyntax types;
  private final Map<Variable, String> chosen = new HashMap<>();

  BinderSyntax(MemberSyntax members) {
    this.members = members;
    this.types = new TypeSyntax(members.names());
  }

  String name(Variable variable) {
    return chosen.getOrDefault(variable, variable.name());
  }

  /** Gives the variables of a binder names that hide nothing which is used under it. */
  void choose(List<Variable> variables, Expr scope) {
    Set<String> taken = new HashSet<>();
    Set<Variable> free = TermParts.free(scope);
    free.stream()
        .filter(other -> !variables.contains(other))
        .forEach(other -> taken.add(name(other)));
    Set<Variable> used = new HashSet<>();
    for (Expr part : TermParts.all(scope)) {
      String head = members.head(part);
      if (head != null) {
        taken.add(head);
      }
      if (part instanceof Expr.Var use) {
        used.add(use.variable());
      }
    }
    for (Variable variable : variables) {
      // The resolver's own variables have names that no program can spell.
      String name = variable.name().replaceFirst("^_+", "");
      if (name.isEmpty()) {
        name = used.contains(variable) ? "x" : WILDCARD;
      }
      while (!name.equals(WILDCARD) && !taken.add(name)) {
        name += "'";
      }
      chosen.put(variable, name);
    }
  }

  /** The declarations of named variables, with a range on the last. */
  List<Binder> declare(
      List<Variable> variables, Set<Variable> evident, @Nullable Expression range) {
    return IntStream.range(0, variables.size())
        .mapToObj(
            i -> {
              Variable variable = variables.get(i);
              return new Binder(
                  Span.NONE,
                  List.of(),
                  new Name(Span.NONE, name(variable)),
                  evident.contains(variable) ? null : type(variable),
                  null,
                  i == variables.size() - 1 ? range : null);
            })
        .toList();
  }

  private @Nullable TypeExpr type(Variable variable) {
    return types.canSpell(variable.type()) ? types.of(variable.type()) : null;
  }

  /** A pattern over named variables, for a value of a type if that is known. */
  CasePattern pattern(Pattern pattern, @Nullable Type source, Function<Expr, Expression> values) {
    if (pattern instanceof Pattern.Bind bind) {
      Variable variable = bind.variable();
      return new CasePattern.Id(
          Span.NONE,
          new Name(Span.NONE, name(variable)),
          variable.type().equals(source) ? null : type(variable));
    }
    if (pattern instanceof Pattern.Value value) {
      return new CasePattern.Literal(Span.NONE, values.apply(value.value()));
    }
    if (pattern instanceof Pattern.Or or) {
      return new CasePattern.Or(
          Span.NONE,
          or.alternatives().stream().map(each -> pattern(each, source, values)).toList());
    }
    Pattern.Constructor applied = (Pattern.Constructor) pattern;
    List<Formal> fields = fields(applied.type(), applied.name());
    Map<Type.Parameter, Type> instance =
        members.program().instance(applied.type().id(), applied.type().arguments());
    List<CasePattern> parts =
        IntStream.range(0, applied.arguments().size())
            .mapToObj(
                i ->
                    pattern(
                        applied.arguments().get(i),
                        fields.get(i).variable().type().substitute(instance),
                        values))
            .toList();
    Name name = new Name(Span.NONE, applied.name());
    return applied.name().equals(Tuples.CONSTRUCTOR)
        ? new CasePattern.Tuple(Span.NONE, parts)
        : parts.isEmpty()
            ? new CasePattern.Id(Span.NONE, name, null)
            : new CasePattern.Constructor(Span.NONE, name, parts);
  }

  List<Formal> fields(Type.Named datatype, String constructor) {
    return ((TypeDecl.Datatype) members.program().type(datatype.id()))
        .constructors().stream()
            .filter(each -> each.name().equals(constructor))
            .findFirst()
            .orElseThrow()
            .fields();
  }
}
