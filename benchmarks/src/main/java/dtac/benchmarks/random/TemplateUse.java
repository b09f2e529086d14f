package dtac.benchmarks.random;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Fills the holes of one template from left to right. {@code core.rules} lists their forms. */
final class TemplateUse {
  private static final int EXPRESSION_DEPTH = 2;
  private static final int TRIES_TO_MENTION = 8;

  private final Derivation derivation;
  private final Chance chance;
  private final HoleValues values;
  private HolePlace place;

  TemplateUse(Derivation derivation, Chance chance, HoleValues values, HolePlace place) {
    this.derivation = derivation;
    this.chance = chance;
    this.values = values;
    this.place = place;
  }

  Derivation.@Nullable Filled fill(String template) {
    StringBuilder text = new StringBuilder();
    String[] parts = template.split("`", -1);
    for (int i = 0; i < parts.length; i++) {
      String part =
          i % 2 == 0 ? parts[i].replace('$', '`') : hole(List.of(parts[i].split(" ", -1)));
      if (part == null) {
        return null;
      }
      text.append(part);
    }
    return new Derivation.Filled(text.toString(), place);
  }

  private @Nullable String hole(List<String> words) {
    String first = words.get(0);
    if (first.equals("_")) {
      return hole(words.subList(1, words.size())) == null ? null : "";
    }
    if (first.endsWith(":")) {
      String name = first.substring(0, first.length() - 1);
      String variable = hole(List.of(name, "=", "new", words.get(1)));
      return variable + ": " + derivation.spell(values.local(name).type());
    }
    if (words.size() < 3 || !words.get(1).equals("=")) {
      return values.texts().containsKey(first) ? values.texts().get(first) : content(null, words);
    }
    String text = content(first, words.subList(2, words.size()));
    if (text != null) {
      values.texts().put(first, text);
    }
    return text;
  }

  private @Nullable String content(@Nullable String name, List<String> words) {
    String first = words.get(0);
    List<String> rest = words.subList(1, words.size());
    return switch (first) {
      case "one" -> chance.oneOf(rest);
      case "type" -> derivation.spell(type(rest.get(0), 30));
      case "new" -> declare(requireNonNull(name), type(rest.get(0), 30));
      case "var", "mut" ->
          existing(
              name,
              TypePattern.parse(rest.get(0)),
              first.equals("mut"),
              within(rest.subList(1, rest.size())));
      case "keep" -> keep(rest);
      case "block" ->
          derivation
              .statements(chance.between(1, 2), within(rest).atDepth(EXPRESSION_DEPTH))
              .text();
      default ->
          first.contains("..") ? number(first) : expression(type(first, 75), name != null, rest);
    };
  }

  private TypePattern type(String pattern, int percentInScope) {
    return derivation.instance(TypePattern.parse(pattern), values, place, percentInScope);
  }

  private String declare(String hole, TypePattern type) {
    HolePlace.Local local = new HolePlace.Local(derivation.newName(hole), type, false);
    values.locals().put(hole, local);
    return local.name();
  }

  private @Nullable String existing(
      @Nullable String hole, TypePattern pattern, boolean assignable, HolePlace from) {
    HolePlace.Local local = derivation.local(pattern, values.types(), from, assignable);
    if (local == null) {
      return null;
    }
    derivation.bind(pattern, local.type(), values);
    if (hole != null) {
      values.locals().put(hole, local);
    }
    return local.name();
  }

  private String keep(List<String> holes) {
    for (String hole : holes) {
      HolePlace.Local declared = values.local(hole);
      HolePlace.Local kept = new HolePlace.Local(declared.name(), declared.type(), true);
      values.locals().put(hole, kept);
      place = place.with(kept);
    }
    return "";
  }

  private String number(String range) {
    int dots = range.indexOf("..");
    int value =
        chance.between(
            Integer.parseInt(range.substring(0, dots)),
            Integer.parseInt(range.substring(dots + 2)));
    return value < 0 ? "(" + value + ")" : Integer.toString(value);
  }

  private @Nullable String expression(TypePattern type, boolean repeated, List<String> options) {
    HolePlace inner = within(options);
    if (repeated) {
      inner = inner.atDepth(Math.min(1, inner.depth()));
    }
    HolePlace.Local wanted =
        Objects.equals(inner.favourite(), place.favourite()) ? null : inner.favourite();
    String text = derivation.expression(type, inner);
    for (int i = 1;
        i < TRIES_TO_MENTION && wanted != null && (text == null || !text.contains(wanted.name()));
        i++) {
      text = derivation.expression(type, inner);
    }
    return text;
  }

  private HolePlace within(List<String> options) {
    HolePlace inner = place;
    for (String option : options) {
      String name = option.substring(1);
      inner =
          switch (option.charAt(0)) {
            case '+' ->
                values.locals().containsKey(name)
                    ? inner.with(values.local(name))
                    : inner.able(name, true);
            case '-' -> inner.able(name, false);
            case '~' -> inner.favouring(values.local(name));
            case '^' -> inner.before(values.local(name));
            case '@' -> inner.atDepth(Math.min(inner.depth(), Integer.parseInt(name)));
            default -> throw new IllegalStateException("not an option of a hole: " + option);
          };
    }
    return inner;
  }
}
