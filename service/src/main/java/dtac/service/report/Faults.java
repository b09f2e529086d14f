package dtac.service.report;

import dtac.mapping.VerificationFault;
import dtac.mapping.runtime.ProofRuntime;

/** Says in one line what went wrong inside dtac. */
public final class Faults {
  private Faults() {}

  /** With {@code DTAC_TRACE} set, the stack trace is logged, by default to standard error. */
  public static String describe(Throwable fault) {
    if (System.getenv("DTAC_TRACE") != null) {
      System.getLogger("dtac").log(System.Logger.Level.ERROR, "a fault", fault);
    }
    String missing = ProofRuntime.whySolverIsMissing(fault);
    if (missing != null) {
      return missing;
    }
    if (fault instanceof OutOfMemoryError) {
      return "out of memory; allow more with DTAC_JAVA_OPTS=-Xmx8g";
    }
    Throwable inner = fault.getCause();
    boolean wrapped = fault instanceof VerificationFault && inner != null;
    Throwable cause = inner != null && wrapped ? inner : fault;
    return "internal error" + (wrapped ? " " + fault.getMessage() : "") + ": " + cause + at(cause);
  }

  private static String at(Throwable cause) {
    for (StackTraceElement frame : cause.getStackTrace()) {
      if (frame.getClassName().startsWith("dtac.")) {
        return " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")";
      }
    }
    return "";
  }
}
