package dtac.benchmarks.random;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A type of the grammar, such as {@code map<E,seq<int>>}. A capital letter, with or without a
 * digit, is a variable for the types of that letter's family.
 */
record TypePattern(String name, List<TypePattern> arguments) {
  static TypePattern parse(String text) {
    int open = text.indexOf('<');
    if (open < 0) {
      return new TypePattern(text, List.of());
    }
    List<TypePattern> arguments = new ArrayList<>();
    int start = open + 1;
    int depth = 0;
    for (int i = start; i < text.length(); i++) {
      char next = text.charAt(i);
      if (depth == 0 && (next == ',' || next == '>')) {
        arguments.add(parse(text.substring(start, i)));
        start = i + 1;
      }
      depth += next == '<' ? 1 : next == '>' ? -1 : 0;
    }
    return new TypePattern(text.substring(0, open), List.copyOf(arguments));
  }

  boolean isVariable() {
    return name.length() == 1 || (name.length() == 2 && Character.isDigit(name.charAt(1)));
  }

  char family() {
    return name.charAt(0);
  }

  boolean hasVariables() {
    return isVariable() || arguments.stream().anyMatch(TypePattern::hasVariables);
  }

  int nesting() {
    int deepest = 0;
    for (TypePattern argument : arguments) {
      deepest = Math.max(deepest, 1 + argument.nesting());
    }
    return deepest;
  }

  TypePattern withVariables(UnaryOperator<TypePattern> value) {
    return isVariable()
        ? value.apply(this)
        : new TypePattern(name, arguments.stream().map(each -> each.withVariables(value)).toList());
  }
}
