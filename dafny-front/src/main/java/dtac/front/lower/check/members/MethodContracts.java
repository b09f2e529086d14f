package dtac.front.lower.check.members;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.not;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.effects.ReadEffects;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.wellformed.FrameChecks;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.expr.functions.Prefixes;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.prelude.Prelude;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Contract;
import dtac.front.typed.Member;
import dtac.ivl.Term;

/** Verifies that the contract of a method, lemma or constructor is well-formed. */
public final class MethodContracts {
  private final Prelude prelude;
  private final VariableNames names;
  private final ExpressionChecker checker;
  private final Frames frameSets;
  private final CodeBuilder code;
  private final HeapChanges heapChanges;
  private final SpecFormulas formulas;
  private final FrameChecks frameChecks;
  private final ReadEffects readEffects;
  private final Entry entry;

  public MethodContracts(
      Prelude prelude,
      VariableNames names,
      ExpressionChecker checker,
      Frames frameSets,
      CodeBuilder code,
      HeapChanges heapChanges,
      SpecFormulas formulas,
      FrameChecks frameChecks,
      ReadEffects readEffects,
      Entry entry) {
    this.prelude = prelude;
    this.names = names;
    this.checker = checker;
    this.frameSets = frameSets;
    this.code = code;
    this.heapChanges = heapChanges;
    this.formulas = formulas;
    this.frameChecks = frameChecks;
    this.readEffects = readEffects;
    this.entry = entry;
  }

  public void check(Callee own) {
    Member.Method method = (Member.Method) own.member();
    Contract contract = method.contract();
    Environment env = own.env();
    CheckScope scope = CheckScope.of(env, frameSets.none());
    CheckScope framed = scope.reading(readEffects.of(method, env));
    if (own.depth() == null) {
      entry.checkDefaults(
          method.parameters(), method.flavour() == Member.Flavour.TWO_STATE, framed);
    } else {
      code.assume(Prefixes.RECALLS_WHOLE);
    }
    entry.assumeParameters(own);
    formulas.checkAndAssume(contract.requires(), scope);
    frameChecks.frame(contract.reads(), scope);
    frameChecks.frame(contract.modifies(), scope);
    if (framed.reads() != null) {
      // The reads clause is well-formed only under the precondition, so reading is checked now.
      code.again(
          kind -> kind == ObligationKind.READS,
          () ->
              code.aside(
                  () -> {
                    formulas.checkAndAssume(contract.requires(), framed);
                    frameChecks.frame(contract.reads(), framed);
                    frameChecks.frame(contract.modifies(), framed);
                  }));
    }
    readEffects.checkConcurrent(method, env);
    contract.decreases().measures().forEach(measure -> checker.check(measure, scope));
    code.assume(entry.frame(own).locations().known());
    if (method.kind() != Member.MethodKind.LEMMA) {
      heapChanges.havoc(Environment.OLD_HEAP, entry.frame(own));
    }
    if (method.kind() == Member.MethodKind.CONSTRUCTOR) {
      Term self = requireNonNull(env.self());
      code.assume(
          and(
              prelude.isValue(requireNonNull(method.receiverType()), self, Environment.HEAP),
              not(prelude.heaps().allocated(Environment.OLD_HEAP, self))));
    }
    method
        .results()
        .forEach(
            result ->
                code.assume(prelude.isValue(result.type(), names.local(result), Environment.HEAP)));
    formulas.checkAndAssume(contract.ensures(), scope);
  }
}
