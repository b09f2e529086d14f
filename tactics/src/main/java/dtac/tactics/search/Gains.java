package dtac.tactics.search;

import dtac.front.source.Source;
import dtac.mapping.Workspace;
import dtac.tactics.Session;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.schedule.HintSearch;
import dtac.tactics.infer.schedule.Vacuity;
import java.util.List;
import java.util.function.Supplier;

/** Keeps steps only if they add text and leave less to prove. */
final class Gains {
  private Gains() {}

  static void keepFirst(Session session, List<Supplier<List<String>>> scripts, Deadline deadline) {
    for (Supplier<List<String>> script : scripts) {
      if (keepIfBetter(session, script.get()) || deadline.isPast()) {
        return;
      }
    }
  }

  /** For steps that are known to be a gain, when there may be no time left to verify them. */
  static void keepIfAllowed(Session session, List<String> steps) {
    int depth = session.depth();
    Workspace before = session.workspace();
    if (!steps.stream().allMatch(step -> session.apply(step) instanceof Session.Applied)
        || !onlyAdds(before, session.workspace())) {
      while (session.depth() > depth) {
        session.undo();
      }
    }
  }

  static boolean keepIfBetter(Session session, List<String> steps) {
    int depth = session.depth();
    Workspace before = session.workspace();
    boolean applied =
        steps.stream().allMatch(step -> session.apply(step) instanceof Session.Applied);
    return settle(session, depth, before, applied);
  }

  /** Goes back to an earlier state unless the steps since are a gain; tells whether they are. */
  static boolean settle(Session session, int depth, Workspace before, boolean applied) {
    if (!applied
        || !HintSearch.isGain(before.goals(), session.goals())
        || !onlyAdds(before, session.workspace())
        || Vacuity.arises(before, session.workspace())) {
      while (session.depth() > depth) {
        session.undo();
      }
    }
    return session.depth() > depth;
  }

  /** Whether each file has only gained text. */
  static boolean onlyAdds(Workspace earlier, Workspace later) {
    return earlier.editableSources().stream()
        .allMatch(
            source -> {
              Source now = later.source(source.name());
              return now != null && (now.equals(source) || onlyAdds(source, now));
            });
  }

  /** Whether all of one text but its white space is in the other, in order. */
  private static boolean onlyAdds(Source earlier, Source later) {
    Source.Untouched same = later.untouchedSince(earlier);
    String before = earlier.text().substring(same.front(), earlier.length() - same.back());
    String after = later.text().substring(same.front(), later.length() - same.back());
    int at = 0;
    for (int i = 0; i < before.length(); i++) {
      if (!Character.isWhitespace(before.charAt(i))) {
        at = after.indexOf(before.charAt(i), at) + 1;
        if (at == 0) {
          return false;
        }
      }
    }
    return true;
  }
}
