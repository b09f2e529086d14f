package dtac.front.rules.forms;

import dtac.front.LanguageOptions.Switch;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.IteratorClass;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;

/** Where {@code {:print}} may stand and, under {@code --track-print-effects}, where it must. */
public final class PrintEffects extends Rule {
  private static final String PRINT = "print";

  public PrintEffects(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (!(declaration instanceof Member.Callable callable)) {
      return;
    }
    Attribute print = Attribute.find(callable.attributes(), PRINT);
    if (print != null) {
      placement(print, callable);
    }
    if (!options.has(Switch.TRACK_PRINT_EFFECTS)) {
      return;
    }
    if (callable instanceof Member.Function function && function.byMethod() != null) {
      byMethod(function.byMethod());
    } else if (callable instanceof Member.Method method && !method.ghost() && !prints(method)) {
      optional(method.body());
    }
  }

  private void placement(Attribute print, Member.Callable callable) {
    if (!print.arguments().isEmpty()) {
      error(print.span(), ":print attribute does not take any arguments");
    }
    if (callable instanceof Member.Function) {
      error(callable.span(), ":print attribute is not allowed on functions");
    } else if (callable.ghost()) {
      error(callable.span(), ":print attribute is not allowed on ghost methods");
    }
  }

  /** An iterator bears the attribute for its body. */
  private boolean prints(Member member) {
    Id owner = member.id().ownerType();
    Declaration marked =
        owner != null && IteratorClass.isBody(member) ? program.type(owner) : member;
    return Attribute.find(marked.attributes(), PRINT) != null;
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Print) {
      refuse(s, "use print statements", "use a print statement");
    } else if (s instanceof Stmt.Call call && prints(program.member(call.target().member()))) {
      refuse(s, "call a method with print effects", "call a method with print effects");
    }
    super.stmt(s);
  }

  private void refuse(Stmt s, String inFunction, String inMethod) {
    String kind = IteratorClass.isBody(declaration) ? "iterator" : Kinds.of(declaration);
    error(
        s.span(),
        declaration instanceof Member.Function
            ? "a function-by-method is not allowed to " + inFunction
            : "to " + inMethod + ", the enclosing " + kind + " must be marked with {:print}");
  }
}
