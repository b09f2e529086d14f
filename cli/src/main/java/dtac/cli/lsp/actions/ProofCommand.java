package dtac.cli.lsp.actions;

import java.util.List;
import org.eclipse.lsp4j.Command;

/** The commands that search for a better proof. Each takes a URI, and some a member's name too. */
enum ProofCommand {
  PROVE_MEMBER("dtac.proveMember", true, true),
  PROVE_FILE("dtac.proveFile", true, false),
  MINIMIZE_MEMBER("dtac.minimizeMember", false, true),
  MINIMIZE_FILE("dtac.minimizeFile", false, false);

  final String id;
  final boolean proves;
  final boolean takesMember;

  ProofCommand(String id, boolean proves, boolean takesMember) {
    this.id = id;
    this.proves = proves;
    this.takesMember = takesMember;
  }

  Command with(String title, String... arguments) {
    return new Command(title, id, List.of((Object[]) arguments));
  }
}
