package tools.aqua.turnkey.support;

import dtac.smt.NativeLibrary;
import java.io.InputStream;
import java.util.function.Function;

/**
 * The one call by which Z3's bindings load their native code. The original unpacks 35 MB at every
 * start and has no setting to prevent it.
 */
public final class TurnKey {
  private TurnKey() {}

  @SuppressWarnings("unused") // The bindings link against this signature.
  public static void load(String prefix, Function<String, InputStream> resources) {
    NativeLibrary.load();
  }
}
