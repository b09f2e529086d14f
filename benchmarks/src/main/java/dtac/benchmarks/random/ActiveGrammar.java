package dtac.benchmarks.random;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules that one program may use so far, and the types that they give it. */
final class ActiveGrammar {
  /** A rule, with what it inherits from the declarations before it. */
  record Rule(Production production, HoleValues inherited) {
    int weight() {
      return production.weight();
    }
  }

  private final Chance chance;
  private final Set<String> features = new HashSet<>();
  private final Map<Production.Kind, List<Rule>> rules = new EnumMap<>(Production.Kind.class);

  ActiveGrammar(Chance chance) {
    this.chance = chance;
  }

  void add(Production production, HoleValues inherited) {
    all(production.kind()).add(new Rule(production, inherited));
  }

  /** From now on, the rules that need this feature apply. */
  void complete(Feature feature) {
    features.add(feature.name());
  }

  List<Rule> all(Production.Kind kind) {
    return rules.computeIfAbsent(kind, unused -> new ArrayList<>());
  }

  /** Those of a kind that apply at a place; of any type if that is null. */
  List<Rule> applicable(Production.Kind kind, @Nullable TypePattern type, HolePlace place) {
    List<Rule> found = new ArrayList<>();
    for (Rule rule : all(kind)) {
      if ((type == null || fits(rule, type)) && isAllowed(rule.production, place)) {
        found.add(rule);
      }
    }
    return found;
  }

  private boolean fits(Rule rule, TypePattern type) {
    TypePattern pattern = rule.production.type();
    return (pattern.isVariable() || pattern.name().equals(type.name()))
        && match(pattern, type, new HashMap<>(rule.inherited.types()));
  }

  boolean isAllowed(Production production, HolePlace place) {
    for (String need : production.needs()) {
      if (!features.contains(need) && !place.abilities().contains(need)) {
        return false;
      }
    }
    return true;
  }

  /** Binds the pattern's variables, some of them even if it does not match. */
  boolean match(TypePattern pattern, TypePattern type, Map<String, TypePattern> bound) {
    if (pattern.isVariable()) {
      TypePattern earlier = bound.putIfAbsent(pattern.name(), type);
      return earlier == null ? isIn(pattern.family(), type) : earlier.equals(type);
    }
    boolean matches = pattern.name().equals(type.name());
    for (int i = 0; matches && i < pattern.arguments().size(); i++) {
      matches = match(pattern.arguments().get(i), type.arguments().get(i), bound);
    }
    return matches;
  }

  private boolean isIn(char family, TypePattern type) {
    for (Rule rule : all(Production.Kind.TYPE)) {
      Production member = rule.production;
      if (member.type().name().equals(type.name())
          && member.text().indexOf(family) >= 0
          && match(member.type(), type, new HashMap<>())) {
        return true;
      }
    }
    return false;
  }

  /** A type of a family, whose arguments nest no deeper than this. */
  TypePattern draw(char family, int nesting) {
    List<Rule> members = new ArrayList<>(all(Production.Kind.TYPE));
    members.removeIf(
        rule ->
            rule.weight() == 0
                || rule.production.text().indexOf(family) < 0
                || rule.production.type().nesting() > nesting);
    TypePattern drawn = chance.take(members, Rule::weight).production.type();
    return drawn.withVariables(variable -> draw(variable.family(), nesting - 1));
  }
}
