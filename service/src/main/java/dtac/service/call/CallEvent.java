package dtac.service.call;

import dtac.front.typed.Id;
import dtac.mapping.MemberResult;
import dtac.mapping.Workspace;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** What a long call tells of its progress. */
public sealed interface CallEvent {
  /** The libraries are done with, and the verification of these members of a version begins. */
  record Verifying(Workspace version, List<Id> members) implements CallEvent {}

  /** A declaration has its verdicts. */
  record Verified(MemberResult member) implements CallEvent {}

  /** The search for a declaration's proof, or for the hints that it can do without, begins. */
  record Searching(Id member) implements CallEvent {}

  /**
   * A rule of the search has done a piece of work on a goal.
   *
   * @param outcome describes what it has found; that takes time, so it waits to be asked
   */
  record Worked(String rule, long nanos, Supplier<String> outcome) implements CallEvent {}

  /** A declaration's proof has been found with these rules. */
  record Proved(Id member, Set<String> rules) implements CallEvent {}

  /** The search for a declaration's counterexamples has ended. */
  record Tried(Id member) implements CallEvent {}

  /** The measuring of a declaration's proof begins. */
  record Measuring(Id member) implements CallEvent {}
}
