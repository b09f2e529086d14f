package dtac.eval.input;

import dtac.eval.Inputs;
import java.util.List;

/** All that decides a run: its inputs, and its choices in their order. */
public record Scenario(Inputs inputs, List<Choices.Choice> choices) {}
