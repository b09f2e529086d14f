package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;

import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Lifts a property of values to the collections and datatypes that hold them. */
final class TypeParts {
  /** A property that depends on a value's type. */
  interface Property {
    Term of(Type type, Term value);
  }

  private TypeParts() {}

  /** The types of what a collection or datatype value holds directly; none for other types. */
  static List<Type> typesOf(Prelude prelude, Type type) {
    if (type instanceof Type.Collection || type instanceof Type.MapOf) {
      return type.arguments();
    }
    List<Type> parts = new ArrayList<>();
    if (type instanceof Type.Named named
        && prelude.program.type(named.id()) instanceof TypeDecl.Datatype datatype) {
      Map<Type.Parameter, Type> instance = prelude.program.instance(named.id(), named.arguments());
      for (TypeDecl.Constructor constructor : datatype.constructors()) {
        constructor
            .fields()
            .forEach(field -> parts.add(field.variable().type().substitute(instance)));
      }
    }
    return parts;
  }

  /**
   * States that a collection or datatype value has the property exactly if all that it holds do.
   */
  static void define(Prelude prelude, String name, Type type, Property property) {
    if (type instanceof Type.Named named) {
      Datatypes datatypes = prelude.datatypes(type);
      Map<Type.Parameter, Type> instance = prelude.program.instance(named.id(), named.arguments());
      for (TypeDecl.Constructor constructor : datatypes.constructors()) {
        List<Term.Variable> fields = datatypes.variables(constructor);
        List<Term> each = new ArrayList<>();
        for (int i = 0; i < fields.size(); i++) {
          each.add(
              property.of(
                  constructor.fields().get(i).variable().type().substitute(instance),
                  fields.get(i)));
        }
        Term made = datatypes.construct(constructor.name(), fields);
        Term whole = property.of(type, made);
        // The class of an heir's value must be known wherever it is made, as a cast asks nothing.
        boolean decidesClass =
            whole instanceof Term.Apply apply
                && apply.arguments().size() == 1
                && prelude.types.relations.isValueHeir(type);
        prelude.theory.axiom(name, eq(whole, and(each)), on(decidesClass ? made : whole));
      }
      if (datatypes.isWideRecord()) {
        Term record = new Term.Variable("d", prelude.types.sort(type));
        datatypes.takeApartOn(record, property.of(type, record));
      }
    } else {
      Term collection = new Term.Variable("c", prelude.types.sort(type));
      Term whole = property.of(type, collection);
      prelude.theory.axiom(
          name, eq(whole, ofElements(prelude, type, collection, property)), on(whole));
    }
  }

  /** That every element of a collection, and every value of a map, has the property. */
  static Term ofElements(Prelude prelude, Type type, Term collection, Property property) {
    Type element = prelude.types.element(type);
    if (prelude.types.is(Type.Collection.Kind.SEQ, type)) {
      Seqs seqs = prelude.seqs(type);
      Term.Variable i = new Term.Variable("i", Sort.Basic.INT);
      Term at = seqs.index(collection, i);
      return forall(
          List.of(i),
          List.of(on(at)),
          implies(seqs.inRange(collection, i), property.of(element, at)));
    }
    Container container = prelude.container(type);
    Term.Variable x = new Term.Variable("x", prelude.types.sort(element));
    List<List<Term>> triggers = new ArrayList<>(List.of(on(container.probe(collection, x))));
    Term holds = property.of(element, x);
    if (type instanceof Type.MapOf map) {
      Term value = prelude.maps(type).get(collection, x);
      triggers.add(on(value));
      holds = and(holds, property.of(map.value(), value));
    }
    return forall(List.of(x), triggers, implies(container.contains(collection, x), holds));
  }
}
