package dtac.smt;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import dtac.ivl.Function;
import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Builds Z3's terms in one context. Symbols are numbered in order of use, because Z3's search
 * depends on names and renaming a variable should not change a verdict.
 */
final class Z3Terms {
  private final long context;

  /** One for all, so that a quantifier that occurs twice is instantiated once. */
  private final long quantifierId;

  private final Map<Sort, Long> sorts = new HashMap<>();
  private final Map<Function, Long> functions = new HashMap<>();
  private final Map<Term.Variable, Long> constants = new HashMap<>();

  /** Where each bound variable stands among all those around the present term. */
  private final Map<Term.Variable, Integer> positions = new HashMap<>();

  private int boundCount;
  private final List<Long> boundNames = new ArrayList<>();
  private IdentityHashMap<Term, Long> ground = new IdentityHashMap<>();

  /** The terms that mention bound variables, whose indices hold under one binder only. */
  private IdentityHashMap<Term, Long> scoped = new IdentityHashMap<>();

  private int boundUses;
  private int symbolCount;

  /**
   * Null unless quantifiers are to be told apart: for each under the shared id, that with its own.
   */
  private final @Nullable Map<Long, Long> identified;

  private final Map<String, Term.Quantifier> quantifiersById = new HashMap<>();

  Z3Terms(long context, boolean identifies) {
    this.identified = identifies ? new HashMap<>() : null;
    this.context = context;
    this.quantifierId = Native.mkStringSymbol(context, "q");
  }

  Map<String, Term.Quantifier> quantifiersById() {
    return quantifiersById;
  }

  long formula(Term formula) {
    ground = new IdentityHashMap<>();
    scoped = new IdentityHashMap<>(2);
    return term(formula);
  }

  long declaration(Term.Variable variable) {
    Long declaration = constants.get(variable);
    if (declaration == null) {
      declaration = Native.mkFuncDecl(context, newSymbol(), 0, new long[0], sort(variable.sort()));
      constants.put(variable, declaration);
    }
    return declaration;
  }

  /** A value of a model as a term; null for one that no literal stands for. */
  @Nullable Term literal(long value, Sort sort) {
    if (sort instanceof Sort.Named) {
      return new Term.Variable("value " + Native.getAstId(context, value), sort);
    }
    if (sort == Sort.Basic.BOOL) {
      int truth = Native.getBoolValue(context, value);
      return truth == 0 ? null : TermFactory.bool(truth > 0);
    }
    if (!Native.isNumeralAst(context, value)) {
      return null;
    }
    String[] parts = Native.getNumeralString(context, value).split("/", -1);
    if (sort != Sort.Basic.REAL) {
      return new Term.Whole(new BigInteger(parts[0]), sort);
    }
    Term numerator = new Term.Real(new BigDecimal(parts[0]));
    return parts.length == 1
        ? numerator
        : TermFactory.apply(
            Primitive.REAL_DIV, sort, numerator, new Term.Real(new BigDecimal(parts[1])));
  }

  private long term(Term term) {
    Long result = ground.get(term);
    if (result != null) {
      return result;
    }
    result = scoped.get(term);
    if (result != null) {
      boundUses++;
      return result;
    }
    int usesBefore = boundUses;
    long built = build(term);
    (boundUses == usesBefore ? ground : scoped).put(term, built);
    return built;
  }

  private long[] terms(List<Term> terms) {
    long[] results = new long[terms.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = term(terms.get(i));
    }
    return results;
  }

  private long build(Term term) {
    if (term instanceof Term.Apply apply) {
      long[] arguments = terms(apply.arguments());
      return apply.operator() instanceof Function function
          ? Native.mkApp(context, declaration(function), arguments.length, arguments)
          : builtin(apply, arguments);
    } else if (term instanceof Term.Variable variable) {
      Integer position = positions.get(variable);
      if (position == null) {
        return Native.mkApp(context, declaration(variable), 0, new long[0]);
      }
      boundUses++;
      return Native.mkBound(context, boundCount - 1 - position, sort(variable.sort()));
    } else if (term instanceof Term.Bool bool) {
      return bool.value() ? Native.mkTrue(context) : Native.mkFalse(context);
    } else if (term instanceof Term.Whole whole) {
      return Native.mkNumeral(context, whole.value().toString(), sort(whole.sort()));
    } else if (term instanceof Term.Real real) {
      return Native.mkNumeral(context, real.value().toPlainString(), sort(real.sort()));
    }
    return quantifier((Term.Quantifier) term);
  }

  private long builtin(Term.Apply apply, long[] all) {
    long a = all[0];
    long b = all[all.length - 1];
    return switch ((Primitive) apply.operator()) {
      case NOT -> Native.mkNot(context, a);
      case AND -> Native.mkAnd(context, all.length, all);
      case OR -> Native.mkOr(context, all.length, all);
      case IMPLIES -> Native.mkImplies(context, a, b);
      case EQ -> Native.mkEq(context, a, b);
      case ITE -> Native.mkIte(context, a, all[1], b);
      case LT -> Native.mkLt(context, a, b);
      case LE -> Native.mkLe(context, a, b);
      case ADD -> Native.mkAdd(context, all.length, all);
      case SUB -> Native.mkSub(context, all.length, all);
      case MUL -> Native.mkMul(context, all.length, all);
      case NEG -> Native.mkUnaryMinus(context, a);
      case DIV, REAL_DIV -> Native.mkDiv(context, a, b);
      case MOD -> Native.mkMod(context, a, b);
      case TO_REAL -> Native.mkInt2real(context, a);
      case FLOOR -> Native.mkReal2int(context, a);
      case BITS_ADD -> Native.mkBvadd(context, a, b);
      case BITS_SUB -> Native.mkBvsub(context, a, b);
      case BITS_MUL -> Native.mkBvmul(context, a, b);
      case BITS_DIV -> Native.mkBvudiv(context, a, b);
      case BITS_MOD -> Native.mkBvurem(context, a, b);
      case BITS_AND -> Native.mkBvand(context, a, b);
      case BITS_OR -> Native.mkBvor(context, a, b);
      case BITS_XOR -> Native.mkBvxor(context, a, b);
      case BITS_NOT -> Native.mkBvnot(context, a);
      case BITS_SHIFT_LEFT -> Native.mkBvshl(context, a, b);
      case BITS_SHIFT_RIGHT -> Native.mkBvlshr(context, a, b);
      case BITS_LT -> Native.mkBvult(context, a, b);
      case BITS_LE -> Native.mkBvule(context, a, b);
      case BITS_TO_INT -> Native.mkBv2int(context, a, false);
      case INT_TO_BITS -> Native.mkInt2bv(context, width(apply), a);
      case RESIZE_BITS -> {
        int growth = width(apply) - width(apply.arguments().get(0));
        yield growth > 0
            ? Native.mkZeroExt(context, growth, a)
            : Native.mkExtract(context, width(apply) - 1, 0, a);
      }
    };
  }

  private static int width(Term term) {
    return ((Sort.Bits) term.sort()).width();
  }

  private long quantifier(Term.Quantifier quantifier) {
    IdentityHashMap<Term, Long> outer = scoped;
    int outerCount = boundCount;
    Map<Term.Variable, Integer> hidden = new HashMap<>();
    scoped = new IdentityHashMap<>();
    for (Term.Variable variable : quantifier.variables()) {
      if (constants.containsKey(variable)) {
        throw new IllegalArgumentException("a quantifier binds the variable " + variable.name());
      }
      Integer earlier = positions.put(variable, boundCount++);
      if (earlier != null && earlier < outerCount) {
        hidden.put(variable, earlier);
      }
    }
    long[] patterns = new long[quantifier.triggers().size()];
    int count = 0;
    for (List<Term> trigger : quantifier.triggers()) {
      if (areApplications(trigger)) {
        patterns[count++] = Native.mkPattern(context, trigger.size(), terms(trigger));
      }
    }
    long body = term(quantifier.body());
    quantifier.variables().forEach(positions::remove);
    positions.putAll(hidden);
    boundCount = outerCount;
    scoped = outer;
    try {
      return bind(quantifier, Arrays.copyOf(patterns, count), body);
    } catch (Z3Exception invalidPattern) {
      // As when it reads text, Z3 is to go on without the patterns that it cannot use.
      long[] usable =
          Arrays.stream(patterns, 0, count).filter(p -> accepts(quantifier, p, body)).toArray();
      return bind(quantifier, usable, body);
    }
  }

  private static boolean areApplications(List<Term> trigger) {
    for (Term term : trigger) {
      if (!(term instanceof Term.Apply)) {
        return false;
      }
    }
    return !trigger.isEmpty();
  }

  private boolean accepts(Term.Quantifier quantifier, long pattern, long body) {
    try {
      return bind(quantifier, new long[] {pattern}, body, quantifierId) != 0;
    } catch (Z3Exception invalidPattern) {
      return false;
    }
  }

  private long bind(Term.Quantifier quantifier, long[] patterns, long body) {
    long shared = bind(quantifier, patterns, body, quantifierId);
    if (identified == null) {
      return shared;
    }
    return identified.computeIfAbsent(
        shared,
        key -> {
          String id = "q" + quantifiersById.size();
          quantifiersById.put(id, quantifier);
          return bind(quantifier, patterns, body, Native.mkStringSymbol(context, id));
        });
  }

  private long bind(Term.Quantifier quantifier, long[] patterns, long body, long id) {
    int count = quantifier.variables().size();
    long[] variableSorts = new long[count];
    long[] names = new long[count];
    for (int i = 0; i < count; i++) {
      if (i == boundNames.size()) {
        boundNames.add(Native.mkStringSymbol(context, "x" + i));
      }
      variableSorts[i] = sort(quantifier.variables().get(i).sort());
      names[i] = boundNames.get(i);
    }
    return Native.mkQuantifierEx(
        context,
        quantifier.universal(),
        quantifier.weight(),
        id,
        0,
        patterns.length,
        patterns,
        0,
        new long[0],
        count,
        variableSorts,
        names,
        body);
  }

  private long declaration(Function function) {
    Long declaration = functions.get(function);
    if (declaration == null) {
      long[] domain = new long[function.parameters().size()];
      for (int i = 0; i < domain.length; i++) {
        domain[i] = sort(function.parameters().get(i));
      }
      declaration =
          Native.mkFuncDecl(context, newSymbol(), domain.length, domain, sort(function.result()));
      functions.put(function, declaration);
    }
    return declaration;
  }

  private long sort(Sort sort) {
    Long result = sorts.get(sort);
    if (result == null) {
      if (sort instanceof Sort.Basic basic) {
        result =
            switch (basic) {
              case BOOL -> Native.mkBoolSort(context);
              case INT -> Native.mkIntSort(context);
              case REAL -> Native.mkRealSort(context);
            };
      } else if (sort instanceof Sort.Bits bits) {
        result = Native.mkBvSort(context, bits.width());
      } else {
        result = Native.mkUninterpretedSort(context, newSymbol());
      }
      sorts.put(sort, result);
    }
    return result;
  }

  private long newSymbol() {
    return Native.mkStringSymbol(context, "s" + symbolCount++);
  }
}
