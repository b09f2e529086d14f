package dtac.tactics.sample;

import dtac.front.typed.Pattern;
import dtac.front.typed.TypeDecl;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/** A value of a datatype or a tuple, with the names of its fields. */
record Data(String constructor, List<String> names, List<Object> fields) {
  private static final int MOST_PARTS = 300;

  // Shared parts could make a value too large to compare in only a few steps.
  Data {
    if (parts(fields) > MOST_PARTS) {
      throw NoValue.unknown();
    }
  }

  private static int parts(Collection<Object> values) {
    return values.stream()
        .mapToInt(
            value ->
                1
                    + (value instanceof Data data
                        ? parts(data.fields)
                        : value instanceof Values.Seq || value instanceof Values.Bag
                            ? parts(Values.members(value))
                            : 0))
        .sum();
  }

  static Data of(TypeDecl.Constructor constructor, List<Object> values) {
    return new Data(
        constructor.name(),
        constructor.fields().stream().map(field -> field.variable().name()).toList(),
        values);
  }

  Object select(String field) {
    int at = names.indexOf(field);
    if (at < 0) {
      throw NoValue.unknown();
    }
    return fields.get(at);
  }

  /** Whether a value fits a pattern, whose variables it then sets in the state. */
  static boolean matches(Pattern pattern, Object value, Evaluator evaluator, State state) {
    if (pattern instanceof Pattern.Value constant) {
      return evaluator.value(constant.value(), state).equals(value);
    }
    if (pattern instanceof Pattern.Bind bind) {
      state.variables().put(bind.variable(), value);
      return true;
    }
    if (pattern instanceof Pattern.Or or) {
      return or.alternatives().stream().anyMatch(each -> matches(each, value, evaluator, state));
    }
    Pattern.Constructor applied = (Pattern.Constructor) pattern;
    Data data = Values.as(Data.class, value);
    return data.constructor.equals(applied.name())
        && IntStream.range(0, data.fields.size())
            .allMatch(
                i -> matches(applied.arguments().get(i), data.fields.get(i), evaluator, state));
  }
}
