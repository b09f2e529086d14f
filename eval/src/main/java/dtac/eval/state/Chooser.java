package dtac.eval.state;

import dtac.eval.stop.Undecided;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.Value;
import dtac.front.source.Span;
import dtac.front.typed.Type;

/** Settles what the program leaves open. Each answer must be of the type that is asked for. */
public interface Chooser {
  /** Knows no value, and takes the first way. */
  Chooser NONE =
      new Chooser() {
        @Override
        public Value input(ObjectValue object, int cell) {
          throw new Undecided("a field whose value is not given");
        }

        @Override
        public Value any(Type type, Span place) {
          throw new Undecided("an arbitrary value");
        }

        @Override
        public int oneOf(int count, Span place) {
          return 0;
        }
      };

  /** What a cell of an object held before the run. */
  Value input(ObjectValue object, int cell);

  /** For {@code *}, or for a variable or cell that was given no value. */
  Value any(Type type, Span place);

  /** A number below the count, for a statement that may go several ways. */
  int oneOf(int count, Span place);
}
