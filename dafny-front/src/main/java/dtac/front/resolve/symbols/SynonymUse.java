package dtac.front.resolve.symbols;

import dtac.front.source.Span;
import dtac.front.typed.Type;
import java.util.List;

/** A synonym on written arguments, of which the typed program keeps only the expansion. */
public record SynonymUse(Span span, TypeSymbol synonym, List<Type> arguments) {}
