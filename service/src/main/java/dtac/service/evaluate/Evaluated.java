package dtac.service.evaluate;

import dtac.service.report.Message;
import org.jspecify.annotations.Nullable;

/** What came of evaluating an expression. */
public sealed interface Evaluated {
  /**
   * Its value, as Dafny text.
   *
   * @param undecided why some check on the way was not decided; null if all were
   */
  record Known(String value, String type, @Nullable String undecided) implements Evaluated {}

  /** A check has failed, in the expression or in something that it calls. */
  record Failed(Message check) implements Evaluated {}

  record Unknown(String reason) implements Evaluated {}
}
