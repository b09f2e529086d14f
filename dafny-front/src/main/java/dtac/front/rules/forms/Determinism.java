package dtac.front.rules.forms;

import dtac.front.LanguageOptions.Switch;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.IteratorClass;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.TypeDecl;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Under {@code --enforce-determinism}, a member that is not ghost leaves nothing to chance. As in
 * Dafny, that goes for its ghost statements too.
 */
public final class Determinism extends Rule {
  public Determinism(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (!options.has(Switch.ENFORCE_DETERMINISM)) {
      return;
    }
    if (declaration instanceof Member.Function function && function.byMethod() != null) {
      byMethod(function.byMethod());
    } else if (declaration instanceof Member member && !member.ghost()) {
      super.check();
    } else if (declaration instanceof TypeDecl.ClassType type && !type.isTrait()) {
      initialState(type);
    }
  }

  private void initialState(TypeDecl.ClassType type) {
    List<Member> members = type.members().stream().map(program::member).toList();
    if (members.stream()
        .anyMatch(each -> Attribute.isOn(each.attributes(), IteratorClass.YIELDED))) {
      forbid(type.span(), "since yield parameters are initialized arbitrarily, iterators are");
    } else if (!has("extern")
        && members.stream().noneMatch(each -> is(Member.MethodKind.CONSTRUCTOR, each))
        && members.stream()
            .anyMatch(each -> each instanceof Member.Field field && field.value() == null)) {
      forbid(type.span(), "since fields are initialized arbitrarily, constructor-less classes are");
    }
  }

  @Override
  public void stmt(Stmt s) {
    String choice = choiceIn(s);
    if (choice != null) {
      forbid(s.span(), choice);
    }
    super.stmt(s);
  }

  private static @Nullable String choiceIn(Stmt s) {
    if (s instanceof Stmt.SuchThat) {
      return "assign-such-that statement";
    } else if (s instanceof Stmt.If branch && branch.guard() == null) {
      return "nondeterministic if statement";
    } else if (s instanceof Stmt.If branch && !branch.bindings().isEmpty()) {
      return "binding if statement";
    } else if (s instanceof Stmt.IfCase cases && cases.alternatives().size() > 1) {
      return "case-based if statement";
    } else if (s instanceof Stmt.While loop && loop.guard() == null) {
      return "nondeterministic loop";
    } else if (s instanceof Stmt.WhileCase) {
      return "case-based loop";
    }
    return s instanceof Stmt.Modify modify && modify.body() == null
        ? "modify statement without a body"
        : null;
  }

  @Override
  public void rhs(Rhs rhs) {
    if (rhs instanceof Rhs.Havoc) {
      forbid(rhs.span(), "nondeterministic assignment");
    }
    super.rhs(rhs);
  }

  private void forbid(Span span, String what) {
    error(span, what + " forbidden by the --enforce-determinism option");
  }
}
