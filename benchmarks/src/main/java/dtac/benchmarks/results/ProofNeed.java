package dtac.benchmarks.results;

import com.google.gson.annotations.SerializedName;
import java.util.Locale;

/** What came of taking a member's proof out. Only one that is needed is searched for. */
public enum ProofNeed {
  @SerializedName("needed")
  NEEDED,
  /** The member verifies without it. */
  @SerializedName("needless")
  NEEDLESS,
  /** The member did not verify with it. */
  @SerializedName("unverified")
  UNVERIFIED,
  /** The program does not resolve without it. */
  @SerializedName("unresolved")
  UNRESOLVED;

  /** As the results have it. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }
}
