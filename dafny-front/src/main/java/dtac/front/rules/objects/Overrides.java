package dtac.front.rules.objects;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Attribute;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A class implements what its traits leave open, with the signatures that they declare. */
public final class Overrides extends Rule {
  public Overrides(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (declaration instanceof TypeDecl type && !type.parents().isEmpty()) {
      parents(type);
      if (!(type instanceof TypeDecl.ClassType declared && declared.isTrait())) {
        implementations(type);
      }
    } else if (declaration instanceof Member.Callable callable
        && callable.overrides() != null
        && program.member(callable.overrides()) instanceof Member.Callable original
        && sameKind(callable, original)) {
      signature(requireNonNull(owner()), callable, original);
    }
  }

  /** The call graph has no dispatch across modules, so termination there must be assumed. */
  private void parents(TypeDecl type) {
    for (Type parent : type.parents()) {
      Id id = requireNonNull(parent.declaration());
      if (!id.equals(Id.OBJECT)
          && !id.module().equals(type.id().module())
          && !Attribute.isOff(program.type(id).attributes(), "termination")
          && !has("AssumeCrossModuleTermination")) {
        String kind = Kinds.of(type);
        error(
            type.span(),
            kind
                + " '"
                + type.id().name()
                + "' is in a different module than trait '"
                + id
                + "'. A "
                + kind
                + " may only extend a trait in the same module, unless the parent trait is annotated with {:termination false} or the "
                + kind
                + " with @AssumeCrossModuleTermination.");
      }
    }
  }

  private void implementations(TypeDecl type) {
    Set<String> implemented = new HashSet<>();
    Map<String, Member.Callable> open = new LinkedHashMap<>();
    for (Id ancestor : ancestorsOf(type.self())) {
      for (Id id : program.type(ancestor).members()) {
        if (!ancestor.equals(type.id())
            && program.member(id) instanceof Member.Callable callable
            && callable.receiverType() != null
            && !hasBody(callable)
            && Attribute.find(callable.attributes(), "extern") == null) {
          open.putIfAbsent(id.name(), callable);
        } else {
          implemented.add(id.name());
        }
      }
    }
    open.keySet().removeAll(implemented);
    for (Member.Callable missing : open.values()) {
      error(
          type.span(),
          Kinds.of(type)
              + " '"
              + type.id().name()
              + "' does not implement trait "
              + Kinds.of(missing)
              + " '"
              + missing.id().owner()
              + "."
              + missing.id().name()
              + "'");
    }
  }

  private boolean sameKind(Member.Callable override, Member.Callable original) {
    String name = override.id().name();
    String trait = original.id().owner();
    if (override.flavour() != original.flavour()
        || (override instanceof Member.Function) != (original instanceof Member.Function)
        || (override instanceof Member.Method method && !is(method.kind(), original))) {
      refuse(
          Kinds.of(original)
              + " '"
              + name
              + "' in trait '"
              + trait
              + "' can only be overridden by a "
              + Kinds.of(original)
              + " (got "
              + Kinds.of(override)
              + ")");
    } else if (override.receiverType() == null) {
      refuse(
          "static "
              + Kinds.of(override)
              + " '"
              + name
              + "' is not allowed to override a member of trait '"
              + trait
              + "'");
    } else if (Ghosts.isGhostMember(override) != Ghosts.isGhostMember(original)) {
      refuse(
          "overridden "
              + Kinds.of(override)
              + " '"
              + name
              + "' in '"
              + override.id().owner()
              + "' has different ghost/compiled status than in trait '"
              + trait
              + "'");
    } else {
      return true;
    }
    return false;
  }

  private void signature(TypeDecl type, Member.Callable override, Member.Callable original) {
    String name = override.id().name();
    Type trait = types.ancestor(type.self(), requireNonNull(original.id().ownerType()));
    if (trait == null
        || !sameCount("type parameters", override.typeParameters(), original.typeParameters())) {
      return;
    }
    List<Type> arguments = new ArrayList<>(trait.arguments());
    for (TypeParameter parameter : override.typeParameters()) {
      arguments.add(parameter.type());
    }
    Map<Type.Parameter, Type> instance = program.instance(original.id(), arguments);
    for (int i = 0; i < override.typeParameters().size(); i++) {
      typeParameter(override.typeParameters().get(i), original.typeParameters().get(i), instance);
    }
    String role = override instanceof Member.Function ? "parameter" : "in-parameter";
    if (sameCount(role, override.parameters(), original.parameters())) {
      for (int i = 0; i < override.parameters().size(); i++) {
        Formal mine = override.parameters().get(i);
        Formal theirs = original.parameters().get(i);
        parameter(role, mine.variable(), theirs.variable(), instance);
        modifier(role, mine.variable(), "new", mine.isNew(), theirs.isNew());
        modifier(role, mine.variable(), "older", mine.isOlder(), theirs.isOlder());
      }
    }
    if (override instanceof Member.Function mine && original instanceof Member.Function theirs) {
      if (theirs.opaque()
          && !mine.opaque()
          && Attribute.find(theirs.attributes(), "opaque") == null
          && program.options(theirs.id().module()).opacity()
              == LanguageOptions.Opacity.TRANSPARENT) {
        refuse(
            "overridden function '"
                + name
                + "' must be 'opaque' since the member is 'opaque' in trait '"
                + theirs.id().owner()
                + "'");
      }
      Type expected = theirs.resultType().substitute(instance);
      if (!mine.resultType().equals(expected)) {
        refuse(
            "the result type of function '"
                + name
                + "' ("
                + mine.resultType()
                + ") differs from that in the overridden function ("
                + expected
                + ")");
      }
    } else if (override instanceof Member.Method mine && original instanceof Member.Method theirs) {
      method(mine, theirs, instance);
    }
  }

  private void method(
      Member.Method mine, Member.Method theirs, Map<Type.Parameter, Type> instance) {
    String name = mine.id().name();
    if (sameCount("out-parameter", mine.results(), theirs.results())) {
      for (int i = 0; i < mine.results().size(); i++) {
        parameter("out-parameter", mine.results().get(i), theirs.results().get(i), instance);
      }
    }
    if (mine.contract().decreases().unbounded() && !theirs.contract().decreases().unbounded()) {
      refuse(
          "not allowed to override a terminating method with a possibly non-terminating method ('"
              + name
              + "')");
    }
    if (has("print") && !Attribute.isOn(theirs.attributes(), "print")) {
      refuse(
          "not allowed to override a non-printing method with a possibly printing method ('"
              + name
              + "')");
    }
  }

  private void typeParameter(
      TypeParameter mine, TypeParameter theirs, Map<Type.Parameter, Type> instance) {
    if (!mine.type().name().equals(theirs.type().name())
        && !(mine.bounds().isEmpty() && theirs.bounds().isEmpty())) {
      error(
          mine.span(), "a type parameter with bounds is not allowed to be renamed in an override");
    }
    String prefix = "type parameter '" + mine.type() + "' is not allowed to change ";
    for (TypeParameter.Characteristic c : TypeParameter.Characteristic.values()) {
      if (mine.characteristics().contains(c) != theirs.characteristics().contains(c)) {
        error(
            mine.span(),
            prefix
                + switch (c) {
                  case EQUALITY -> "the requirement of supporting equality";
                  case AUTO_INIT -> "the requirement of supporting auto-initialization";
                  case NONEMPTY -> "the requirement of being nonempty";
                  case NO_REFERENCES -> "the no-reference-type requirement";
                });
        return;
      }
    }
    if (!mine.bounds().equals(theirs.bounds().stream().map(b -> b.substitute(instance)).toList())) {
      error(mine.span(), prefix + "its type bounds");
    }
  }

  private void parameter(
      String role, Variable mine, Variable theirs, Map<Type.Parameter, Type> instance) {
    modifier(role, mine, "ghost", mine.ghost(), theirs.ghost());
    Type expected = theirs.type().substitute(instance);
    if (!mine.type().equals(expected)) {
      error(
          mine.span(),
          "the type of "
              + role
              + " '"
              + mine.name()
              + "' is different from the type of the corresponding "
              + role
              + " in trait "
              + noun()
              + " ('"
              + mine.type()
              + "' instead of '"
              + expected
              + "')");
    }
  }

  private void modifier(String role, Variable variable, String modifier, boolean is, boolean was) {
    if (is != was) {
      error(
          variable.span(),
          role
              + " '"
              + variable.name()
              + "' of "
              + noun()
              + " "
              + declaration.id().name()
              + " cannot be changed, compared to in the overridden "
              + noun()
              + ", from "
              + (was ? "" : "non-")
              + modifier
              + " to "
              + (is ? "" : "non-")
              + modifier);
    }
  }

  private boolean sameCount(String what, List<?> mine, List<?> theirs) {
    if (mine.size() != theirs.size()) {
      refuse(
          noun()
              + " '"
              + declaration.id().name()
              + "' is declared with a different number of "
              + what
              + " ("
              + mine.size()
              + " instead of "
              + theirs.size()
              + ") than in the overridden "
              + noun());
    }
    return mine.size() == theirs.size();
  }

  private String noun() {
    return declaration instanceof Member.Function ? "function" : "method";
  }

  private void refuse(String message) {
    error(declaration.span(), message);
  }
}
