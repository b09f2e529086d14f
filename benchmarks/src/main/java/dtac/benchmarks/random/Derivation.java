package dtac.benchmarks.random;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Applies rules at random. A rule with a hole that nothing fits gives way to another. */
final class Derivation {
  /** A filled template, and the surroundings of what follows it. */
  record Filled(String text, HolePlace after) {}

  private static final int MOST_NESTING = 2;
  private static final int TRIES = 6;

  private final Chance chance;
  private final ActiveGrammar grammar;
  private int names;

  Derivation(Chance chance, ActiveGrammar grammar) {
    this.chance = chance;
    this.grammar = grammar;
  }

  @Nullable Filled fill(String template, HoleValues values, HolePlace place) {
    return new TemplateUse(this, chance, values, place)
        .fill(TemplateChoices.decide(template, chance));
  }

  String newName(String stem) {
    return stem + ++names;
  }

  @Nullable String expression(TypePattern type, HolePlace place) {
    if (type.nesting() > MOST_NESTING) {
      return null;
    }
    if (place.depth() > 0 && chance.percent(85)) {
      Filled compound = byRule(Production.Kind.EXPR, type, place.atDepth(place.depth() - 1));
      if (compound != null) {
        return compound.text;
      }
    }
    HolePlace.Local variable = local(type, Map.of(), place, false);
    if (variable == null || chance.percent(25)) {
      Filled leaf = byRule(Production.Kind.LEAF, type, place.atDepth(0));
      if (leaf != null) {
        return leaf.text;
      }
    }
    return variable == null ? null : variable.name();
  }

  /** So many statements, or fewer if none fits. */
  Filled statements(int count, HolePlace place) {
    StringJoiner lines = new StringJoiner("\n");
    HolePlace now = place;
    for (int i = 0; i < count; i++) {
      Filled statement = byRule(Production.Kind.STMT, null, now);
      if (statement != null) {
        lines.add(statement.text);
        now = statement.after;
      }
    }
    return new Filled(lines.toString(), now);
  }

  private @Nullable Filled byRule(
      Production.Kind kind, @Nullable TypePattern type, HolePlace place) {
    List<ActiveGrammar.Rule> rules = grammar.applicable(kind, type, place);
    for (int i = 0; i < TRIES && !rules.isEmpty(); i++) {
      Filled filled = apply(chance.take(rules, ActiveGrammar.Rule::weight), type, place);
      if (filled != null) {
        return filled;
      }
    }
    return null;
  }

  @Nullable Filled apply(ActiveGrammar.Rule rule, @Nullable TypePattern type, HolePlace place) {
    HoleValues values = rule.inherited().copy();
    if (type != null) {
      grammar.match(rule.production().type(), type, values.types());
    }
    return fill(rule.production().text(), values, place);
  }

  /** A variable in scope whose type matches. */
  HolePlace.@Nullable Local local(
      TypePattern pattern, Map<String, TypePattern> bound, HolePlace place, boolean assignable) {
    List<HolePlace.Local> fitting = new ArrayList<>();
    for (HolePlace.Local local : place.locals()) {
      if ((local.assignable() || !assignable)
          && (pattern.isVariable() || pattern.name().equals(local.type().name()))
          && grammar.match(pattern, local.type(), new HashMap<>(bound))) {
        fitting.add(local);
      }
    }
    if (fitting.contains(place.favourite()) && chance.percent(80)) {
      return place.favourite();
    }
    return fitting.isEmpty() ? null : chance.oneOf(fitting);
  }

  void bind(TypePattern pattern, TypePattern type, HoleValues values) {
    grammar.match(pattern, type, values.types());
  }

  /**
   * Binds the free variables of a pattern, in this share of the cases to fit a variable in scope.
   */
  TypePattern instance(TypePattern pattern, HoleValues values, HolePlace place, int percent) {
    if (!pattern.hasVariables()) {
      return pattern;
    }
    HolePlace.Local model =
        chance.percent(percent) ? local(pattern, values.types(), place, false) : null;
    if (model != null) {
      bind(pattern, model.type(), values);
    }
    int nesting = (chance.percent(20) ? MOST_NESTING : 1) - pattern.nesting();
    return pattern.withVariables(
        variable ->
            values
                .types()
                .computeIfAbsent(
                    variable.name(),
                    name -> grammar.draw(variable.family(), Math.max(0, nesting))));
  }

  /** The Dafny text of a type. */
  String spell(TypePattern type) {
    Filled special = byRule(Production.Kind.SPELL, type, HolePlace.empty(0));
    if (special != null) {
      return special.text;
    }
    return type.arguments().isEmpty()
        ? type.name()
        : type.arguments().stream()
            .map(this::spell)
            .collect(Collectors.joining(", ", type.name() + "<", ">"));
  }
}
