package dtac.service.library;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;

/**
 * The files of one release of the standard library.
 *
 * @param checksums the SHA-256 of each, by its name
 */
public record Release(URI address, Map<String, String> checksums) {
  public static final Release DAFNY_4_11 =
      new Release(
          URI.create(
              "https://raw.githubusercontent.com/dafny-lang/dafny/v4.11.0/Source/DafnyStandardLibraries/binaries/"),
          Map.of(
              StandardLibrary.MAIN,
                  "091aa50a2364f231c70191e5372311983229a86b20ef900c01fe935fd431c03c",
              StandardLibrary.NO_TARGET,
                  "b267067affd96e2670c2e34741eb273034db524aa3aa1b165e1cb6eb99aabf7a"));

  /** Whether a file of at most the size of a {@link DooFile} is one of them, under any name. */
  public boolean has(Path file) {
    try {
      return checksums.containsValue(checksum(Files.readAllBytes(file)));
    } catch (IOException unreadable) {
      return false;
    }
  }

  static String checksum(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }
}
