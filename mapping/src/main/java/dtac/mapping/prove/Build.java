package dtac.mapping.prove;

import static java.nio.charset.StandardCharsets.UTF_8;

import dtac.ivl.Term;
import dtac.smt.Solver;
import dtac.vcgen.ConditionGenerator;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Tells this build of dtac from any other whose verdict on a fingerprint could differ. */
public final class Build {
  private Build() {}

  /** A digest of the modules between a VC and its verdict, with their versions, and of Z3's. */
  static String id() {
    return Solving.ID;
  }

  /** Worked out only for a run that needs it. */
  private static final class Solving {
    static final String ID = including(List.of());
  }

  /** The same with the modules of some further classes. */
  public static String including(List<Class<?>> further) {
    MessageDigest digest = newDigest();
    List<Class<?>> all =
        new ArrayList<>(List.of(Term.class, ConditionGenerator.class, Solver.class, Prover.class));
    all.addAll(further);
    try {
      Set<Path> places = new LinkedHashSet<>();
      for (Class<?> member : all) {
        places.add(Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI()));
      }
      for (Path place : places) {
        add(place, digest);
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("dtac cannot read its own code", e);
    }
    // The name of the jar has Z3's version. Asking Z3 itself would load it.
    String z3 = String.valueOf(Solver.class.getResource("/com/microsoft/z3/Native.class"));
    digest.update(z3.substring(z3.lastIndexOf('/', z3.indexOf('!')) + 1).getBytes(UTF_8));
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Adds a jar or a folder of classes. Neither its place nor its age counts. */
  static void add(Path code, MessageDigest digest) throws IOException {
    if (Files.isDirectory(code)) {
      try (Stream<Path> all = Files.walk(code)) {
        for (Path file : all.filter(Files::isRegularFile).sorted().toList()) {
          digest.update(Files.readAllBytes(file));
        }
      }
      return;
    }
    try (ZipFile jar = new ZipFile(code.toFile())) {
      for (ZipEntry entry : Collections.list(jar.entries())) {
        digest.update(entry.getName().getBytes(UTF_8));
        digest.update(Long.toString(entry.getCrc()).getBytes(UTF_8));
      }
    }
  }

  public static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
