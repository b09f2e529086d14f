package dtac.mapping;

import dtac.front.LanguageOptions;
import dtac.front.analysis.Walker;
import dtac.front.resolve.Revision;
import dtac.front.resolve.symbols.MemberNames;
import dtac.front.typed.Id;
import dtac.front.typed.Variable;
import java.util.HashSet;
import java.util.Set;

/**
 * The member in whose terms a goal is stated: its names, and the options that it is parsed with.
 */
record Audience(MemberNames names, LanguageOptions options) {
  static Audience of(Revision revision, Id member) {
    Set<String> variables = new HashSet<>();
    new Walker() {
      @Override
      public void variable(Variable variable) {
        if (variable.kind() != Variable.Kind.BOUND) {
          variables.add(variable.name());
        }
      }
    }.declaration(revision.program().declaration(member));
    return new Audience(
        revision.namesIn(member, variables), revision.program().options(member.module()));
  }
}
