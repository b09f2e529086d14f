package dtac.service.report;

import java.util.List;

/**
 * Why a search has left a goal open.
 *
 * @param tried the likeliest candidates that did not close it
 */
public record Ending(Cause cause, List<String> tried) {
  public enum Cause {
    REFUTED("refuted"),
    OUT_OF_TIME("out-of-time"),
    OUT_OF_IDEAS("out-of-ideas");

    private final String id;

    Cause(String id) {
      this.id = id;
    }

    public String id() {
      return id;
    }
  }
}
