package dtac.front.resolve.symbols;

import dtac.front.source.Span;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Parameter;
import dtac.front.typed.Type;

/** A parameter, result or constructor field with its resolved type. */
public record FormalSymbol(String name, Type type, Parameter syntax) {
  public Span span() {
    return syntax.name() == null ? syntax.span() : syntax.name().span();
  }

  public boolean ghost() {
    return syntax.has(Modifier.Kind.GHOST);
  }
}
