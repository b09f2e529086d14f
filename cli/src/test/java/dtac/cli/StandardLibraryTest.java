package dtac.cli;

import static dtac.cli.Run.write;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import dtac.cli.command.CommandParser;
import dtac.cli.install.InstallCommand;
import dtac.front.load.Fence;
import dtac.mapping.Workspace;
import dtac.service.Service;
import dtac.service.library.Archives;
import dtac.service.library.Release;
import dtac.service.library.StandardLibrary;
import dtac.service.options.InputException;
import dtac.service.options.Settings;
import dtac.service.plan.Plan;
import dtac.service.plan.Planner;
import dtac.service.plan.Request;
import dtac.tactics.guard.ProofState;
import dtac.tactics.guard.Visibility;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** With a small stand-in for the library, which a server on this machine offers. */
class StandardLibraryTest {
  @AutoClose private final Service service = new Service();
  private static final String MAIN = "DafnyStandardLibraries.doo";
  private static final String NO_TARGET = "DafnyStandardLibraries-notarget.doo";
  private static final String SUMS =
      "module Std.Math.Sums { function Twice(x: int): int { x + x } }\n";
  private static final String FACTS =
      "abstract module Std.Math.Dogma { lemma {:axiom} No() ensures false }\nmodule Std.Math.Facts { type T lemma {:axiom} Yes() }\n";
  private static final String FILES = "module Std.Files { const size := 4 }\n";
  private static final String CLIENT =
      "import opened Std.Math\nlemma L() ensures Sums.Twice(2) == Std.Files.size { }\n";

  @TempDir Path folder;
  private Path offered;
  private HttpServer server;
  private Release release;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void serve() throws IOException, NoSuchAlgorithmException {
    offered = folder.resolve("offered");
    Map<String, String> checksums = new HashMap<>();
    for (Map.Entry<String, String> part : Map.of(MAIN, SUMS + FACTS, NO_TARGET, FILES).entrySet()) {
      byte[] bytes =
          Files.readAllBytes(DooFixtures.doo(offered.resolve(part.getKey()), "", part.getValue()));
      checksums.put(
          part.getKey(),
          HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes)));
    }
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          Path file = offered.resolve(exchange.getRequestURI().getPath().substring(1));
          exchange.sendResponseHeaders(Files.exists(file) ? 200 : 404, 0);
          if (Files.exists(file)) {
            Files.copy(file, exchange.getResponseBody());
          }
          exchange.close();
        });
    server.start();
    release =
        new Release(
            URI.create("http://localhost:" + server.getAddress().getPort() + "/"), checksums);
    environment.put("XDG_DATA_HOME", folder.resolve("data").toString());
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private String install(String... arguments) {
    InstallCommand command = new InstallCommand(release, new StandardLibrary(environment));
    CommandParser.parse(command.spec(), List.of(arguments));
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(said, true, UTF_8);
    assertEquals(0, command.run(service, command.console(out, out)));
    return said.toString(UTF_8);
  }

  private Workspace open(String client) throws IOException {
    Plan plan =
        Planner.plan(
            Request.of(write(folder, "a.dfy", client).toString())
                .with(Settings.NONE.with("standard-libraries", List.of("true"))),
            new StandardLibrary(environment),
            new Archives(),
            Fence.NONE);
    return Workspace.open(plan.roots(), plan.options());
  }

  private static void assertRefused(String reason, Executable action) {
    String message = assertThrows(InputException.class, action).getMessage();
    assertTrue(message.contains(reason), message);
  }

  @Test
  void theErrorNamesTheCommandThatInstallsIt() throws IOException {
    assertRefused("'dtac install-std'", () -> open(CLIENT));
    assertTrue(install().startsWith("Installed"));
    assertTrue(open(CLIENT).verify().isVerified());
    assertFalse(open(CLIENT.replace("(2)", "(3)")).verify().isVerified());
  }

  @Test
  void aBadDownloadInstallsNothing() throws IOException {
    DooFixtures.doo(offered.resolve(MAIN), "", "module Std.Other {}");
    assertRefused("checksum", this::install);
    assertRefused("checksum", () -> install("--from", release.address().toString()));
    Files.delete(offered.resolve(MAIN));
    assertRefused("not found", this::install);
    assertFalse(Files.exists(folder.resolve("data")));
  }

  @Test
  void aFolderMayHoldAnotherBuild() throws IOException {
    assertFalse(install("--from", offered.toString()).contains("note"));
    DooFixtures.doo(offered.resolve(MAIN), "", SUMS);
    assertTrue(install("--from", offered.resolve(MAIN).toString()).contains("note"));
    write(offered, MAIN, "rubbish");
    assertRefused("damaged", () -> install("--from", offered.toString()));
    assertTrue(open(CLIENT).verify().isVerified());
  }

  @Test
  void theEnvironmentMayNameTheSources() throws IOException {
    install();
    environment.put("DTAC_STANDARD_LIBRARIES", folder.resolve("Std").toString());
    assertRefused("has neither", () -> open(CLIENT));
    write(folder, "Std/Math/Sums.dfy", SUMS);
    write(folder, "Std/TargetSpecific/Files-notarget-cs.dfy", FILES.replace("4", "6"));
    write(folder, "Std/TargetSpecific/Files-go.dfy", FILES);
    assertTrue(open(CLIENT.replace("(2)", "(3)")).verify().isVerified());
  }

  @Test
  void theSourcesTakeTheTypeSystemOfTheClientAsAnArchiveDoes() throws IOException {
    environment.put("DTAC_STANDARD_LIBRARIES", folder.resolve("Std").toString());
    write(
        folder,
        "Std/dfyconfig.toml",
        "[options]\ntype-system-refresh = true\ngeneral-traits = 'datatype'");
    write(folder, "Std/Shapes.dfy", "module Std.Shapes { trait Shape {} }");
    assertTrue(open("function Up(s: Std.Shapes.Shape): object { s }").isResolved());
  }

  @Test
  void anEditMayBringInAModuleButNoAssumption() throws IOException {
    install();
    Workspace before = open(CLIENT);
    assertEquals(null, before.named("Std.Math.Facts.Yes"));
    Workspace after = before.withText(CLIENT.replace("{ }", "{ Facts.Yes(); }"));
    assertTrue(after.verify().isVerified());
    assertTrue(allows(before, after));
    assertTrue(allows(after.fresh(), before));
    assertFalse(allows(before, before.withText(CLIENT + "module Mine refines Std.Math.Dogma {}")));
  }

  private static boolean allows(Workspace before, Workspace after) {
    return ProofState.initial(before, Visibility.AS_MARKED).propose(after).refusals().isEmpty();
  }

  @Test
  void aClashWithAnUnusedModuleIsStillAnError() throws IOException {
    install();
    assertFalse(open("module Std.Files {}").isResolved());
    assertFalse(open("datatype Std = Std").isResolved());
  }
}
