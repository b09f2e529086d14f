package dtac.tactics.language;

import dtac.front.source.Span;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What stands after {@code when}. */
public sealed interface Condition {
  Span span();

  /** The variables that must have a value before it can be decided. */
  Set<String> inputs();

  record Not(Span span, Condition operand) implements Condition {
    @Override
    public Set<String> inputs() {
      return operand.inputs();
    }
  }

  /** A later operand of {@code and} sees what an earlier one binds. */
  record Junction(Span span, boolean all, List<Condition> operands) implements Condition {
    @Override
    public Set<String> inputs() {
      Set<String> inputs = new LinkedHashSet<>();
      Set<String> bound = new HashSet<>();
      for (Condition operand : operands) {
        operand.inputs().stream().filter(name -> !bound.contains(name)).forEach(inputs::add);
        if (all && operand instanceof Matches test) {
          bound.addAll(test.pattern().variables());
        } else if (all && operand instanceof In test) {
          bound.addAll(test.element().variables());
        }
      }
      return inputs;
    }
  }

  record Is(Span span, CodeTerm subject, Property property) implements Condition {
    @Override
    public Set<String> inputs() {
      return subject.variables();
    }
  }

  /** A variable without a value takes each item in turn. */
  record In(Span span, CodeTerm element, CodeTerm items) implements Condition {
    @Override
    public Set<String> inputs() {
      return items.variables();
    }
  }

  record Matches(Span span, CodeTerm subject, Fragment pattern) implements Condition {
    @Override
    public Set<String> inputs() {
      return subject.variables();
    }
  }

  /** {@code ?error = kind}, by the id of a kind or by a message. */
  record ErrorIs(Span span, String kind) implements Condition {
    @Override
    public Set<String> inputs() {
      return Set.of("?error");
    }
  }

  /** Each is spelled as its name in lower case. */
  enum Property {
    PUBLIC,
    PRIVATE,
    GENERATED,
    GHOST,
    FUNCTION,
    EMPTY,
    NEW,
    FIRST,
    NUMBER,
    SEQUENCE,
    SET,
    MULTISET,
    MAP,
    DATATYPE,
    OPAQUE
  }
}
