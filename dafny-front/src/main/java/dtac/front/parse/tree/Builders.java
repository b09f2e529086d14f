package dtac.front.parse.tree;

import dtac.front.LanguageOptions;
import dtac.front.parse.Reporter;

/**
 * The builders of one parse, which turn ANTLR's contexts into the syntax tree and call each other.
 */
final class Builders {
  final Reporter reporter;
  final LanguageOptions options;
  final boolean tacticPattern;
  final NameBuilder names;
  final TypeBuilder types;
  final PatternBuilder patterns;
  final SpecBuilder specs;
  final ExpressionBuilder expressions;
  final SuffixBuilder suffixes;
  final StatementBuilder statements;
  final AssignmentBuilder assignments;
  final MemberBuilder members;
  final DeclBuilder declarations;

  Builders(Reporter reporter, LanguageOptions options, boolean tacticPattern) {
    this.reporter = reporter;
    this.options = options;
    this.tacticPattern = tacticPattern;
    names = new NameBuilder(this);
    types = new TypeBuilder(this);
    patterns = new PatternBuilder(this);
    specs = new SpecBuilder(this);
    expressions = new ExpressionBuilder(this);
    suffixes = new SuffixBuilder(this);
    statements = new StatementBuilder(this);
    assignments = new AssignmentBuilder(this);
    members = new MemberBuilder(this);
    declarations = new DeclBuilder(this);
  }
}
