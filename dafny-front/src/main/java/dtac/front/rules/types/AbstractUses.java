package dtac.front.rules.types;

import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Type;

/**
 * A compiled module rests on no constant that an abstract module has left without a value, unless
 * its type has one: otherwise the constant is an axiom that nobody wrote.
 */
public final class AbstractUses extends Rule {
  public AbstractUses(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (inAbstractModule()) {
      return;
    }
    for (Id used : graph.successors(declaration.id())) {
      if (isAbstract(used.module()) && reaches(used, this::mayHaveNoValue)) {
        error(
            declaration.span(),
            "a compiled module is not allowed to use an abstract module (%s) that leaves a constant of a possibly empty type without a value"
                .formatted(used.module()));
      }
    }
  }

  private boolean mayHaveNoValue(Declaration used) {
    return isAbstract(used.id().module())
        && used instanceof Member.Field field
        && !field.mutable()
        && field.value() == null
        && !(field.receiverType() instanceof Type.Reference)
        && !traits.isNonempty(field.type());
  }
}
