package dtac.benchmarks.random;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;

/** What the type variables and the named holes of one use of a template stand for. */
record HoleValues(
    Map<String, TypePattern> types,
    Map<String, String> texts,
    Map<String, HolePlace.Local> locals) {
  HoleValues() {
    this(new HashMap<>(), new HashMap<>(), new HashMap<>());
  }

  HoleValues copy() {
    return new HoleValues(new HashMap<>(types), new HashMap<>(texts), new HashMap<>(locals));
  }

  HolePlace.Local local(String hole) {
    return requireNonNull(locals.get(hole), hole);
  }
}
