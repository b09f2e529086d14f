package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.lt;
import static dtac.ivl.TermFactory.within;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The well-founded order on datatype values and sequences: a part ranks below the whole. */
public final class Ranks {
  private final Prelude prelude;

  Ranks(Prelude prelude) {
    this.prelude = prelude;
  }

  public boolean isRanked(Type type) {
    return (prelude.types.isDatatype(type) && !prelude.types.isCodatatype(type))
        || prelude.types.is(Type.Collection.Kind.SEQ, type);
  }

  public Term of(Type type, Term value) {
    Type erased = prelude.types.theoryOf(type);
    // All that extend traits share one function, so that a part keeps its rank through a cast.
    Function rank =
        prelude.theory.function(
            Theory.Role.BARRED,
            "Rank#" + Types.key(prelude.types.erase(type)),
            Sort.Basic.INT,
            value.sort());
    if (isRanked(erased)) {
      prelude.theory.onceForInstance(
          "Rank#" + Types.key(erased),
          erased.arguments(),
          () -> {
            if (erased instanceof Type.Named named) {
              stateDatatype(named, rank);
            } else {
              stateSeq(erased, rank);
            }
          });
    }
    if (prelude.types.is(Type.Collection.Kind.SEQ, type)
        && prelude.types.isTraitValue(prelude.types.element(type))) {
      prelude.theory.once(rank.name() + ".element", () -> stateElement(type, rank));
    }
    return rank.of(value);
  }

  private void stateDatatype(Type.Named type, Function rank) {
    Datatypes datatypes = prelude.datatypes(type);
    Term record = new Term.Variable("d", prelude.types.sort(type));
    datatypes.takeApartOn(record, rank.of(record));
    Map<Type.Parameter, Type> instance = prelude.program.instance(type.id(), type.arguments());
    for (TypeDecl.Constructor constructor : datatypes.constructors()) {
      List<Term.Variable> fields = datatypes.variables(constructor);
      Term made = datatypes.construct(constructor.name(), fields);
      TypeParts.Property below =
          (part, value) ->
              isRanked(part)
                      || part instanceof Type.Parameter
                      || TypeRelations.isNamed(part, Type.Named.Kind.TRAIT)
                  ? lt(of(part, value), rank.of(made))
                  : TRUE;
      List<Term> facts = new ArrayList<>();
      for (int i = 0; i < fields.size(); i++) {
        Type part =
            prelude.types.base(constructor.fields().get(i).variable().type().substitute(instance));
        facts.add(below.of(part, fields.get(i)));
        if (isFiniteCollection(part)) {
          facts.add(
              TypeParts.ofElements(
                  prelude,
                  part,
                  fields.get(i),
                  (inner, value) ->
                      prelude.types.isDatatype(inner) || prelude.types.isTraitValue(inner)
                          ? below.of(prelude.types.base(inner), value)
                          : TRUE));
        }
      }
      prelude.theory.axiom("rank.datatype", and(facts), on(made));
    }
  }

  private static boolean isFiniteCollection(Type type) {
    return (type instanceof Type.Collection collection
            && collection.kind() != Type.Collection.Kind.ISET)
        || (type instanceof Type.MapOf map && map.finite());
  }

  private void stateSeq(Type type, Function rank) {
    Seqs seqs = prelude.seqs(type);
    Theory theory = prelude.theory;
    Term s = new Term.Variable("s", seqs.sort);
    Term i = new Term.Variable("i", Sort.Basic.INT);
    Term j = new Term.Variable("j", Sort.Basic.INT);
    Term back = rank.of(seqs.drop(s, i));
    theory.axiom(
        "rank.drop",
        implies(and(lt(ZERO, i), le(i, seqs.size(s))), lt(back, rank.of(s))),
        on(back));
    Term front = rank.of(seqs.take(s, i));
    theory.axiom("rank.take", implies(seqs.inRange(s, i), lt(front, rank.of(s))), on(front));
    Term gap = rank.of(seqs.concat(seqs.take(s, i), seqs.drop(s, j)));
    theory.axiom(
        "rank.gap",
        implies(and(within(ZERO, i, j), le(j, seqs.size(s))), lt(gap, rank.of(s))),
        on(gap));
    Type element = prelude.types.element(type);
    if (prelude.types.isDatatype(element) && isRanked(element)) {
      stateElement(type, rank);
    }
  }

  private void stateElement(Type type, Function rank) {
    Seqs seqs = prelude.seqs(type);
    Term s = new Term.Variable("s", seqs.sort);
    Term i = new Term.Variable("i", Sort.Basic.INT);
    Term part = of(prelude.types.element(type), seqs.index(s, i));
    prelude.theory.axiom(
        "rank.element", implies(seqs.inRange(s, i), lt(part, rank.of(s))), on(part));
  }
}
