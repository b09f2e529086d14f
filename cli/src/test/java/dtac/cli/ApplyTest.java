package dtac.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApplyTest {
  private static final String PROGRAM = "method {:private} M(n: int)\n{\n  print 1 / n;\n}\n";
  private static final String PROVED = PROGRAM.replace(")\n", ")\n  requires n > 0\n");

  private Path folder = Path.of("");
  private String output = "";

  @BeforeEach
  void writeProgram(@TempDir Path temporary) throws IOException {
    folder = temporary;
    Files.writeString(folder.resolve("a.dfy"), PROGRAM);
  }

  private String path(String name) {
    return folder.resolve(name).toString();
  }

  private int apply(String... options) {
    List<String> arguments = new ArrayList<>(List.of("apply", path("a.dfy")));
    arguments.addAll(List.of(options));
    Run run = Run.dtac(arguments.toArray());
    output = run.out() + run.err();
    return run.exitCode();
  }

  private void printed(String text) {
    assertTrue(output.contains(text), output);
  }

  @Test
  void printsTheDiffTheWorkAndTheGoalsButWritesNothing() throws IOException {
    assertEquals(0, apply("-t", "assert-I(n > 0)"));
    printed("+  assert n > 0;\n");
    printed("Step 1, assert-I(n > 0): 1 goal; 2 VCs checked, 0 reused");
    printed("1 open goal");
    assertEquals(PROGRAM, Files.readString(folder.resolve("a.dfy")));
  }

  @Test
  void aFileThatIsCalledVerifiedIsCheckedAgain() throws IOException {
    assertEquals(0, apply("-t", "pre-I(n > 0)", "--out-dir", path("out/deep")));
    printed("Checked again from scratch: 0 goals; 1 VC checked");
    printed("Verified");
    assertEquals(PROVED, Files.readString(folder.resolve("out/deep/a.dfy")));
  }

  @Test
  void inPlaceKeepsLinksPermissionsAndEncoding() throws IOException {
    Path real = folder.resolve("real.dfy");
    Files.writeString(real, "// é\n" + PROGRAM, StandardCharsets.ISO_8859_1);
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    Files.delete(folder.resolve("a.dfy"));
    Files.createSymbolicLink(folder.resolve("a.dfy"), real);
    assertEquals(0, apply("-t", "pre-I(n > 0)", "--in-place"));
    assertEquals("// é\n" + PROVED, Files.readString(real, StandardCharsets.ISO_8859_1));
    assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(real)));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(2, files.count());
    }
  }

  @Test
  void scriptsUseLoadedDefinitionsAndMayKeepMarks() throws IOException {
    Files.writeString(folder.resolve("my.dtac"), "nonzero(x) := assert-I(x != 0)\n");
    Files.writeString(folder.resolve("steps"), "// the divisor\nnonzero(n)\n");
    assertEquals(
        0,
        apply(
            "--tactics",
            path("my.dtac"),
            "--script",
            path("steps"),
            "--keep-marks",
            "-o",
            path("b.dfy")));
    assertEquals(
        PROGRAM.replace("{\n", "{\n  assert n != 0; /*@ass*/\n"),
        Files.readString(folder.resolve("b.dfy")));
  }

  @Test
  void aStepThatDoesNotApplyWritesNothing() {
    assertEquals(4, apply("-t", "assert-I(true)", "-t", "null-to-assert", "-o", path("b.dfy")));
    printed(
        "<step 2>(1,0): Error: the step does not apply: the condition `?error = null-target` does not hold");
    assertFalse(Files.exists(folder.resolve("b.dfy")));
  }

  @Test
  void thePublicListDecidesWhatMayGainAPrecondition() throws IOException {
    Files.writeString(folder.resolve("a.dfy"), "method M(n: int) {}\nmethod Main() {}\n");
    assertEquals(4, apply("-t", "pre-I(n > 0)"));
    assertEquals(0, apply("-t", "pre-I(n > 0)", "--public", "Main"));
    assertEquals(1, apply("-t", "pre-I(n > 0)", "--public", "Mainn"));
    printed("did you mean Main?");
  }

  @Test
  void badInputHasItsExitCode() throws IOException {
    assertEquals(1, apply());
    assertEquals(1, apply("--script", path("missing")));
    assertEquals(1, apply("-t", "assert-E", "--in-place", "-o", path("b.dfy")));
    assertEquals(1, apply("-t", "assert-I(true)", "-o", path("a.dfy/b.dfy")));
    assertEquals(2, apply("-t", "pre-J(true)"));
    assertEquals(2, apply("-t", "assert-I(1 +)"));
    printed("<step 1>(1,12): Error:");
    Files.writeString(folder.resolve("a.dfy"), "method M() { print x; }");
    assertEquals(2, apply("-t", "assert-I(true)"));
  }

  @Test
  void jsonIsOneObject() {
    assertEquals(0, apply("-t", "pre-I(n > 0)", "--format", "json"));
    JsonObject json = JsonParser.parseString(output).getAsJsonObject();
    assertEquals("verified", json.get("verdict").getAsString());
    assertEquals(
        1, json.getAsJsonArray("steps").get(0).getAsJsonObject().get("checked").getAsInt());
    assertTrue(json.get("diff").getAsString().contains("+  requires n > 0"));
  }
}
