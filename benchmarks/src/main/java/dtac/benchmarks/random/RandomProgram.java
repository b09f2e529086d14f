package dtac.benchmarks.random;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A program with a method {@code Main}. It is Dafny but for its lines {@code observe e}, each of
 * which names a value that is worth watching.
 *
 * @param features the parts of the language that it was drawn from
 */
public record RandomProgram(List<String> lines, List<String> features) {
  private static final List<Feature> GRAMMAR = GrammarFiles.read();
  private static final int DEPTH = 2;

  public static RandomProgram of(long seed) {
    Chance chance = new Chance(seed);
    ActiveGrammar grammar = new ActiveGrammar(chance);
    Derivation derivation = new Derivation(chance, grammar);
    List<Feature> features = someFeatures(chance);
    StringBuilder declarations = new StringBuilder();
    for (Feature feature : features) {
      declarations.append(declare(feature, grammar, derivation));
    }
    String main = main(chance, grammar, derivation);
    String text =
        declarations.length() > 0 && chance.percent(20)
            ? "module Library {\n%s}\nmodule Client {\nimport opened Library\n%s}"
                .formatted(declarations, main)
            : declarations + main;
    return new RandomProgram(indented(text), features.stream().map(Feature::name).toList());
  }

  /** The names of all the features that a program may have. */
  public static List<String> allFeatures() {
    return GRAMMAR.stream().map(Feature::name).toList();
  }

  /** With few features at a time their rules meet often, and the solver gets few axioms. */
  private static List<Feature> someFeatures(Chance chance) {
    List<Feature> optional = new ArrayList<>(GRAMMAR);
    optional.removeIf(feature -> feature.weight() == 0);
    Set<String> chosen = new HashSet<>();
    for (int count = chance.between(3, 4); chosen.size() < count; ) {
      Feature feature = chance.take(optional, Feature::weight);
      chosen.add(feature.name());
      chosen.addAll(feature.needs());
    }
    return GRAMMAR.stream()
        .filter(each -> each.weight() == 0 || chosen.contains(each.name()))
        .toList();
  }

  private static String declare(Feature feature, ActiveGrammar grammar, Derivation derivation) {
    StringBuilder text = new StringBuilder();
    HoleValues inherited = new HoleValues();
    for (Production production : feature.productions()) {
      if (production.kind() != Production.Kind.DECLARE) {
        grammar.add(production, inherited);
        continue;
      }
      // The types that were drawn may have no value without an object.
      Derivation.Filled filled = null;
      while (filled == null) {
        inherited = new HoleValues();
        filled = derivation.fill(production.text(), inherited, HolePlace.empty(DEPTH));
      }
      text.append(filled.text()).append('\n');
    }
    grammar.complete(feature);
    return text.toString();
  }

  private static String main(Chance chance, ActiveGrammar grammar, Derivation derivation) {
    HolePlace place = new HolePlace(List.of(), Set.of("heap", "main", "nesting"), DEPTH, null);
    StringBuilder body = new StringBuilder();
    for (ActiveGrammar.Rule start : grammar.applicable(Production.Kind.START, null, place)) {
      Derivation.Filled filled = derivation.apply(start, null, place);
      if (filled != null) {
        body.append(filled.text()).append('\n');
        place = filled.after();
      }
    }
    Derivation.Filled rest = derivation.statements(chance.between(3, 6), place);
    String last = derivation.expression(TypePattern.parse("int"), rest.after());
    return "method Main() {\n%s%s\nobserve %s\n}\n".formatted(body, rest.text(), last);
  }

  private static List<String> indented(String text) {
    List<String> lines = new ArrayList<>();
    int depth = 0;
    for (String line : text.lines().map(String::strip).filter(each -> !each.isEmpty()).toList()) {
      depth -= line.startsWith("}") ? 1 : 0;
      lines.add("  ".repeat(depth) + line);
      depth += line.endsWith("{") ? 1 : 0;
    }
    return List.copyOf(lines);
  }

  /** The qualified name of {@code Main}. */
  public String mainName() {
    return lines.contains("module Client {") ? "Client.Main" : "Main";
  }

  /** The line on which it begins, from 1. */
  public int mainLine() {
    return 1 + lines.stream().map(String::strip).toList().indexOf("method Main() {");
  }

  /** The variant of the language that it is written in. */
  public LanguageOptions language() {
    LanguageOptions language = LanguageOptions.DEFAULT;
    if (features.stream().anyMatch(name -> name.startsWith("general"))) {
      language = requireNonNull(language.with("type-system-refresh", "true"));
      language = requireNonNull(language.with("general-newtypes", "true"));
      language = requireNonNull(language.with("general-traits", "full"));
    }
    return language;
  }
}
