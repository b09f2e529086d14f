package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser;
import dtac.front.parse.DafnyParser.BinderContext;
import dtac.front.parse.DafnyParser.BodyContext;
import dtac.front.parse.DafnyParser.ClassDeclContext;
import dtac.front.parse.DafnyParser.ConstDeclContext;
import dtac.front.parse.DafnyParser.ConstructorContext;
import dtac.front.parse.DafnyParser.ConstructorsContext;
import dtac.front.parse.DafnyParser.DatatypeDeclContext;
import dtac.front.parse.DafnyParser.DeclarationContext;
import dtac.front.parse.DafnyParser.ExportClauseContext;
import dtac.front.parse.DafnyParser.ExportDeclContext;
import dtac.front.parse.DafnyParser.FieldDeclContext;
import dtac.front.parse.DafnyParser.FileContext;
import dtac.front.parse.DafnyParser.FunctionDeclContext;
import dtac.front.parse.DafnyParser.ImportDeclContext;
import dtac.front.parse.DafnyParser.IncludeContext;
import dtac.front.parse.DafnyParser.IteratorDeclContext;
import dtac.front.parse.DafnyParser.MethodDeclContext;
import dtac.front.parse.DafnyParser.ModuleDeclContext;
import dtac.front.parse.DafnyParser.NewtypeDeclContext;
import dtac.front.parse.DafnyParser.PathContext;
import dtac.front.parse.DafnyParser.TypeDeclContext;
import dtac.front.parse.DafnyParser.TypeDefinitionContext;
import dtac.front.parse.DafnyParser.WitnessContext;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Builds files, modules and types, leaving members to {@link MemberBuilder}. */
final class DeclBuilder extends Builder {
  DeclBuilder(Builders all) {
    super(all);
  }

  SourceFile file(FileContext file, Span span) {
    List<SourceFile.Include> includes = new ArrayList<>();
    for (IncludeContext include : file.include()) {

      // A backslash in a path is a separator, not an escape.
      String quoted = include.stop.getText();
      includes.add(
          new SourceFile.Include(
              span(include, include.stop),
              quoted.substring(quoted.indexOf('"') + 1, quoted.length() - 1)));
    }
    return new SourceFile(span, List.copyOf(includes), declarations(file.declaration()));
  }

  private List<Decl> declarations(List<DeclarationContext> contexts) {
    List<Decl> declarations = new ArrayList<>();
    for (DeclarationContext context : contexts) {
      declarations.add(context.built);
    }
    return List.copyOf(declarations);
  }

  Decl declaration(DeclarationContext context) {
    ParserRuleContext rule = (ParserRuleContext) context.getChild(context.getChildCount() - 1);
    DeclHead head = new DeclHead(context, rule, all);
    return switch (rule.getRuleIndex()) {
      case DafnyParser.RULE_fieldDecl -> all.members.fields(head, (FieldDeclContext) rule);
      case DafnyParser.RULE_constDecl -> all.members.constant(head, (ConstDeclContext) rule);
      case DafnyParser.RULE_functionDecl -> all.members.function(head, (FunctionDeclContext) rule);
      case DafnyParser.RULE_methodDecl -> all.members.method(head, (MethodDeclContext) rule);
      default -> moduleLevel(head, rule);
    };
  }

  private Decl moduleLevel(DeclHead head, ParserRuleContext rule) {
    if (!head.mayBeInModule()) {
      error(rule.start, "'" + rule.start.getText() + "' cannot be declared inside a type");
    }
    optionalSemicolon(rule.getToken(DafnyLexer.SEMICOLON, 0));
    return switch (rule.getRuleIndex()) {
      case DafnyParser.RULE_moduleDecl -> module(head, (ModuleDeclContext) rule);
      case DafnyParser.RULE_importDecl -> importDecl(head, (ImportDeclContext) rule);
      case DafnyParser.RULE_exportDecl -> export(head, (ExportDeclContext) rule);
      case DafnyParser.RULE_classDecl -> classType(head, (ClassDeclContext) rule);
      case DafnyParser.RULE_datatypeDecl -> datatype(head, (DatatypeDeclContext) rule);
      case DafnyParser.RULE_newtypeDecl -> newtype(head, (NewtypeDeclContext) rule);
      case DafnyParser.RULE_typeDecl -> type(head, (TypeDeclContext) rule);
      case DafnyParser.RULE_iteratorDecl -> all.members.iterator(head, (IteratorDeclContext) rule);
      default -> throw unknown(rule);
    };
  }

  private Decl.Body body(BodyContext body) {
    return new Decl.Body(span(body), declarations(body.declaration()));
  }

  private Decl.@Nullable Body optional(@Nullable BodyContext body) {
    return body == null ? null : body(body);
  }

  private Decl module(DeclHead head, ModuleDeclContext context) {
    head.allow("a module", Modifier.Kind.ABSTRACT, Modifier.Kind.REPLACEABLE);
    if (head.has(Modifier.Kind.ABSTRACT) && head.has(Modifier.Kind.REPLACEABLE)) {
      error(context.start, "a module cannot be both replaceable and abstract");
    }
    Decl.ModuleRelation relation =
        context.relation == null
            ? Decl.ModuleRelation.NONE
            : context.REFINES() != null
                ? Decl.ModuleRelation.REFINES
                : Decl.ModuleRelation.REPLACES;
    return new Decl.Module(
        head.span(context.own.stop),
        head.modifiers,
        head.attributes,
        all.names.path(context.own),
        relation,
        all.names.path(context.base),
        body(context.body()));
  }

  private Decl importDecl(DeclHead head, ImportDeclContext context) {
    head.allow("an import");
    Token centre = context.alias == null ? context.path().stop : context.alias.start;
    return new Decl.Import(
        head.span(centre),
        head.modifiers,
        head.attributes,
        context.OPENED() != null,
        all.names.optional(context.alias),
        context.COLON() != null,
        all.names.path(context.path()),
        all.names.declared(context.exports));
  }

  private Decl export(DeclHead head, ExportDeclContext context) {
    head.allow("an export set");
    if (head.atTopLevel()) {
      error(context.start, "There is no point to an export declaration at the top level");
    }
    if (context.name() != null
        && context.getChildCount() == 2
        && List.of("least", "greatest").contains(context.name().getText())) {
      all.reporter.warning(
          span(context.name()),
          "this word is the name of the export set, not an adjective for an extreme predicate");
    }
    List<Decl.ExportClause> clauses = new ArrayList<>();
    for (ExportClauseContext clause : context.exportClause()) {
      List<Decl.QualifiedName> names = new ArrayList<>();
      for (PathContext path : clause.path()) {
        names.add(new Decl.QualifiedName(span(path, path.stop), all.names.path(path)));
      }
      Decl.ExportKind kind =
          clause.PROVIDES() != null
              ? Decl.ExportKind.PROVIDES
              : clause.REVEALS() != null ? Decl.ExportKind.REVEALS : Decl.ExportKind.EXTENDS;
      if (kind == Decl.ExportKind.EXTENDS && names.isEmpty()) {
        error(clause.stop, "expected the name of an export set");
      }
      clauses.add(new Decl.ExportClause(span(clause), kind, names.isEmpty(), List.copyOf(names)));
    }
    return new Decl.Export(
        head.span(context.name() == null ? context.start : context.name().start),
        head.modifiers,
        head.attributes,
        all.names.optional(context.name()),
        context.ELLIPSIS() != null,
        List.copyOf(clauses));
  }

  private Decl classType(DeclHead head, ClassDeclContext context) {
    head.allow(context.TRAIT() != null ? "a trait" : "a class");
    Token name = context.identifier().start;
    return new Decl.ClassType(
        head.span(name),
        head.modifiers,
        head.attributes,
        context.TRAIT() != null,
        all.names.declared(name),
        all.types.parameters(context.typeParameters(), true),
        all.types.parents(context.parents()),
        context.ELLIPSIS() != null,
        body(context.body()));
  }

  private Decl datatype(DeclHead head, DatatypeDeclContext context) {
    head.allow("a datatype or codatatype");
    refuseEqualsBefore(context.EQUALS(), context.ELLIPSIS());
    List<Decl.Constructor> constructors = new ArrayList<>();
    ConstructorsContext written = context.constructors();
    for (ConstructorContext each :
        written == null ? List.<ConstructorContext>of() : written.constructor()) {
      Token name = each.name().start;
      constructors.add(
          new Decl.Constructor(
              span(each, name),
              all.names.attributes(each),
              each.GHOST() != null,
              all.names.declared(name),
              all.members.parameters(
                  each.parameters(), Set.of(Modifier.Kind.GHOST, Modifier.Kind.NAMEONLY), true)));
    }
    Token name = context.identifier().start;
    return new Decl.Datatype(
        head.span(name),
        head.modifiers,
        head.attributes,
        context.CODATATYPE() != null,
        all.names.declared(name),
        all.types.parameters(context.typeParameters(), true),
        all.types.parents(context.parents()),
        written == null,
        List.copyOf(constructors),
        optional(context.body()));
  }

  private void refuseEqualsBefore(@Nullable TerminalNode equals, @Nullable TerminalNode ellipsis) {
    if (equals != null && ellipsis != null && !all.tacticPattern) {
      error(
          ellipsis.getSymbol(),
          "in refining a type, the '...' replaces the '=' and everything up to the body");
    }
  }

  private Decl newtype(DeclHead head, NewtypeDeclContext context) {
    head.allow("a newtype");
    refuseEqualsBefore(context.EQUALS(), context.ELLIPSIS());
    Token name = context.identifier().start;
    return new Decl.Newtype(
        head.span(name),
        head.modifiers,
        head.attributes,
        all.names.declared(name),
        all.types.parameters(context.typeParameters(), true),
        all.types.parents(context.parents()),
        context.ELLIPSIS() != null,
        definition(context.typeDefinition()),
        optional(context.body()));
  }

  private Decl type(DeclHead head, TypeDeclContext context) {
    head.allow("a type");
    Token name = context.identifier().start;
    Decl.TypeDefinition definition = definition(context.typeDefinition());
    if (definition != null && definition.constraint() == null && definition.witness() != null) {
      error(context.typeDefinition().witness().start, "a type synonym cannot have a witness");
    }
    return new Decl.Type(
        head.span(name),
        head.modifiers,
        head.attributes,
        all.names.declared(name),
        all.types.characteristics(context.characteristics()),
        all.types.parameters(context.typeParameters(), true),
        all.types.parents(context.parents()),
        context.ELLIPSIS() != null,
        definition,
        optional(context.body()));
  }

  private Decl.@Nullable TypeDefinition definition(@Nullable TypeDefinitionContext context) {
    if (context == null) {
      return null;
    }
    WitnessContext clause = context.witness();
    boolean ghost = clause != null && clause.GHOST() != null;
    Expression witness =
        clause == null
            ? null
            : ghost
                ? all.expressions.expression(clause.expression())
                : all.expressions.starOr(clause.starOrExpression());
    BinderContext variable = context.binder();
    return new Decl.TypeDefinition(
        span(context),
        variable == null ? null : all.names.variable(variable.start),
        all.types.optional(variable == null ? context.type() : variable.type()),
        all.expressions.optional(context.expression()),
        ghost,
        witness);
  }
}
