package dtac.service.cache;

import dtac.front.LanguageOptions;
import dtac.front.resolve.Overview;
import dtac.front.source.Diagnostic;
import dtac.front.source.Problems;
import dtac.front.typed.Id;
import dtac.mapping.Options;
import dtac.service.cache.store.Unpacker;
import dtac.service.report.MemberReport;
import dtac.service.report.Message;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a run has found of a program that resolves. Its spans are in the sources of its files.
 *
 * @param aliases the further paths by which the loader came to some of those
 * @param members all that are to be verified, in source order
 */
@SuppressWarnings("ArrayRecordComponent") // Two runs that do not share it count as different.
record PastRun(
    List<Path> roots,
    List<Input> inputs,
    Map<String, String> aliases,
    List<Overview.Remark> remarks,
    List<Id> members,
    Map<Id, Outcome> outcomes,
    byte[] packedFacts) {
  /**
   * A file of the program.
   *
   * @param library its library's place among the dependencies, or -1
   */
  record Input(KnownFile file, int library, boolean isPacked, boolean isVerified) {
    LanguageOptions language(Options options) {
      return library < 0
          ? options.language()
          : options.filter().dependencies().get(library).options();
    }

    Input with(KnownFile version) {
      return new Input(version, library, isPacked, isVerified);
    }
  }

  /**
   * That of a member of the run's shard.
   *
   * @param isFinal false if the clock or the memory may have cut a proof short
   */
  record Outcome(MemberReport report, boolean isFinal) {}

  /** Only a run that has found a change needs it. */
  ProgramFacts facts() {
    return new ProgramFacts(new Unpacker(packedFacts));
  }

  /** The warnings as the resolver gives them: each once. */
  List<Message> warnings() {
    Problems distinct = new Problems();
    List<Diagnostic> all = new ArrayList<>();
    for (Overview.Remark remark : remarks) {
      if (remark.stage() == Overview.Stage.PARSING) {
        all.add(remark.warning());
      } else {
        distinct.add(remark.warning());
      }
    }
    all.addAll(distinct.diagnostics());
    return all.stream().map(Message::of).toList();
  }

  /** Those on its shard, in source order. */
  List<MemberReport> reports() {
    return members.stream()
        .map(outcomes::get)
        .filter(Objects::nonNull)
        .map(Outcome::report)
        .toList();
  }
}
