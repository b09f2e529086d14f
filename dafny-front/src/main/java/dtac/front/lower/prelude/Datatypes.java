package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.or;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Formal;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The theory of one sort of datatype values, or of one datatype that extends a trait. */
public final class Datatypes {
  private final Prelude prelude;
  private final Theory theory;
  private final Type.Named type;
  private final TypeDecl.Datatype declaration;
  private final Map<Type.Parameter, Type> instance;
  private final Sort sort;
  private final String name;

  Datatypes(Prelude prelude, Type.Named type) {
    this.prelude = prelude;
    this.theory = prelude.theory;
    this.type = type;
    this.declaration = (TypeDecl.Datatype) prelude.program.type(type.id());

    this.instance = prelude.program.instance(type.id(), type.arguments());
    this.sort = prelude.types.sort(type);
    this.name = Types.key(type);
    if (!Types.tooDeep(type.arguments())) {
      theory.once(name, this::state);
    }
  }

  public List<TypeDecl.Constructor> constructors() {
    return declaration.constructors();
  }

  public TypeDecl.Constructor constructor(String constructor) {
    for (TypeDecl.Constructor candidate : constructors()) {
      if (candidate.name().equals(constructor)) {
        return candidate;
      }
    }
    throw new IllegalArgumentException(type + " has no constructor " + constructor);
  }

  /** The constructors that have all these fields. */
  public List<TypeDecl.Constructor> constructorsWith(List<String> fields) {
    return constructors().stream()
        .filter(constructor -> fieldNames(constructor).containsAll(fields))
        .toList();
  }

  public static List<String> fieldNames(TypeDecl.Constructor constructor) {
    return constructor.fields().stream().map(field -> field.variable().name()).toList();
  }

  public Term construct(String constructor, List<? extends Term> arguments) {
    List<Sort> sorts = new ArrayList<>();
    arguments.forEach(argument -> sorts.add(argument.sort()));
    return new Function("Make#" + name + "#" + constructor, sorts, sort).of(arguments);
  }

  public Term is(String constructor, Term value) {
    return Theory.function("Made#" + name + "#" + constructor, Sort.Basic.BOOL, sort).of(value);
  }

  /** A field by its name, which constructors may share. */
  public Term field(String field, Term value) {
    TypeDecl.Constructor owner = constructorsWith(List.of(field)).get(0);
    return field(owner, fieldNames(owner).indexOf(field), value);
  }

  public Term field(TypeDecl.Constructor constructor, int position, Term value) {
    Variable field = constructor.fields().get(position).variable();
    String label = field.name().startsWith("#") ? constructor.name() + field.name() : field.name();
    return Theory.function(
            "Part#" + name + "#" + label,
            prelude.types.sort(field.type().substitute(instance)),
            sort)
        .of(value);
  }

  public Term equal(Term left, Term right) {
    return theory
        .function(Theory.Role.BARRED, "Equal#" + name, Sort.Basic.BOOL, sort, sort)
        .of(left, right);
  }

  /**
   * That some constructor made the value, if it is of this datatype. It is always true, but the
   * solver is told only on demand.
   */
  public Term hasConstructor(Term value) {
    List<Term> cases = new ArrayList<>();
    constructors().forEach(constructor -> cases.add(is(constructor.name(), value)));
    return isHeir() ? implies(prelude.membership.of(type, value), or(cases)) : or(cases);
  }

  private boolean isHeir() {
    return prelude.types.relations.isValueHeir(type);
  }

  /** A term whose presence tells the solver that some constructor made the value. */
  public Term hasSomeConstructor(Term value) {
    return theory.function(Theory.Role.BARRED, "Some#" + name, Sort.Basic.BOOL, sort).of(value);
  }

  /** States that what is built from literals is a literal, for a function that computes on them. */
  public void spreadLiterals() {
    if (Types.tooDeep(type.arguments())) {
      return;
    }
    theory.once(
        "Literals#" + name,
        () -> {
          for (TypeDecl.Constructor constructor : constructors()) {
            List<Term.Variable> fields = variables(constructor);
            Term made =
                construct(constructor.name(), fields.stream().map(prelude.literals::mark).toList());
            theory.axiom(
                "datatype.literal",
                eq(made, prelude.literals.mark(construct(constructor.name(), fields))),
                on(made));
          }
          TypeParts.typesOf(prelude, type).stream()
              .filter(prelude.types::isDatatype)
              .forEach(part -> prelude.datatypes(part).spreadLiterals());
        });
  }

  /** A variable for each field of a constructor. */
  List<Term.Variable> variables(TypeDecl.Constructor constructor) {
    List<Term.Variable> variables = new ArrayList<>();
    for (Formal field : constructor.fields()) {
      variables.add(
          new Term.Variable(
              "a" + variables.size(),
              prelude.types.sort(field.variable().type().substitute(instance))));
    }
    return variables;
  }

  private void state() {
    Term d = new Term.Variable("d", sort);
    Term e = new Term.Variable("e", sort);
    List<List<Term>> caseTriggers = new ArrayList<>();
    for (int i = 0; i < constructors().size(); i++) {
      TypeDecl.Constructor constructor = constructors().get(i);
      stateConstructor(constructor, integer(i), d);
      stateEquality(constructor, d, e);
      caseTriggers.add(on(is(constructor.name(), d)));
      if (constructors().size() == 1) {
        for (int at = 0; at < constructor.fields().size(); at++) {
          caseTriggers.add(on(field(constructor, at, d)));
        }
      }
    }
    caseTriggers.add(on(hasSomeConstructor(d)));
    // Ranks also tell a value from its own parts.
    prelude.ranks.of(type, d);
    theory.axiom("datatype.cases", 1, hasConstructor(d), caseTriggers);
    theory.axiom("datatype.equal", eq(equal(d, e), eq(d, e)), on(equal(d, e)));
  }

  private void stateConstructor(TypeDecl.Constructor constructor, Term number, Term d) {
    Function tag = Theory.function("Tag#" + name, Sort.Basic.INT, sort);
    List<Term.Variable> variables = variables(constructor);
    Term made = construct(constructor.name(), variables);
    List<Term> facts = new ArrayList<>(List.of(eq(tag.of(made), number)));
    List<Term> parts = new ArrayList<>();
    for (int i = 0; i < variables.size(); i++) {
      facts.add(eq(field(constructor, i, made), variables.get(i)));
      parts.add(field(constructor, i, d));
    }
    theory.axiom("datatype.make", and(facts), on(made));
    Term test = is(constructor.name(), d);
    theory.axiom(
        "datatype.test",
        and(
            eq(test, eq(tag.of(d), number)),
            implies(test, eq(d, construct(constructor.name(), parts)))),
        on(test));
  }

  private void stateEquality(TypeDecl.Constructor constructor, Term d, Term e) {
    List<Term> same = new ArrayList<>();
    for (int i = 0; i < constructor.fields().size(); i++) {
      Type part = constructor.fields().get(i).variable().type().substitute(instance);
      Term mine = field(constructor, i, d);
      Term theirs = field(constructor, i, e);
      // Comparing an infinite value part by part would never end.
      boolean endless = declaration.coinductive() && prelude.types.isDatatype(part);
      same.add(endless ? eq(mine, theirs) : prelude.equal(part, mine, theirs));
    }
    // Among several constructors, the test that finds a value's own also tells what the value is.
    if (same.isEmpty() && constructors().size() > 1) {
      return;
    }
    Term left = is(constructor.name(), d);
    Term right = is(constructor.name(), e);
    Term formula = implies(and(left, right), eq(equal(d, e), and(same)));
    if (constructors().size() == 1) {
      theory.axiom("datatype.equal.parts", formula, on(equal(d, e)));
    } else {
      theory.axiom("datatype.equal.parts", formula, on(equal(d, e), left), on(equal(d, e), right));
    }
  }
}
