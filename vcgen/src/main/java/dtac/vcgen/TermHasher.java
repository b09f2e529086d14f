package dtac.vcgen;

import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Hashes terms without regard to the names of bound variables. */
abstract class TermHasher {
  private IdentityHashMap<Term, Hash> done = new IdentityHashMap<>();
  private Map<Term.Variable, Hash> bound = Map.of();
  private int boundCount;
  private final Map<Function, Hash> heads;

  /** The map keeps the hash of each function's name from one hasher to the next. */
  TermHasher(Map<Function, Hash> heads) {
    this.heads = heads;
  }

  protected abstract Hash free(Term.Variable variable);

  protected abstract void noteUse(Function function);

  final Hash hash(Term term) {
    if (term.size() < Term.LARGE) {
      return compute(term);
    }
    Hash result = done.get(term);
    if (result == null) {
      result = compute(term);
      done.put(term, result);
    }
    return result;
  }

  private Hash compute(Term term) {
    if (term instanceof Term.Variable variable) {
      Hash identity = bound.get(variable);
      return start(1, term).then(identity == null ? free(variable) : identity);
    } else if (term instanceof Term.Apply apply) {
      if (apply.operator() instanceof Function function) {
        noteUse(function);
        Hash head = heads.get(function);
        if (head == null) {
          head = start(2, term).then(function.name());
          heads.put(function, head);
        }
        return all(head, apply.arguments());
      }
      return all(start(3, term).then(((Primitive) apply.operator()).name()), apply.arguments());
    } else if (term instanceof Term.Bool bool) {
      return start(4, term).then(bool.value() ? 1 : 0);
    } else if (term instanceof Term.Whole whole) {
      return start(5, term).then(whole.value().toString());
    } else if (term instanceof Term.Real real) {
      return start(6, term).then(real.value().stripTrailingZeros().toString());
    }
    return quantifier((Term.Quantifier) term);
  }

  private Hash quantifier(Term.Quantifier quantifier) {
    IdentityHashMap<Term, Hash> outerDone = done;
    Map<Term.Variable, Hash> outerBound = bound;
    done = new IdentityHashMap<>();
    bound = new HashMap<>(outerBound);
    Hash result = start(quantifier.universal() ? 7 : 8, quantifier).then(quantifier.weight());
    for (Term.Variable variable : quantifier.variables()) {
      bound.put(variable, Hash.EMPTY.then(boundCount++));
      result = result.then(start(1, variable));
    }
    for (List<Term> trigger : quantifier.triggers()) {
      result = all(result, trigger);
    }
    result = result.then(hash(quantifier.body()));
    boundCount -= quantifier.variables().size();
    bound = outerBound;
    done = outerDone;
    return result;
  }

  private Hash all(Hash prefix, List<Term> terms) {
    Hash result = prefix.then(terms.size());
    for (Term term : terms) {
      result = result.then(hash(term));
    }
    return result;
  }

  private static Hash start(int form, Term term) {
    Hash result = Hash.EMPTY.then(-form);
    if (term.sort() instanceof Sort.Basic basic) {
      return result.then(-1 - basic.name().charAt(0));
    } else if (term.sort() instanceof Sort.Bits bits) {
      return result.then(-1).then(bits.width());
    }
    return result.then(((Sort.Named) term.sort()).name());
  }
}
