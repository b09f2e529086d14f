package dtac.cli.logs;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.cli.print.Console;
import dtac.service.files.UserFiles;
import dtac.service.options.InputException;
import dtac.service.project.FileSet;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;

/** Puts the logs of a run, which begins when this is made, where their formats say. */
public final class LogWriter {
  private final long startMillis = System.currentTimeMillis();

  public void write(Logs logs, Console console) {
    logs.byFormat()
        .forEach(
            (value, scopes) -> {
              LogFormat format = LogFormat.parse(value);
              OffsetDateTime now = OffsetDateTime.now(ZoneId.systemDefault());
              String text =
                  format.render(
                      scopes, Instant.ofEpochMilli(startMillis).atOffset(now.getOffset()), now);
              Path target = format.target(now);
              if (target == null) {
                console.status(text.stripTrailing());
                return;
              }
              // A project file may name the log, and must not be able to wipe out a program so.
              if (FileSet.isSource(target)
                  || FileSet.hasExtension(target, ".toml")
                  || FileSet.hasExtension(target, ".doo")) {
                throw new InputException(
                    "cannot write a log to " + target + ": that is the name of a program");
              }
              UserFiles.write(target, text.getBytes(UTF_8));
              if (format.isAnnounced()) {
                console.status("Results File: " + target.toAbsolutePath());
              }
            });
  }
}
