package dtac.smt;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Z3 cannot run on this machine; the message says what to do. It is an error so that no search
 * takes it for a failed attempt.
 */
public final class SolverMissing extends LinkageError {
  private static final long serialVersionUID = 1;

  SolverMissing(String reason) {
    super("cannot load Z3: " + reason);
  }

  /** Explains what the system's linker has said. */
  static String explain(String complaint) {
    Matcher version =
        Pattern.compile("(\\S+): version .((GLIBCXX|CXXABI|GLIBC)_[0-9.]+). not found")
            .matcher(complaint);
    if (version.find()) {
      return "it needs "
          + version.group(2)
          + ", which "
          + version.group(1)
          + " lacks; "
          + (version.group(3).equals("GLIBC")
              ? "use a system or a container with glibc 2.34 or later"
              : "put the folder of a libstdc++.so.6 from GCC 12 or later in LD_LIBRARY_PATH");
    }
    Matcher absent =
        Pattern.compile("([^\\s/]+): cannot open shared object file").matcher(complaint);
    if (absent.find()) {
      return "it needs " + absent.group(1) + ", which is not installed";
    }
    if (complaint.contains("failed to map segment")) {
      return complaint
          + "; set XDG_CACHE_HOME to a folder from which programs may run, and check 'ulimit -v'";
    }
    return complaint + "; docs/install.md says what it needs";
  }
}
