package dtac.eval.text;

import dtac.front.typed.Type;

/** A text that is no value of its type. */
public final class UnreadableInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  UnreadableInput(String text, Type type) {
    super("'" + text + "' is no value of type " + type);
  }
}
