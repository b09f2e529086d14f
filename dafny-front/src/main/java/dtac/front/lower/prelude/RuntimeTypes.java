package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The class of an object, which tells objects of different types apart. */
public final class RuntimeTypes {
  private static final Sort TYPE = new Sort.Named("Type");

  private final Theory theory;
  private final Types types;
  private final Program program;
  private final List<Type> heirs = new ArrayList<>();
  private final List<Consumer<Type>> listeners = new ArrayList<>();

  RuntimeTypes(Theory theory, Types types, Program program) {
    this.theory = theory;
    this.types = types;
    this.program = program;
  }

  /** That an object, which is not null, belongs to a class, a trait, an array type or an heir. */
  public Term isInstance(Type type, Term object) {
    return includes(
        TypeRelations.withNullable(type, true),
        theory.function(Theory.Role.BARRED, "ClassOf", TYPE, Types.REFERENCE).of(object));
  }

  private Term includes(Type type, Term runtimeType) {
    if (type.equals(Types.OBJECT)) {
      return TRUE;
    }
    // The test for a class with traits is a function, so that it can trigger its overrides.
    if (!isTrait(type) && !isHeir(type)) {
      return eq(runtimeType, constant(type));
    }
    Function extension =
        theory.function(Theory.Role.BARRED, "Extends#" + Types.key(type), Sort.Basic.BOOL, TYPE);
    theory.once(
        extension.name(),
        () -> {
          Term t = new Term.Variable("t", TYPE);
          theory.axiom(
              "trait.parents",
              isTrait(type)
                  ? implies(extension.of(t), inTraitsAbove(type, t))
                  : eq(extension.of(t), eq(t, constant(type))),
              on(extension.of(t)));
          if (isHeir(type) && !Types.tooDeep(type.arguments())) {
            heirs.add(type);
            listeners.forEach(listener -> listener.accept(type));
          }
        });
    return extension.of(runtimeType);
  }

  /** Tells of each type that extends a trait and that the unit mentions, now or later. */
  public void forEachHeir(Consumer<Type> listener) {
    listeners.add(listener);
    heirs.forEach(listener);
  }

  private boolean isHeir(Type type) {
    return type.declaration() != null && !types.relations.parents(type).isEmpty();
  }

  /** Whether its values may be of several classes, as those of an abstract type may. */
  private boolean isTrait(Type type) {
    Id id = type.declaration();
    return id != null
        && (program.type(id) instanceof TypeDecl.AbstractType
            || (program.type(id) instanceof TypeDecl.ClassType declared && declared.isTrait()));
  }

  private Term inTraitsAbove(Type type, Term runtimeType) {
    List<Term> facts = new ArrayList<>();
    for (Type ancestor : types.ancestors(type)) {
      if (!ancestor.equals(type)) {
        facts.add(includes(ancestor, runtimeType));
      }
    }
    return and(facts);
  }

  private Term constant(Type type) {
    String name = "Type#" + Types.key(type);
    Term constant = Theory.function(name, TYPE).of();
    // A type parameter or an abstract type may be any other type, so nothing is said of it.
    boolean open =
        type instanceof Type.Parameter
            || (type instanceof Type.Named named && named.kind() == Type.Named.Kind.ABSTRACT);
    if (!open) {
      theory.once(name, () -> describe(type, constant));
    }
    return constant;
  }

  private void describe(Type type, Term constant) {
    List<Term> facts = new ArrayList<>();
    facts.add(
        eq(
            Theory.function("TypeTag", Sort.Basic.INT, TYPE).of(constant),
            Theory.tag(Types.head(type))));
    for (int i = 0; i < type.arguments().size(); i++) {
      facts.add(
          eq(
              Theory.function("TypeArgument#" + i, TYPE, TYPE).of(constant),
              constant(type.arguments().get(i))));
    }
    if ((type instanceof Type.Reference reference && reference.nullable())
        || types.relations.isValueHeir(type)) {
      facts.add(inTraitsAbove(type, constant));
    }
    theory.axiom("type", and(facts), on(constant));
  }
}
