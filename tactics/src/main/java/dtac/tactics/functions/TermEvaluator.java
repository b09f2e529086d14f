package dtac.tactics.functions;

import dtac.front.source.Span;
import dtac.tactics.attempt.Context;
import dtac.tactics.attempt.Env;
import dtac.tactics.attempt.StepLimits;
import dtac.tactics.attempt.TacticClosure;
import dtac.tactics.code.Code;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.TacticValue;
import dtac.tactics.code.Template;
import dtac.tactics.edit.Routine;
import dtac.tactics.language.CodeTerm;
import dtac.tactics.language.Fragment;
import dtac.tactics.language.Words;
import java.util.List;

/** Evaluates terms in an attempt whose context variables are chosen. */
public record TermEvaluator(Env env) {
  public TacticValue value(CodeTerm term) {
    if (term instanceof CodeTerm.Quote quote) {
      return limited(
          quote.code().span(),
          Template.of(quote.code(), name -> variable(quote.code(), name)).value());
    } else if (term instanceof CodeTerm.Rewrite rewrite) {
      return new TacticValue.Rule(rewrite, env.scope().fixed());
    }
    if (term instanceof CodeTerm.Proof proof) {
      return new TacticClosure(proof, env.scope());
    }
    CodeTerm.Apply apply = (CodeTerm.Apply) term;
    return limited(
        apply.span(),
        new Builtins(env, apply.arguments().stream().map(this::value).toList())
            .apply(apply.function()));
  }

  private TacticValue limited(Span place, TacticValue value) {
    if (value instanceof Code code) {
      long characters =
          code.items().stream().mapToLong(item -> StepLimits.length(item.span())).sum();
      StepLimits.limitCode(place, characters);
      env.pass().limits().countReading(characters);
    }
    return value;
  }

  public Code code(CodeTerm term) {
    return value(term).code();
  }

  /** The items of all the terms, in one list. */
  public Code list(List<CodeTerm> terms) {
    return Code.of(terms.stream().flatMap(term -> code(term).items().stream()).toList());
  }

  public boolean isKnown(String name) {
    return env.scope().lookup(name) != null
        || Context.OF_GOAL.contains(name)
        || (name.equals(Context.MEMBER) && Context.member(env) != null);
  }

  /** The value of a variable in a fragment, where it may stand for a call. */
  public TacticValue variable(Fragment fragment, String name) {
    CodeTerm call = fragment.calls().get(name);
    return call != null ? value(call) : variable(name, fragment.span());
  }

  public TacticValue variable(String name, Span use) {
    TacticValue value = env.scope().lookup(name);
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
