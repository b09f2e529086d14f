package dtac.front.lower.check.directives;

import dtac.front.LanguageOptions;
import dtac.front.analysis.Walker;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Under {@code --default-function-opacity autoRevealDependencies}, a declaration sees the bodies of
 * the functions that it depends on, if only that option makes them opaque.
 */
public final class AutoReveals extends Walker {
  private final Program program;
  private final Set<Id> reached = new LinkedHashSet<>();

  private AutoReveals(Program program) {
    this.program = program;
  }

  public static List<Id> of(Program program, LanguageOptions options, Declaration declaration) {
    if (options.opacity() != LanguageOptions.Opacity.AUTO_REVEAL_DEPENDENCIES) {
      return List.of();
    }
    AutoReveals search = new AutoReveals(program);
    search.declaration(declaration);
    if (declaration instanceof Member.Function function) {
      search.constraint(function.resultType());
    }
    int expanded = 0;
    for (int depth = 1; depth < depthOf(declaration) && expanded < search.reached.size(); depth++) {
      List<Id> newest = List.copyOf(search.reached).subList(expanded, search.reached.size());
      expanded = search.reached.size();
      newest.forEach(search::expand);
    }
    return depthOf(declaration) < 1
        ? List.of()
        : search.reached.stream().filter(search::isOpaqueByDefault).toList();
  }

  /** How many calls deep {@code {:autoRevealDependencies}} lets it look. */
  private static int depthOf(Declaration declaration) {
    Attribute attribute = Attribute.find(declaration.attributes(), "autoRevealDependencies");
    if (attribute != null
        && !attribute.arguments().isEmpty()
        && attribute.arguments().get(0) instanceof Expr.IntLiteral depth) {
      return depth.value().min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue();
    }
    return Attribute.isOff(declaration.attributes(), "autoRevealDependencies")
        ? 0
        : Integer.MAX_VALUE;
  }

  /** Another method's body is no part of what a proof may rest on. */
  private void expand(Id id) {
    Declaration used = program.declaration(id);
    if (used instanceof Member.Method method) {
      contract(method.contract());
    } else if (used instanceof Member.Function function) {
      contract(function.contract());
      optional(function.body());
    } else {
      declaration(used);
    }
  }

  private boolean isOpaqueByDefault(Id id) {
    return program.declaration(id) instanceof Member.Function function
        && function.opaque()
        && Attribute.isOn(function.attributes(), Member.Function.OPAQUE_BY_DEFAULT);
  }

  @Override
  public void target(Target target) {
    reached.add(target.member());
    super.target(target);
  }

  @Override
  public void variable(Variable variable) {
    constraint(variable.type());
  }

  @Override
  public void expr(Expr e) {
    constraint(e.type());
    super.expr(e);
  }

  private void constraint(Type type) {
    if (type instanceof Type.Named named
        && (named.kind() == Type.Named.Kind.SUBSET || named.kind() == Type.Named.Kind.NEWTYPE)) {
      reached.add(named.id());
    }
  }
}
