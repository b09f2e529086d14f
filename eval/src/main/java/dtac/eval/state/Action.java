package dtac.eval.state;

/** A compiled statement. */
@FunctionalInterface
public interface Action {
  Action NOTHING = state -> true;

  /** False if a jump or a return is under way, which the state then names. */
  boolean run(Activation state);
}
