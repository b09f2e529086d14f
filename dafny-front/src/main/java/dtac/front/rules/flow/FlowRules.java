package dtac.front.rules.flow;

import dtac.front.source.Diagnostic;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.version.Memo;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The verdict of this package's rules on one program, with what a later version can start from. */
public final class FlowRules {
  private static final String INSTANCES_MATTER = "instances matter";

  private final HeirSizes sizes;
  private final StoredFunctions.Outcome knots;

  private FlowRules(HeirSizes sizes, StoredFunctions.Outcome knots) {
    this.sizes = sizes;
    this.knots = knots;
  }

  /**
   * Looks at the whole program only if its changes may add a flow.
   *
   * @param earlier that of a version without errors
   * @param changed the declarations that are new or changed since then
   * @param definitionsStay whether its types, fields and constants look as they did then
   */
  public static FlowRules check(
      Program program, @Nullable FlowRules earlier, List<Id> changed, boolean definitionsStay) {
    Memo<List<Instance>> instances = new Memo<>(() -> Instance.in(program, program.declarations()));
    StoredFunctions.Outcome knots =
        earlier == null ? null : earlier.knots.after(program, changed, definitionsStay);
    return new FlowRules(
        earlier != null && earlier.sizes.covers(program, changed, definitionsStay)
            ? earlier.sizes
            : HeirSizes.check(program, instances),
        knots != null ? knots : StoredFunctions.check(program, instances));
  }

  public List<Diagnostic> errors() {
    return Stream.concat(sizes.errors().stream(), knots.errors().stream()).toList();
  }

  /** Gives the facts for {@link #staysWithin}. The program must be the first that was checked. */
  public void describe(Program program, Consumer<String> facts) {
    knots.describe(facts);
    if (knots.search() != null || sizes.watchesInstances()) {
      facts.accept(INSTANCES_MATTER);
    }
    if (knots.search() == null && sizes.watchesInstances()) {
      new TypeContents(program, Instance.in(program, program.declarations())).describe(facts);
    }
  }

  /**
   * Whether a program that has passed surely does so with other bodies and clauses in some members.
   *
   * @param facts what it has described
   * @param part a program that has the new members and all that they use
   */
  public static boolean staysWithin(Predicate<String> facts, Program part, List<Id> changed) {
    return StoredFunctions.staysWithin(facts, part, changed)
        && (!facts.test(INSTANCES_MATTER)
            || new TypeContents(part, Instance.in(part, changed))
                .describeUnlessEmpty()
                .allMatch(facts));
  }
}
