package dtac.front.resolve.signatures;

import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Problems;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out what each class and trait inherits, and which members override which. */
public final class Inheritance {
  private final Symbols symbols;
  private final Problems problems;
  private final Set<TypeSymbol> pending;
  private final List<TypeSymbol> path = new ArrayList<>();

  private Inheritance(Symbols symbols, List<TypeSymbol> fresh) {
    this.pending = new HashSet<>(fresh);
    this.symbols = symbols;
    this.problems = symbols.problems;
  }

  public static void resolve(Symbols symbols, List<TypeSymbol> fresh) {
    Inheritance inheritance = new Inheritance(symbols, fresh);
    fresh.forEach(inheritance::visit);
    if (!symbols.problems.any()) {
      for (TypeSymbol type : fresh) {
        inheritance.checkOneInstanceOfEachTrait(type);
        inheritance.checkMembersOfBase(type);
      }
    }
  }

  private void visit(TypeSymbol type) {
    if (path.contains(type)) {
      StringBuilder cycle = new StringBuilder();
      for (TypeSymbol trait : path.subList(path.indexOf(type), path.size())) {
        cycle.append(trait.id.name()).append(" -> ");
      }
      problems.error(
          type.syntax.span(), "trait definitions contain a cycle: " + cycle + type.id.name());
      return;
    }
    if (type.parents.isEmpty() || !pending.remove(type)) {
      return;
    }
    path.add(type);
    for (Type parent : type.parents) {
      TypeSymbol trait = Objects.requireNonNull(symbols.declarationOf(parent));
      visit(trait);
      List<String> names = new ArrayList<>(trait.inherited.keySet());
      names.addAll(trait.members.keySet());
      for (String name : names) {
        inherit(type, Objects.requireNonNull(trait.member(name)));
      }
    }
    path.remove(path.size() - 1);
    for (MemberSymbol inherited : type.inherited.values()) {
      MemberSymbol own = type.members.get(inherited.name());
      if (own != null) {
        override(own, inherited);
      }
    }
  }

  private void inherit(TypeSymbol type, MemberSymbol member) {
    MemberSymbol other = type.inherited.get(member.name());
    if (other == null || overrides(member, other)) {
      type.inherited.put(member.name(), member);
    } else if (!overrides(other, member)) {
      problems.error(
          type.syntax.span(),
          "%s '%s' inherits a member named '%s' from both traits '%s' and '%s'"
              .formatted(
                  type.kind.word,
                  type.id.name(),
                  member.name(),
                  other.id.owner(),
                  member.id.owner()));
    }
  }

  /** Whether the one is the other or overrides it, perhaps in several steps. */
  private static boolean overrides(MemberSymbol member, MemberSymbol original) {
    for (MemberSymbol step = member; step != null; step = step.overrides) {
      if (step.id.equals(original.id)) {
        return true;
      }
    }
    return false;
  }

  private void override(MemberSymbol own, MemberSymbol inherited) {
    String what = inherited.word() + " '" + own.name() + "'";
    String refusal =
        " is inherited from trait '"
            + inherited.id.owner()
            + "' and is not allowed to be re-declared";
    if (inherited.isStatic()) {
      problems.error(own.span, "static " + what + refusal);
    } else if (!inherited.isFunction() && !inherited.isMethod()) {
      problems.error(own.span, what + refusal);
    } else if (inherited.hasBody()) {
      problems.error(own.span, "fully defined " + what + refusal);
    } else if (own.isStatic()) {
      problems.error(own.span, "static member '" + own.name() + "'" + refusal);
    } else if (own.isFunction() != inherited.isFunction()
        || own.isMethod() != inherited.isMethod()
        || own.isConstructor()) {
      problems.error(
          own.span,
          "%s in '%s' can only be overridden by a %s (got %s)"
              .formatted(what, inherited.id.owner(), inherited.word(), own.word()));
    } else {
      own.overrides = inherited;
    }
  }

  /** A newtype has the members of its base, and cannot override them. */
  private void checkMembersOfBase(TypeSymbol type) {
    for (TypeSymbol base = type.kind == TypeSymbol.Kind.NEWTYPE ? baseOf(type) : null;
        base != null;
        base = baseOf(base)) {
      for (MemberSymbol own : type.members.values()) {
        if (base.member(own.name()) != null) {
          problems.error(
              own.span,
              "%s '%s' is inherited from '%s' and is not allowed to be re-declared"
                  .formatted(own.word(), own.name(), base.name));
        }
      }
    }
  }

  private @Nullable TypeSymbol baseOf(TypeSymbol type) {
    return type.base == null ? null : symbols.declarationOf(type.base);
  }

  private void checkOneInstanceOfEachTrait(TypeSymbol type) {
    if (type.parents.size() < 2) {
      return;
    }
    Map<Id, Type> seen = new HashMap<>();
    for (Type parent : type.parents) {
      for (Type ancestor : symbols.relations.ancestors(parent)) {
        Type other = seen.putIfAbsent(ancestor.declaration(), ancestor);
        if (other != null && !other.arguments().equals(ancestor.arguments())) {
          problems.error(
              type.syntax.span(),
              "duplicate trait parents with the same head type must also have the same type"
                  + " arguments; got %s and %s".formatted(other, ancestor));
        }
      }
    }
  }
}
