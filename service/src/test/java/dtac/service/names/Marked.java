package dtac.service.names;

import dtac.front.source.Source;
import dtac.mapping.Workspace;
import dtac.service.Service;
import dtac.service.plan.Plan;
import dtac.service.plan.Request;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A program of one file, in which {@code $} marks places. */
record Marked(Plan plan, Workspace workspace, List<Integer> places) {
  static Marked of(Service service, String marked) {
    List<Integer> places = new ArrayList<>();
    for (int at = marked.indexOf('$'); at >= 0; at = marked.indexOf('$', at + 1)) {
      places.add(at - places.size());
    }
    Plan plan = service.plan(Request.of());
    return new Marked(
        plan, service.load(plan, Map.of(Path.of("a.dfy"), marked.replace("$", ""))), places);
  }

  Source source() {
    return workspace.source();
  }

  TypedName typed() {
    return new ProgramMender().typing(workspace, source(), source().text(), places.get(0));
  }
}
