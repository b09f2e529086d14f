package dtac.cli.install;

import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.service.Service;
import dtac.service.files.InputPaths;
import dtac.service.files.UserFiles;
import dtac.service.library.Installer;
import dtac.service.library.Release;
import dtac.service.library.StandardLibrary;
import dtac.service.options.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.OptionSpec;

/** {@code dtac install-std}. */
public final class InstallCommand extends Subcommand {
  private final OptionSpec from =
      option(
          "--from",
          "PLACE",
          "A folder or web address with the two .doo files (default: Dafny's repository).");

  private final Release release;
  private final StandardLibrary library;

  public InstallCommand() {
    this(Release.DAFNY_4_11, new StandardLibrary(System.getenv()));
  }

  public InstallCommand(Release release, StandardLibrary library) {
    super(List.of("text"));
    this.release = release;
    this.library = library;
  }

  @Override
  public int run(Service service, Console console) {
    String place = from.getValue();
    Installer installer = new Installer(release);
    Map<String, byte[]> files =
        place == null
            ? installer.download(release.address())
            : place.matches("(?i)https?://.*")
                ? installer.download(address(place))
                : installer.copy(InputPaths.path(place));
    Path folder = library.installFolder();
    files.forEach((name, bytes) -> UserFiles.write(folder.resolve(name), bytes));
    if (!files.keySet().stream().map(folder::resolve).allMatch(release::has)) {
      tell(
          "note: these are not the very files of Dafny's release, and will be trusted as they are");
    }
    console.status("Installed Dafny's standard library in " + folder);
    return ExitCode.OK;
  }

  private static URI address(String text) {
    try {
      return new URI(text);
    } catch (URISyntaxException e) {
      throw new InputException("--from names no valid address: " + e.getMessage());
    }
  }
}
