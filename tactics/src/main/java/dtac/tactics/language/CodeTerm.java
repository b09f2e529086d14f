package dtac.tactics.language;

import dtac.front.source.Span;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Something that stands for code: an argument, the value of a variable, an operand. */
public sealed interface CodeTerm {
  Span span();

  /** The variables that it reads, each with its {@code ?}. */
  Set<String> variables();

  /** Dafny text, with variables. */
  record Quote(Fragment code) implements CodeTerm {
    @Override
    public Span span() {
      return code.span();
    }

    @Override
    public Set<String> variables() {
      return code.variables();
    }
  }

  record Apply(Span span, Builtin function, List<CodeTerm> arguments) implements CodeTerm {
    @Override
    public Set<String> variables() {
      Set<String> variables = new LinkedHashSet<>();
      arguments.forEach(argument -> variables.addAll(argument.variables()));
      return variables;
    }
  }

  /** {@code left --> right}. Its variables are its own. */
  record Rewrite(Span span, Fragment left, Fragment right) implements CodeTerm {
    @Override
    public Set<String> variables() {
      return Set.of();
    }
  }

  /** A tactic as an argument. Its variables are read when it runs. */
  record Proof(Span span, Tactic tactic) implements CodeTerm {
    @Override
    public Set<String> variables() {
      return Set.of();
    }
  }
}
