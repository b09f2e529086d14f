package dtac.mapping;

import dtac.front.LanguageOptions;
import dtac.front.analysis.CallGraph;
import dtac.front.source.UnsupportedException;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.ivl.Unit;

// The phases that the front end does not have yet. Each answers "unsupported".

record Lowering(Program program, CallGraph callGraph, LanguageOptions options) {
  Unit lower(Id id) {
    throw new UnsupportedException(program.declaration(id).span(), "lowering");
  }
}
