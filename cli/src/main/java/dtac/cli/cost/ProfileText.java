package dtac.cli.cost;

import dtac.front.obligation.Obligation;
import dtac.mapping.cost.MemberProfile;
import dtac.mapping.cost.QuantifierSite;
import dtac.service.cost.ProgramProfile;
import dtac.service.report.Phrasing;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A profile for people. */
final class ProfileText {
  private ProfileText() {}

  static String of(ProgramProfile profile) {
    StringBuilder text = new StringBuilder();
    text.append(Phrasing.count(profile.members(), "member"))
        .append(" took ")
        .append(Figures.grouped(profile.resources()))
        .append(" resources.\n");
    for (MemberProfile member : profile.costliest()) {
      long resources = member.run().resources();
      text.append('\n').append(Figures.place(member.span())).append(": ").append(member.member());
      text.append(": ").append(Figures.grouped(resources)).append(" resources (");
      text.append(Math.round(100.0 * resources / Math.max(1, profile.resources()))).append("%)");
      text.append(member.run().proved() ? "\n" : ", not proved\n");
      section(
          text,
          "Checks, with the resources that each takes alone",
          member.checks(),
          ProfileText::check);
      section(
          text,
          "Quantifiers, with their instances",
          member.quantifiers(),
          cost -> row(cost.instances(), site(cost.site())));
      section(
          text,
          "Matching loops, with their rounds",
          member.loops(),
          loop ->
              row(
                  loop.rounds(),
                  loop.quantifiers().stream()
                      .map(ProfileText::site)
                      .collect(Collectors.joining("\n" + " ".repeat(14) + "then "))));
    }
    return text.toString();
  }

  private static <T> void section(
      StringBuilder text, String title, List<T> items, Function<T, String> line) {
    if (!items.isEmpty()) {
      text.append("  ").append(title).append(":\n");
      items.forEach(item -> text.append(line.apply(item)).append('\n'));
    }
  }

  private static String check(MemberProfile.CheckCost cost) {
    String outcome =
        switch (cost.verdict()) {
          case PROVED -> "";
          case FAILED -> ", not proved";
          case TIMED_OUT, NOT_REACHED -> ", and was stopped there";
        };
    Obligation check = cost.check();
    String clause =
        check.related().isEmpty() ? "" : " of " + Figures.place(check.related().get(0).span());
    return row(
        cost.resources(),
        Figures.place(check.span()) + ": " + check.kind().id() + clause + outcome);
  }

  private static String site(QuantifierSite site) {
    String what =
        switch (site.kind()) {
          case WRITTEN -> site.name();
          case FUNCTION -> "function " + site.name();
          case BUILT_IN -> "built in: " + site.name();
        };
    return site.span() == null ? what : Figures.place(site.span()) + ": " + what;
  }

  private static String row(long number, String text) {
    return String.format(Locale.ROOT, "%12s  %s", Figures.grouped(number), text);
  }
}
