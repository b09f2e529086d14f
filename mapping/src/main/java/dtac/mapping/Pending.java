package dtac.mapping;

import dtac.front.LanguageOptions;
import dtac.front.analysis.CallGraph;
import dtac.front.load.Loaded;
import dtac.front.source.Diagnostic;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.ivl.Unit;
import java.util.List;
import org.jspecify.annotations.Nullable;

// The phases that the front end does not have yet. Each answers "unsupported".

record Resolution(@Nullable Program program, List<Diagnostic> diagnostics) {}

final class Resolver {
  static Resolution resolve(Loaded loaded, LanguageOptions options) {
    return new Resolution(
        null, List.of(new UnsupportedException(Span.NONE, "resolution").diagnostic()));
  }
}

record Lowering(Program program, CallGraph callGraph, LanguageOptions options) {
  Unit lower(Id id) {
    throw new UnsupportedException(program.declaration(id).span(), "lowering");
  }
}
