package dtac.benchmarks.brittle;

import dtac.mapping.cost.SeedRun;
import dtac.mapping.cost.Spread;
import java.util.List;

/** The runs of one member of a listed program. */
record MeasuredMember(String program, String member, List<SeedRun> runs) {
  Spread spread() {
    return new Spread(runs);
  }
}
