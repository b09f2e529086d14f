package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.or;
import static java.util.Objects.requireNonNull;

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
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The theory of one sort of datatype values, or of one datatype that extends a trait. */
public final class Datatypes {
  private static final int WIDE = 32;

  private final Prelude prelude;
  private final Theory theory;
  private final Type.Named type;
  private final TypeDecl.Datatype declaration;
  private final Map<Type.Parameter, Type> instance;
  final Sort sort;
  private final String name;
  private final boolean wide;
  private final Map<String, TypeDecl.Constructor> byName = new HashMap<>();
  private final Map<String, List<TypeDecl.Constructor>> owners = new HashMap<>();
  private final Set<Function> updates = new LinkedHashSet<>();
  private final Set<Integer> positionsRead = new LinkedHashSet<>();

  Datatypes(Prelude prelude, Type.Named type) {
    this.prelude = prelude;
    this.theory = prelude.theory;
    this.type = type;
    this.declaration = (TypeDecl.Datatype) prelude.program.type(type.id());

    this.instance = prelude.program.instance(type.id(), type.arguments());
    this.sort = prelude.types.sort(type);
    this.name = Types.key(type);
    for (TypeDecl.Constructor constructor : constructors()) {
      byName.putIfAbsent(constructor.name(), constructor);
      for (Formal field : constructor.fields()) {
        owners
            .computeIfAbsent(field.variable().name(), unused -> new ArrayList<>(1))
            .add(constructor);
      }
    }
    this.wide = hasManyFields(declaration) && !declaration.coinductive() && !isHeir();
    if (!wide) {
      stateWhole();
    }
  }

  static boolean hasManyFields(TypeDecl.Datatype declaration) {
    return declaration.constructors().size() == 1
        && declaration.constructors().get(0).fields().size() > WIDE;
  }

  void stateIfWide() {
    if (wide) {
      stateWhole();
    }
  }

  private void stateWhole() {
    theory.onceForInstance(name, type.arguments(), this::state);
  }

  /**
   * Whether it is a record of so many fields that an update names only the one that it changes. The
   * axioms that name all come only with a term that does, or that asks for the constructor.
   */
  public boolean isWideRecord() {
    return wide;
  }

  /** A wide record with another value in one field. */
  public Term with(Term record, String field, Term value) {
    Function with =
        Theory.function(
            "With#" + name + "#" + Types.key(value.sort()),
            sort,
            sort,
            Sort.Basic.INT,
            value.sort());
    if (updates.add(with)) {
      theory.whenStated(name, () -> stateUpdateAsWhole(with));
      positionsRead.forEach(position -> stateUpdate(with, position));
    }
    return with.of(record, integer(position(constructors().get(0), field)), value);
  }

  /**
   * Makes two records with equal fields one value, as a function or a collection needs that is
   * given them.
   */
  private void stateUpdateAsWhole(Function with) {
    Term d = new Term.Variable("d", sort);
    Term updated =
        with.of(
            d,
            new Term.Variable("at", Sort.Basic.INT),
            new Term.Variable("v", with.parameters().get(2)));
    theory.axiom(
        "datatype.with.whole", and(hasConstructor(d), hasConstructor(updated)), on(updated));
  }

  private void stateUpdate(Function with, int position) {
    Term d = new Term.Variable("d", sort);
    Term at = new Term.Variable("at", Sort.Basic.INT);
    Term v = new Term.Variable("v", with.parameters().get(2));
    Function part = part(constructors().get(0), position);
    Term after = part.of(with.of(d, at, v));
    Term kept = eq(after, part.of(d));
    theory.axiom(
        "datatype.with",
        0,
        v.sort().equals(after.sort()) ? ite(eq(at, integer(position)), eq(after, v), kept) : kept,
        List.of(on(after)));
  }

  /** Has a wide record taken apart wherever a term about all of it occurs. */
  void takeApartOn(Term record, Term whole) {
    if (wide) {
      theory.axiom("datatype.cases", hasConstructor(record), on(whole));
    }
  }

  public List<TypeDecl.Constructor> constructors() {
    return declaration.constructors();
  }

  public TypeDecl.Constructor constructor(String constructor) {
    return requireNonNull(
        byName.get(constructor), () -> type + " has no constructor " + constructor);
  }

  /** The constructors that have all these fields. */
  public List<TypeDecl.Constructor> constructorsWith(List<String> fields) {
    return fields.isEmpty()
        ? constructors()
        : owners.getOrDefault(fields.get(0), List.of()).stream()
            .filter(
                constructor -> fields.size() == 1 || fieldNames(constructor).containsAll(fields))
            .toList();
  }

  private static int position(TypeDecl.Constructor constructor, String field) {
    int position = 0;
    while (!constructor.fields().get(position).variable().name().equals(field)) {
      position++;
    }
    return position;
  }

  public static List<String> fieldNames(TypeDecl.Constructor constructor) {
    return constructor.fields().stream().map(field -> field.variable().name()).toList();
  }

  public Term construct(String constructor, List<? extends Term> arguments) {
    stateIfWide();
    List<Sort> sorts = new ArrayList<>();
    arguments.forEach(argument -> sorts.add(argument.sort()));
    return new Function("Make#" + name + "#" + constructor, sorts, sort).of(arguments);
  }

  public Term is(String constructor, Term value) {
    stateIfWide();
    return Theory.function("Made#" + name + "#" + constructor, Sort.Basic.BOOL, sort).of(value);
  }

  /** A field by its name, which constructors may share. */
  public Term field(String field, Term value) {
    TypeDecl.Constructor owner = constructorsWith(List.of(field)).get(0);
    return field(owner, position(owner, field), value);
  }

  public Term field(TypeDecl.Constructor constructor, int position, Term value) {
    if (wide && positionsRead.add(position)) {
      updates.forEach(with -> stateUpdate(with, position));
    }
    return part(constructor, position).of(value);
  }

  private Function part(TypeDecl.Constructor constructor, int position) {
    Variable field = constructor.fields().get(position).variable();
    String label = field.name().startsWith("#") ? constructor.name() + field.name() : field.name();
    return Theory.function(
        "Part#" + name + "#" + label + (wide ? "#" + position : ""),
        prelude.types.sort(field.type().substitute(instance)),
        sort);
  }

  public Term equal(Term left, Term right) {
    stateIfWide();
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

  public boolean hasManyConstructors() {
    return constructors().size() > WIDE && !isHeir();
  }

  private Term hasConstructorByHalves(Term.Variable value) {
    TagTree.Leaf cases =
        (low, high) ->
            or(
                constructors().subList(low, high).stream()
                    .map(one -> is(one.name(), value))
                    .toList());
    return new TagTree(theory, name, List.of(value), tag(value), cases)
        .over(0, constructors().size());
  }

  /** The position of the constructor that made a value. */
  public Term tag(Term value) {
    return Theory.function("Tag#" + name, Sort.Basic.INT, sort).of(value);
  }

  private boolean isHeir() {
    return prelude.types.relations.isValueHeir(type);
  }

  /** A term whose presence tells the solver that some constructor made the value. */
  public Term hasSomeConstructor(Term value) {
    stateIfWide();
    return theory.function(Theory.Role.BARRED, "Some#" + name, Sort.Basic.BOOL, sort).of(value);
  }

  /** States that what is built from literals is a literal, for a function that computes on them. */
  public void spreadLiterals() {
    theory.onceForInstance(
        "Literals#" + name,
        type.arguments(),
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
    Term.Variable d = new Term.Variable("d", sort);
    Term e = new Term.Variable("e", sort);
    List<List<Term>> caseTriggers = new ArrayList<>();
    for (int i = 0; i < constructors().size(); i++) {
      TypeDecl.Constructor constructor = constructors().get(i);
      stateConstructor(constructor, integer(i), d);
      stateEquality(constructor, d, e);
      caseTriggers.add(on(is(constructor.name(), d)));
      if (constructors().size() == 1 && !wide) {
        for (int at = 0; at < constructor.fields().size(); at++) {
          caseTriggers.add(on(field(constructor, at, d)));
        }
      }
    }
    caseTriggers.add(on(hasSomeConstructor(d)));
    // Ranks also tell a value from its own parts.
    prelude.ranks.of(type, d);
    theory.axiom(
        "datatype.cases",
        1,
        hasManyConstructors() ? hasConstructorByHalves(d) : hasConstructor(d),
        caseTriggers);
    theory.axiom("datatype.equal", eq(equal(d, e), eq(d, e)), on(equal(d, e)));
  }

  private void stateConstructor(TypeDecl.Constructor constructor, Term number, Term d) {

    List<Term.Variable> variables = variables(constructor);
    Term made = construct(constructor.name(), variables);
    List<Term> facts = new ArrayList<>(List.of(eq(tag(made), number)));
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
            eq(test, eq(tag(d), number)),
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
