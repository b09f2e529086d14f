package dtac.cli.cost;

import dtac.mapping.cost.Spread;
import dtac.service.cost.Stabilized;
import dtac.service.cost.Survey;
import dtac.service.report.Phrasing;
import dtac.tactics.stabilize.Treatment;

/** The brittle members and their remedies, for people. */
final class StabilityText {
  private StabilityText() {}

  static String of(Stabilized found) {
    Survey survey = found.survey();
    StringBuilder text = new StringBuilder();
    text.append(Phrasing.count(survey.spreads().size(), "member"))
        .append(" measured under ")
        .append(survey.seeds())
        .append(" seeds, ")
        .append(found.treatments().size())
        .append(" brittle.\n");
    survey
        .neverProved()
        .forEach(member -> text.append(member).append(" is proved under no seed.\n"));
    for (Treatment treatment : found.treatments()) {
      text.append('\n')
          .append(Figures.place(treatment.span()))
          .append(": ")
          .append(treatment.member())
          .append(": ")
          .append(runs(treatment.before()))
          .append('\n');
      treatment.remedies().forEach(remedy -> text.append("  ").append(remedy.text()).append('\n'));
      if (!treatment.remedies().isEmpty()) {
        text.append("  then ").append(runs(treatment.after())).append('\n');
      } else {
        text.append(
            treatment.complete() ? "  no remedy has helped\n" : "  no remedy was found in time\n");
      }
    }
    return text
        + (found.isComplete() ? "" : "\nThe time ran out before all was measured and tried.\n");
  }

  private static String runs(Spread spread) {
    int seeds = spread.runs().size();
    return "proved under "
        + (seeds - spread.failing())
        + " of "
        + seeds
        + " seeds, with "
        + Figures.grouped(spread.least())
        + " to "
        + Figures.grouped(spread.most())
        + " resources";
  }
}
