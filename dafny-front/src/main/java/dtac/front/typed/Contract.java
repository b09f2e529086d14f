package dtac.front.typed;

import java.util.List;

/** The specification of a function or method. */
public record Contract(
    List<Clause> requires,
    List<Clause> ensures,
    List<Frame> reads,
    List<Frame> modifies,
    Decreases decreases) {}
