package dtac.cli.print;

import dtac.smt.NativeLibrary;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The versions of dtac and of what it runs on. */
public final class Versions {
  private Versions() {}

  public static String dtac() {
    return Objects.requireNonNullElse(
        Versions.class.getPackage().getImplementationVersion(), "(not packaged)");
  }

  public static Map<String, String> all() {
    return new TreeMap<>(
        Map.of("dtac", dtac(), "z3", NativeLibrary.VERSION, "java", Runtime.version().toString()));
  }
}
