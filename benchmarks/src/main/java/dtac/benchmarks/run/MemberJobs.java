package dtac.benchmarks.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dtac.benchmarks.programs.MemberProof;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.mapping.Workspace;
import dtac.service.Project;
import dtac.service.files.UserFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The jobs on the members of a project.
 *
 * @param withoutProof how many of the members that are verified have no proof to take out
 */
public record MemberJobs(List<Job> jobs, int withoutProof) {
  /**
   * In source order. It verifies nothing.
   *
   * @param given the project file, folder or file that the user has named
   * @param strategies the text of the user's tactics, for each
   */
  public static MemberJobs of(Project project, Path given, Map<String, String> strategies) {
    Workspace version = project.workspace();
    Path root = given.toAbsolutePath().normalize();
    Path folder = Files.isDirectory(root) ? root : requireNonNull(root.getParent());
    byte[] program = digest(project).getBytes(UTF_8);
    Map<String, String> digests = new LinkedHashMap<>();
    strategies.forEach((name, tactics) -> digests.put(name, Job.digest(program, tactics)));
    int loadedLines =
        version.sources().stream().mapToInt(source -> source.line(source.length())).sum();
    List<Job> jobs = new ArrayList<>();
    int withoutProof = 0;
    for (Id member : version.members()) {
      if (MemberProof.removal(version, member).isEmpty()) {
        withoutProof += version.program().declaration(member) instanceof Member.Callable ? 1 : 0;
        continue;
      }
      Span span = version.writtenAt(member);
      Path file = Path.of(span.source().name()).toAbsolutePath().normalize();
      String task =
          folder.relativize(file).toString().replace(File.separatorChar, '/') + ":" + member;
      int lines = (int) span.text().lines().count();
      digests.forEach(
          (strategy, digest) ->
              jobs.add(
                  new Job(given, task, strategy, digest, lines, member.toString(), loadedLines)));
    }
    return new MemberJobs(List.copyOf(jobs), withoutProof);
  }

  /** A proof may use any lemma, so each task depends on every file. */
  private static String digest(Project project) {
    Path settings = project.plan().project();
    String digest =
        settings == null ? "" : Job.digest(new byte[0], UserFiles.read(settings.toString()).text());
    for (Source source : project.workspace().sources()) {
      digest = Job.digest(digest.getBytes(UTF_8), source.text());
    }
    return digest;
  }
}
