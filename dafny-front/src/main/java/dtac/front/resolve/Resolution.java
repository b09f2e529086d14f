package dtac.front.resolve;

import dtac.front.source.Diagnostic;
import dtac.front.typed.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The typed program, if there is no diagnostic but warnings, and what there is to say. */
public record Resolution(@Nullable Program program, List<Diagnostic> diagnostics) {}
