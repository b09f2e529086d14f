package dtac.cli.lsp.show;

import dtac.cli.lsp.open.Snapshot;
import dtac.service.editing.FileMember;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;

/** The notification {@code dtac/memberStatus}: how far each member of a file has got. */
public record MemberStatuses(String uri, int version, List<Mark> members) {
  public static final String METHOD = "dtac/memberStatus";

  /** A member, with the position of its name. */
  public record Mark(String name, Position position, String status) {}

  static MemberStatuses of(String uri, Snapshot snapshot) {
    return new MemberStatuses(
        uri,
        snapshot.version(),
        marked(snapshot)
            .map(member -> new Mark(member.name(), placeOf(member), word(member.status())))
            .toList());
  }

  /** The routines, and whatever else has not been proved. */
  public static Stream<FileMember> marked(Snapshot snapshot) {
    return snapshot.members().stream()
        .filter(
            member ->
                member.isRoutine()
                    || (!member.ids().isEmpty()
                        && Set.of(FileMember.Status.FAILED, FileMember.Status.NOT_JUDGED)
                            .contains(member.status())));
  }

  public static Position placeOf(FileMember member) {
    return new Position(member.span().line() - 1, member.span().column());
  }

  private static String word(FileMember.Status status) {
    return switch (status) {
      case VERIFIED -> "verified";
      case FAILED -> "failed";
      case RUNNING -> "running";
      case NOT_JUDGED -> "notJudged";
    };
  }
}
