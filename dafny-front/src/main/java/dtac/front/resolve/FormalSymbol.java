package dtac.front.resolve;

import dtac.front.source.Span;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Parameter;
import dtac.front.typed.Type;

/** A parameter, result or constructor field with its resolved type. */
record FormalSymbol(String name, Type type, Parameter syntax) {
  Span span() {
    return syntax.name() == null ? syntax.span() : syntax.name().span();
  }

  boolean ghost() {
    return syntax.has(Modifier.Kind.GHOST);
  }
}
