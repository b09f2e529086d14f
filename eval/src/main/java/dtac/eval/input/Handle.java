package dtac.eval.input;

import dtac.eval.value.Value;
import dtac.front.typed.Type;
import java.util.function.Consumer;

/** A part of the inputs that a term stands for, and the way to give it another value. */
record Handle(Type type, Value value, Consumer<Value> store) {}
