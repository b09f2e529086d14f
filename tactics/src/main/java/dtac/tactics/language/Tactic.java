package dtac.tactics.language;

import dtac.front.source.Span;
import dtac.tactics.infer.Inference;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tactic expression. */
public sealed interface Tactic {
  <R> R accept(Visitor<R> visitor);

  /** The tactics directly inside this one. */
  List<Tactic> parts();

  /** A rewrite rule or, without a template, a {@code match}. */
  record Rule(Fragment pattern, @Nullable Fragment template) implements Tactic {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.rule(this);
    }

    @Override
    public List<Tactic> parts() {
      return List.of();
    }
  }

  record Call(Span span, String name, List<CodeTerm> arguments) implements Tactic {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }

    @Override
    public List<Tactic> parts() {
      return arguments.stream()
          .filter(CodeTerm.Proof.class::isInstance)
          .map(each -> ((CodeTerm.Proof) each).tactic())
          .toList();
    }
  }

  /** The tactic that a parameter holds. */
  record Given(Span span, String parameter) implements Tactic {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.given(this);
    }

    @Override
    public List<Tactic> parts() {
      return List.of();
    }
  }

  /** Shows code to the user, and changes nothing. */
  record Say(List<CodeTerm> terms) implements Tactic {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.say(this);
    }

    @Override
    public List<Tactic> parts() {
      return List.of();
    }
  }

  record Combination(Span span, Combinator combinator, List<Tactic> parts) implements Tactic {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.combination(this);
    }
  }

  record When(Condition condition, Tactic body) implements Tactic {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.when(this);
    }

    @Override
    public List<Tactic> parts() {
      return List.of(body);
    }
  }

  record ForCode(String variable, CodeTerm items, Tactic body) implements Tactic {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.forCode(this);
    }

    @Override
    public List<Tactic> parts() {
      return List.of(body);
    }
  }

  record ForPositions(String name, Position positions, Tactic body) implements Tactic {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.forPositions(this);
    }

    @Override
    public List<Tactic> parts() {
      return List.of(body);
    }
  }

  /** A search for hints of one kind. */
  record Infer(Inference kind) implements Tactic {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.infer(this);
    }

    @Override
    public List<Tactic> parts() {
      return List.of();
    }
  }

  /** A tactic with an instantiation list. */
  record With(Tactic body, List<Position> positions, Map<String, CodeTerm> bindings)
      implements Tactic {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.with(this);
    }

    @Override
    public List<Tactic> parts() {
      return List.of(body);
    }
  }

  /** {@code THEN} is {@code ;}. The others are spelled as their names in lower case. */
  enum Combinator {
    THEN,
    OR,
    ORELSE,
    TRY,
    REPEAT,
    SOLVES,
    ANEW,
    DONE
  }

  /** One method for each form, so that a forgotten form does not compile. */
  interface Visitor<R> {
    R rule(Rule t);

    R call(Call t);

    R given(Given t);

    R say(Say t);

    R combination(Combination t);

    R when(When t);

    R forCode(ForCode t);

    R forPositions(ForPositions t);

    R with(With t);

    R infer(Infer t);
  }
}
