package dtac.mapping;

import dtac.front.obligation.Obligation;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import org.jspecify.annotations.Nullable;

/** Says an obligation in Dafny. */
record PropertyText(Program program, Id member, Obligation obligation) {
  @Nullable String argument() {
    Obligation.Subject subject = obligation.subject();
    return subject == null ? null : subject.expr().span().text();
  }

  @Nullable String property() {
    return argument();
  }
}
