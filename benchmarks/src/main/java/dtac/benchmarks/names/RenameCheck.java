package dtac.benchmarks.names;

import com.google.gson.Gson;
import dtac.benchmarks.run.ListedProgram;
import dtac.front.resolve.symbols.Binding;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.TypeDecl;
import dtac.mapping.MemberResult;
import dtac.mapping.Vc;
import dtac.mapping.Workspace;
import dtac.service.Service;
import dtac.service.names.RenameRefusal;
import dtac.service.names.Renaming;
import dtac.service.plan.Plan;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.stream.Collectors;

/** Renames random names, and writes a line of JSON on each. See {@code benchmarks/rename-check}. */
public final class RenameCheck {
  /**
   * The outcome is "same", "refused" before the new name is known, "rejected" after, or "differs".
   */
  private record Row(
      String place,
      String name,
      Binding.Kind kind,
      String outcome,
      String reason,
      int edits,
      long millis,
      int affected,
      int verified,
      int proved) {}

  private final Plan plan;
  private final Workspace program;
  private final Random random;
  private final int mostMembers;

  private RenameCheck(Plan plan, Workspace program, Random random, int mostMembers) {
    this.plan = plan;
    this.program = program;
    this.random = random;
    this.mostMembers = mostMembers;
  }

  /**
   * Takes the list of programs, the file to write, the seed, the names in each program and the
   * members to verify for each.
   */
  public static void main(String[] arguments) throws Exception {
    FutureTask<Boolean> work =
        new FutureTask<>(
            () -> {
              run(arguments);
              return true;
            });
    new Thread(null, work, "rename-check", Service.STACK_BYTES).start();
    work.get();
  }

  private static void run(String[] arguments) throws IOException {
    Random random = new Random(Long.parseLong(arguments[2]));
    try (Service service = new Service();
        PrintWriter out = new PrintWriter(Files.newBufferedWriter(Path.of(arguments[1])), true)) {
      for (String line : Files.readAllLines(Path.of(arguments[0]))) {
        Plan plan = new ListedProgram(line + " verify-included-files").plan(service);
        RenameCheck check =
            new RenameCheck(plan, service.load(plan), random, Integer.parseInt(arguments[4]));
        for (int i = 0; i < Integer.parseInt(arguments[3]); i++) {
          out.println(new Gson().toJson(check.rename(check.choose())));
        }
      }
    }
  }

  /**
   * A file, then a kind of name in it, then a name of that kind, so that variables do not crowd out
   * the rest.
   */
  private Binding choose() {
    List<Source> files = program.editableSources();
    List<Binding> names = List.of();
    while (names.isEmpty()) {
      Source file = any(files);
      names = program.model().bindingsIn(file, 0, file.length());
    }
    Binding.Kind kind = any(names.stream().map(Binding::kind).distinct().toList());
    return any(names.stream().filter(name -> name.kind() == kind).toList());
  }

  private <T> T any(List<T> all) {
    return all.get(random.nextInt(all.size()));
  }

  private Row rename(Binding chosen) {
    Span use = chosen.use();
    long start = System.nanoTime();
    String outcome = "refused";
    try {
      Renaming renaming = new Renaming(plan, program, use.source(), use.start());
      outcome = "rejected";
      String name = (char) ('a' + random.nextInt(26)) + "Renamed";
      Renaming.Renamed renamed = renaming.to(name);
      return compare(chosen, renamed, name, (System.nanoTime() - start) / 1_000_000);
    } catch (RenameRefusal refusal) {
      return new Row(
          use.toString(),
          use.text(),
          chosen.kind(),
          outcome,
          String.valueOf(refusal.getMessage()),
          0,
          0,
          0,
          0,
          0);
    }
  }

  private Row compare(Binding chosen, Renaming.Renamed renamed, String name, long millis) {
    Workspace after = renamed.after();
    Map<String, Id> successors = new HashMap<>();
    after
        .members()
        .forEach(
            id -> successors.put(key(after, id).replace(name, chosen.declaration().text()), id));
    Set<Id> edited =
        renamed.edits().stream()
            .map(edit -> program.model().declarationAround(edit.source(), edit.start()))
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    Map<Id, Id> affected = new LinkedHashMap<>();
    // Whether an inherited member is proved again depends on the names that its refinement adds.
    Set<Id> onlyBefore = new HashSet<>();
    Set<Id> onlyAfter = new HashSet<>(successors.values());
    for (Id id : program.members()) {
      Id next = successors.get(key(program, id));
      onlyAfter.remove(next);
      if (next == null) {
        onlyBefore.add(id);
      } else if (!id.equals(next)
          || edited.contains(id)
          || !Collections.disjoint(program.callGraph().successors(id), edited)) {
        affected.put(id, next);
      }
    }
    String reason =
        program.verifyOnly(List.copyOf(onlyBefore)).isVerified()
                && after.verifyOnly(List.copyOf(onlyAfter)).isVerified()
            ? ""
            : "an open member comes or goes";
    List<Id> shuffled = new ArrayList<>(affected.keySet());
    Collections.shuffle(shuffled, random);
    List<Id> sample = shuffled.subList(0, Math.min(mostMembers, shuffled.size()));
    int proved = 0;
    for (Id id : sample) {
      MemberResult old = program.verifyOnly(List.of(id)).members().get(0);
      proved += old.isVerified() ? 1 : 0;
      if (!verdicts(old)
          .equals(
              verdicts(
                  after
                      .verifyOnly(List.of(Objects.requireNonNull(affected.get(id))))
                      .members()
                      .get(0)))) {
        reason = "other verdicts on " + id;
      }
    }

    return new Row(
        chosen.use().toString(),
        chosen.use().text(),
        chosen.kind(),
        reason.isEmpty() ? "same" : "differs",
        reason,
        renamed.edits().size(),
        millis,
        affected.size(),
        sample.size(),
        proved);
  }

  /** A type and a member may share a name before or after. */
  private static String key(Workspace version, Id id) {
    return TypeSymbol.asWritten(id.toString())
        + (version.unplacedProgram().declaration(id) instanceof TypeDecl ? " type" : "");
  }

  private static List<Object> verdicts(MemberResult member) {
    return List.of(member.isVerified(), member.vcs().stream().map(Vc::verdict).toList());
  }
}
