package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.ONE;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.exists;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.List;

/** The theory of one sort of finite or infinite maps. */
public final class Maps implements Container {
  private final Prelude prelude;
  private final Theory theory;
  private final Type.MapOf type;
  private final Sort sort;
  private final String name;
  private final Term m;
  private final Term other;
  private final Term.Variable k;
  private final Term.Variable v;

  Maps(Prelude prelude, Type.MapOf type) {
    this.prelude = prelude;
    this.theory = prelude.theory;
    this.type = type;
    this.sort = prelude.types.sort(type);
    this.name = Types.key(sort);
    this.m = new Term.Variable("m", sort);
    this.other = new Term.Variable("other", sort);
    this.k = new Term.Variable("k", prelude.types.sort(type.key()));
    this.v = new Term.Variable("v", prelude.types.sort(type.value()));
    theory.once(
        name,
        () -> {
          stateConstruction();
          stateEquality();
        });
  }

  /** The theory of the sets of keys. */
  public Sets keySets() {
    return setsOf(type.key());
  }

  @Override
  public Term empty() {
    return Theory.function("Empty#" + name, sort).of();
  }

  @Override
  public Term contains(Term map, Term key) {
    return keySets().contains(keys(map), key);
  }

  @Override
  public Term size(Term map) {
    return keySets().size(keys(map));
  }

  @Override
  public Term equal(Term left, Term right) {
    return theory
        .function(Theory.Role.BARRED, "Equal#" + name, Sort.Basic.BOOL, sort, sort)
        .of(left, right);
  }

  public Term keys(Term map) {
    return Theory.function("Keys#" + name, keySets().sort, sort).of(map);
  }

  public Term get(Term map, Term key) {
    return Theory.function("At#" + name, v.sort(), sort, k.sort()).of(map, key);
  }

  public Term update(Term map, Term key, Term value) {
    return Theory.function("Update#" + name, sort, sort, k.sort(), v.sort()).of(map, key, value);
  }

  public Term merge(Term left, Term right) {
    return Theory.function("Merge#" + name, sort, sort, sort).of(left, right);
  }

  public Term remove(Term map, Term keys) {
    return Theory.function("Remove#" + name, sort, sort, keys.sort()).of(map, keys);
  }

  /** {@code map - keys}, where the keys are a finite set even if the map is infinite. */
  public Term remove(Term map, Sets sets, Term keys) {
    theory.once(
        "Remove#" + name,
        () -> {
          Term gone = new Term.Variable("gone", keys.sort());
          Term rest = remove(m, gone);
          if (type.finite()) {
            theory.axiom(
                "map.remove.keys", eq(keys(rest), sets.difference(keys(m), gone)), on(keys(rest)));
          } else {
            theory.axiom(
                "imap.remove.keys",
                eq(contains(rest, k), and(contains(m, k), not(sets.contains(gone, k)))),
                on(contains(rest, k)));
          }
          theory.axiom(
              "map.remove.at",
              implies(contains(rest, k), eq(get(rest, k), get(m, k))),
              on(get(rest, k)));
        });
    return remove(map, keys);
  }

  public Term values(Term map) {
    Sets sets = setsOf(type.value());
    Function values = Theory.function("Values#" + name, sets.sort, sort);
    theory.once(
        values.name(),
        () -> {
          Term all = values.of(m);
          Term held =
              exists(
                  List.of(k),
                  List.of(on(contains(m, k)), on(get(m, k))),
                  and(contains(m, k), eq(v, get(m, k))));
          theory.axiom("map.values", eq(sets.contains(all, v), held), on(sets.contains(all, v)));
          stateInhabited(sets, all);
          if (type.finite()) {
            theory.axiom(
                "map.values.size",
                le(sets.size(all), size(m)),
                on(sets.size(all)),
                on(all, size(m)));
          }
        });
    return values.of(map);
  }

  public Term items(Term map) {
    Type pair = Tuples.type(type.arguments());
    Sets sets = setsOf(pair);
    Function items = Theory.function("Items#" + name, sets.sort, sort);
    theory.once(
        items.name(),
        () -> {
          Term all = items.of(m);
          Term item = new Term.Variable("item", prelude.types.sort(pair));
          Term key = prelude.datatypes(pair).field("0", item);
          Term value = prelude.datatypes(pair).field("1", item);
          theory.axiom(
              "map.items",
              eq(sets.contains(all, item), and(contains(m, key), eq(get(m, key), value))),
              on(sets.contains(all, item)));
          stateInhabited(sets, all);
          if (type.finite()) {
            theory.axiom(
                "map.items.size",
                eq(sets.size(all), size(m)),
                on(sets.size(all)),
                on(all, size(m)));
          }
        });
    return items.of(map);
  }

  private Sets setsOf(Type element) {
    return prelude.sets(
        new Type.Collection(
            type.finite() ? Type.Collection.Kind.SET : Type.Collection.Kind.ISET, element));
  }

  private void stateInhabited(Sets sets, Term view) {
    Term some =
        exists(
            List.of(sets.x), List.of(on(sets.contains(view, sets.x))), sets.contains(view, sets.x));
    theory.axiom("map.inhabited", or(eq(m, empty()), some), on(view));
  }

  private void stateConstruction() {
    theory.axiom("map.empty", eq(keys(empty()), keySets().empty()), on(empty()));
    stateInhabited(keySets(), keys(m));
    Term at = new Term.Variable("at", k.sort());
    Term updated = update(m, at, v);
    theory.axiom(
        "map.update",
        ite(
            eq(k, at),
            and(contains(updated, k), eq(get(updated, k), v)),
            and(eq(contains(updated, k), contains(m, k)), eq(get(updated, k), get(m, k)))),
        on(contains(updated, k)),
        on(get(updated, k)));
    if (type.finite()) {
      theory.axiom(
          "map.update.size",
          ite(contains(m, at), eq(size(updated), size(m)), eq(size(updated), add(size(m), ONE))),
          on(size(updated)));
    }
    Term merged = merge(m, other);
    theory.axiom(
        "map.merge.keys",
        eq(keys(merged), keySets().union(keys(m), keys(other))),
        on(keys(merged)));
    theory.axiom(
        "map.merge.at",
        implies(
            contains(merged, k),
            ite(
                contains(other, k),
                eq(get(merged, k), get(other, k)),
                eq(get(merged, k), get(m, k)))),
        on(get(merged, k)));
  }

  private void stateEquality() {
    Term sameKeys =
        forall(
            List.of(k),
            List.of(on(contains(m, k)), on(contains(other, k))),
            eq(contains(m, k), contains(other, k)));
    Term sameValues =
        forall(
            List.of(k),
            List.of(on(contains(m, k)), on(get(m, k)), on(get(other, k))),
            implies(contains(m, k), eq(get(m, k), get(other, k))));
    Term equal = equal(m, other);
    theory.axiom(
        "map.equal",
        and(eq(equal, and(sameKeys, sameValues)), implies(equal, eq(m, other))),
        on(equal));
  }
}
