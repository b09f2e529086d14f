package dtac.front.rules.objects;

import static java.util.Objects.requireNonNull;

import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import java.util.Map;

/** A field that nothing initializes has a type that is known to have a value. */
public final class Initializers extends Rule {
  public Initializers(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (inAbstractModule() || has("extern")) {
      return;
    }
    if (declaration instanceof Member.Field field
        && (field.receiverType() == null
            || !(owner() instanceof TypeDecl.ClassType type && type.isReference()))
        && lacksValue(field, field.type())) {
      error(
          field.span(),
          (field.receiverType() == null ? "static " : "")
              + (field.ghost() ? "ghost" : "non-ghost")
              + " const field '"
              + field.id().name()
              + "' of type '"
              + field.type()
              + "' (which "
              + (field.ghost() ? "may be empty" : "does not have a default compiled value")
              + ") must give a defining value");
    } else if (declaration instanceof TypeDecl.ClassType type
        && !type.isTrait()
        && !Construction.hasConstructor(program, type)) {
      fields(type);
    }
  }

  private void fields(TypeDecl.ClassType type) {
    for (Type ancestor : types.ancestors(type.self())) {
      Id owner = requireNonNull(ancestor.declaration());
      Map<Type.Parameter, Type> instance = program.instance(owner, ancestor.arguments());
      for (Id id : program.type(owner).members()) {
        if (program.member(id) instanceof Member.Field field
            && field.receiverType() != null
            && lacksValue(field, field.type().substitute(instance))) {
          error(
              type.span(),
              "class '"
                  + type.id().name()
                  + "' with fields without known initializers, like '"
                  + id.name()
                  + "' of type '"
                  + field.type().substitute(instance)
                  + "', must declare a constructor");
          return;
        }
      }
    }
  }

  private boolean lacksValue(Member.Field field, Type type) {
    return field.value() == null
        && !(field.ghost() ? traits.isNonempty(type) : traits.hasCompiledDefault(type));
  }
}
