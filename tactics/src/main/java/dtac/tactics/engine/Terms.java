package dtac.tactics.engine;

import dtac.front.source.Span;
import dtac.tactics.code.Code;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Template;
import dtac.tactics.code.Value;
import dtac.tactics.edit.Routine;
import dtac.tactics.language.Fragment;
import dtac.tactics.language.Term;
import dtac.tactics.language.Words;
import java.util.List;

/** Evaluates terms in an attempt whose context variables are chosen. */
record Terms(Env env) {
  Value value(Term term) {
    if (term instanceof Term.Quote quote) {
      return limited(
          quote.code().span(),
          Template.of(quote.code(), name -> variable(quote.code(), name)).value());
    } else if (term instanceof Term.Rewrite rewrite) {
      return new Value.Rule(rewrite, env.scope().fixed());
    }
    Term.Apply apply = (Term.Apply) term;
    return limited(
        apply.span(),
        new Builtins(env, apply.arguments().stream().map(this::value).toList())
            .apply(apply.function()));
  }

  private Value limited(Span place, Value value) {
    if (value instanceof Code code) {
      long characters =
          code.items().stream().mapToLong(item -> StepLimits.length(item.span())).sum();
      StepLimits.limitCode(place, characters);
      env.pass().limits().countReading(characters);
    }
    return value;
  }

  Code code(Term term) {
    return value(term).code();
  }

  /** The items of all the terms, in one list. */
  Code list(List<Term> terms) {
    return Code.of(terms.stream().flatMap(term -> code(term).items().stream()).toList());
  }

  boolean isKnown(String name) {
    return env.scope().lookup(name) != null
        || Context.OF_GOAL.contains(name)
        || (name.equals(Context.MEMBER) && Context.member(env) != null);
  }

  /** The value of a variable in a fragment, where it may stand for a call. */
  Value variable(Fragment fragment, String name) {
    Term call = fragment.calls().get(name);
    return call != null ? value(call) : variable(name, fragment.span());
  }

  Value variable(String name, Span use) {
    Value value = env.scope().lookup(name);
    if (value != null) {
      return value;
    }
    if (Context.OF_GOAL.contains(name)) {
      return Context.ofGoal(name, env);
    }
    Routine member = name.equals(Context.MEMBER) ? Context.member(env) : null;
    if (member == null) {
      throw new Inapplicable(name + " has no value in `" + Words.oneLine(use.text()) + "`");
    }
    return member.code();
  }
}
