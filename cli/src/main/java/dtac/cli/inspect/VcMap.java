package dtac.cli.inspect;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.print.Console;
import dtac.cli.print.Console.Style;
import dtac.cli.print.JsonReport;
import dtac.front.obligation.Obligation;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.mapping.MemberResult;
import dtac.mapping.Vc;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Verdict;
import dtac.service.report.Message;
import dtac.service.report.Phrasing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The source-to-VC map of some members, and its text and JSON forms.
 *
 * @param members those that have a VC
 * @param places where each declaration that they depend on is
 */
record VcMap(List<Member> members, Map<Id, Span> places) {
  /** A member's VCs, in source order, and the declarations that they come from, itself first. */
  record Member(Id id, List<Vc> vcs, List<Id> dependencies) {}

  static VcMap of(Workspace workspace, Predicate<Id> wanted) {
    Program program = workspace.program();
    Set<Source> sources = workspace.sources();
    List<Member> members = new ArrayList<>();
    Map<Id, Span> places = new LinkedHashMap<>();
    for (MemberResult result : workspace.verify().members()) {
      if (result.vcs().isEmpty() || !wanted.test(result.id())) {
        continue;
      }
      List<Id> dependencies = new ArrayList<>();
      for (Id id : workspace.dependencies(result.id())) {
        Declaration declaration = program.declaration(id);
        // What is built in cannot be edited.
        if (sources.contains(declaration.span().source())) {
          dependencies.add(id);
          places.put(id, declaration.span());
        }
      }
      List<Vc> vcs = new ArrayList<>(result.vcs());
      vcs.sort(Comparator.comparingInt(vc -> vc.obligation().span().centre()));
      members.add(new Member(result.id(), vcs, dependencies));
    }
    return new VcMap(members, places);
  }

  List<Vc> vcs() {
    return members.stream().flatMap(member -> member.vcs.stream()).toList();
  }

  String text(Console console) {
    StringBuilder text = new StringBuilder();
    for (Member member : members) {
      text.append(console.styled(Style.BOLD, member.id.toString()));
      text.append(": ").append(summary(member.vcs)).append('\n');
      List<String> others =
          member.dependencies.stream()
              .filter(id -> !id.equals(member.id))
              .map(Id::toString)
              .toList();
      if (!others.isEmpty()) {
        text.append("  depends on ").append(String.join(", ", others)).append('\n');
      }
      for (Vc vc : member.vcs) {
        Style style = vc.verdict() == Verdict.PROVED ? Style.GREEN : Style.RED;
        text.append(
            String.format(
                "  %s %9s  %s: %s\n",
                console.styled(style, String.format("%-11s", name(vc.verdict()))),
                time(vc.nanos()),
                Phrasing.printable(vc.obligation().span().toString()),
                vc.obligation().kind().id()));
      }
    }
    return text + summary(vcs()) + "\n";
  }

  /** Adds the fields {@code vcs} and {@code declarations}. */
  void addTo(JsonObject json) {
    JsonArray vcs = new JsonArray();
    for (Member member : members) {
      JsonArray dependencies = new JsonArray();
      member.dependencies.forEach(id -> dependencies.add(id.toString()));
      for (Vc vc : member.vcs) {
        Obligation check = vc.obligation();
        Message failure =
            new Message(check.span(), check.kind().id(), check.message(), check.related());
        JsonObject entry = withRange(JsonReport.message(failure, ""), check.span());
        entry.addProperty("member", member.id.toString());
        entry.addProperty("verdict", name(vc.verdict()));
        entry.addProperty("millis", Math.round(vc.nanos() / 1e3) / 1e3);
        entry.add("dependsOn", dependencies);
        vcs.add(entry);
      }
    }
    JsonObject declarations = new JsonObject();
    places.forEach(
        (id, span) -> declarations.add(id.toString(), withRange(JsonReport.place(span, ""), span)));
    json.add("vcs", vcs);
    json.add("declarations", declarations);
  }

  private static JsonObject withRange(JsonObject json, Span span) {
    json.add("start", position(span.source(), span.start()));
    json.add("end", position(span.source(), span.end()));
    return json;
  }

  private static JsonObject position(Source source, int offset) {
    JsonObject json = new JsonObject();
    json.addProperty("line", source.line(offset));
    json.addProperty("column", source.column(offset));
    return json;
  }

  /** Such as "3 VCs (2 proved, 1 failed), 4.2 ms". */
  static String summary(List<Vc> vcs) {
    if (vcs.isEmpty()) {
      return "0 VCs";
    }
    Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
    vcs.forEach(vc -> counts.merge(vc.verdict(), 1, Integer::sum));
    String verdicts =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + name(count.getKey()))
            .collect(Collectors.joining(", "));
    return Phrasing.count(vcs.size(), "VC") + " (" + verdicts + "), " + time(nanos(vcs));
  }

  static long nanos(List<Vc> vcs) {
    return vcs.stream().mapToLong(Vc::nanos).sum();
  }

  static String name(Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static String time(long nanos) {
    return String.format(Locale.ROOT, "%.1f ms", nanos / 1e6);
  }
}
