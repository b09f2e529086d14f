package dtac.front.rules.recursion;

import dtac.front.analysis.types.TypeTraits;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** No function is stored where it could find itself, and so recurse without a termination check. */
public final class Knots extends Rule {
  private static final String PURPOSE = "To prevent the creation of non-terminating functions, ";

  /** A declared type that has been searched, on one side of an arrow. */
  private record Visited(Id id, boolean leftOfArrow) {}

  public Knots(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (declaration instanceof Member.Method method) {
      optional(method.body());
    } else if (declaration instanceof Member.Function function && function.byMethod() != null) {
      byMethod(function.byMethod());
    }
  }

  /** The statements inside an expression cannot write the heap. */
  @Override
  public void expr(Expr e) {}

  @Override
  public void stmt(Stmt s) {
    List<Expr> targets = targets(s);
    for (int i = 0; i < targets.size(); i++) {
      if (!(targets.get(i) instanceof Expr.Var)) {
        store(s, targets.get(i), i);
      }
    }
    super.stmt(s);
  }

  private void store(Stmt s, Expr target, int position) {
    Type stored = target.type();
    if (s instanceof Stmt.Assign assign) {
      if (!(assign.values().get(position) instanceof Rhs.Value value)) {
        return;
      }
      stored = value.value().type();
    } else if (s instanceof Stmt.Call call
        && program.member(call.target().member()) instanceof Member.Method callee) {
      stored =
          callee
              .results()
              .get(position)
              .type()
              .substitute(program.instance(callee.id(), call.target().typeArguments()));
    }
    if (holdsReader(stored, new HashSet<>()) && holdsReader(target.type(), new HashSet<>())) {
      error(s.span(), PURPOSE + "storing functions with read effects into memory is disallowed");
    } else if (target instanceof Expr.Field use
        && program.member(use.target().member()) instanceof Member.Field field
        && !field.mutable()
        && owner() instanceof TypeDecl.ClassType self
        && takes(Set.copyOf(ancestorsOf(self.self())), stored, false, new HashSet<>())) {
      error(
          s.span(),
          PURPOSE
              + "storing functions into an object's fields that reads the object is disallowed");
    }
  }

  /** Whether a value of the type may itself hold a function that reads the heap. */
  private boolean holdsReader(Type type, Set<Id> seen) {
    if (type instanceof Type.Arrow arrow) {
      return arrow.kind() == Type.Arrow.Kind.GENERAL || holdsReader(arrow.result(), seen);
    } else if (type instanceof Type.Reference || type instanceof Type.Array) {
      return false;
    }
    List<Type> parts = new ArrayList<>(type.arguments());
    if (type instanceof Type.Named named && seen.add(named.id())) {
      parts.addAll(TypeTraits.parts(program.type(named.id())));
    }
    for (Type part : parts) {
      if (holdsReader(part, seen)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the type holds a function that can be given the object. Constants need no reads clause,
   * so such a function can fetch itself from its argument.
   */
  private boolean takes(Set<Id> self, Type type, boolean leftOfArrow, Set<Visited> seen) {
    if (type instanceof Type.Arrow arrow) {
      return arrow.parameters().stream().anyMatch(parameter -> takes(self, parameter, true, seen))
          || takes(self, arrow.result(), leftOfArrow, seen);
    }
    List<Type> parts = new ArrayList<>(type.arguments());
    if (type instanceof Type.Named named && seen.add(new Visited(named.id(), leftOfArrow))) {
      parts.addAll(TypeTraits.parts(program.type(named.id())));
    } else if (type instanceof Type.Reference reference && leftOfArrow) {
      if (reference.id().equals(Id.OBJECT) || self.contains(reference.id())) {
        return true;
      }
      if (seen.add(new Visited(reference.id(), true))) {
        parts.addAll(constants(reference));
      }
    }
    return parts.stream().anyMatch(part -> takes(self, part, leftOfArrow, seen));
  }

  private List<Type> constants(Type.Reference type) {
    List<Type> found = new ArrayList<>();
    for (Id ancestor : ancestorsOf(type)) {
      for (Id id : program.type(ancestor).members()) {
        if (program.member(id) instanceof Member.Field field && !field.mutable()) {
          found.add(field.type());
        }
      }
    }
    return found;
  }
}
