package dtac.front.lower.expr.context;

import dtac.front.LanguageOptions;
import dtac.front.analysis.coinduction.CoinductionFacts;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.lower.prelude.Prelude;
import dtac.front.typed.Program;

/**
 * What is the same throughout the lowering of one declaration. It leads to no part that lowers a
 * form.
 */
public record UnitContext(
    Program program,
    CallGraph graph,
    LanguageOptions options,
    CoinductionFacts coinduction,
    Prelude prelude,
    CanCall canCall,
    VariableNames names,
    Translator translator) {}
