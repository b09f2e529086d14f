package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser.BlockContext;
import dtac.front.parse.DafnyParser.ConstDeclContext;
import dtac.front.parse.DafnyParser.ConstructorContext;
import dtac.front.parse.DafnyParser.FieldContext;
import dtac.front.parse.DafnyParser.FieldDeclContext;
import dtac.front.parse.DafnyParser.FlavourContext;
import dtac.front.parse.DafnyParser.FunctionBodyContext;
import dtac.front.parse.DafnyParser.FunctionDeclContext;
import dtac.front.parse.DafnyParser.IteratorDeclContext;
import dtac.front.parse.DafnyParser.MethodDeclContext;
import dtac.front.parse.DafnyParser.ParameterContext;
import dtac.front.parse.DafnyParser.ParametersContext;
import dtac.front.parse.DafnyParser.SignatureContext;
import dtac.front.parse.DafnyParser.StatementContext;
import dtac.front.parse.EnclosingOptions;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.ModuleOption;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.Spec;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Builds fields, constants, functions, methods and iterators, with their parameters. */
final class MemberBuilder extends Builder {
  MemberBuilder(Builders all) {
    super(all);
  }

  Decl fields(DeclHead head, FieldDeclContext context) {
    head.allow("a field", Modifier.Kind.GHOST);
    optionalSemicolon(context.SEMICOLON());
    List<Binder> fields = new ArrayList<>();
    for (FieldContext field : context.field()) {
      fields.add(
          new Binder(
              span(field),
              List.of(),
              all.names.declared(field.start),
              all.types.type(field.type()),
              null,
              null));
    }
    if (!head.mayBeInClass()) {
      error(
          context.start,
          "mutable fields are only allowed in classes and traits; use 'const' for a constant");
    }
    return new Decl.Fields(
        head.span(context.field(0).start), head.modifiers, head.attributes, List.copyOf(fields));
  }

  Decl constant(DeclHead head, ConstDeclContext context) {
    head.allow("a const field", Modifier.Kind.GHOST, Modifier.Kind.STATIC, Modifier.Kind.OPAQUE);
    optionalSemicolon(context.SEMICOLON());
    Token name = context.name().start;
    if (context.type() == null && context.expression() == null && context.ELLIPSIS() == null) {
      error(name, "a const declaration must have a type or a RHS value");
    }
    return new Decl.Constant(
        head.span(name),
        head.modifiers,
        head.attributes,
        all.names.declared(name),
        all.types.optional(context.type()),
        all.expressions.optional(context.expression()));
  }

  Decl iterator(DeclHead head, IteratorDeclContext context) {
    head.allow("an iterator");
    SignatureContext signature = context.signature();
    refuse(signature.RETURNS(), "iterators don't have a 'returns' clause; did you mean 'yields'?");
    Token name = context.identifier().start;
    return new Decl.Iterator(
        head.span(name),
        head.modifiers,
        head.attributes,
        all.names.declared(name),
        signature(signature, EnumSet.of(Modifier.Kind.GHOST, Modifier.Kind.NAMEONLY), false),
        all.specs.specs(context.spec(), SpecBuilder.Owner.ITERATOR),
        all.statements.optional(context.block()));
  }

  Decl function(DeclHead head, FunctionDeclContext context) {
    Decl.FunctionKind kind = functionKind(context);
    boolean extreme =
        kind == Decl.FunctionKind.LEAST_PREDICATE || kind == Decl.FunctionKind.GREATEST_PREDICATE;
    boolean alwaysGhost = extreme || context.flavour() != null;
    boolean compiledKeyword = context.old != null || context.block() != null;
    if (alwaysGhost && compiledKeyword) {
      error(
          context.start,
          "a two-state or extreme function is ghost, so it cannot be a method or have one");
    }
    if (context.old != null && context.block() != null) {
      error(context.old, "a function-by-method does not use the 'method' keyword here");
    }
    if (alwaysGhost || compiledKeyword) {
      head.allow(
          alwaysGhost ? "a two-state or extreme function" : "a function with 'method'",
          Modifier.Kind.STATIC,
          Modifier.Kind.OPAQUE);
    } else {
      head.allow("a function", Modifier.Kind.GHOST, Modifier.Kind.STATIC, Modifier.Kind.OPAQUE);
    }
    ModuleOption syntax = EnclosingOptions.find(context, ModuleOption.FUNCTION_SYNTAX);
    String variant = all.options.functionSyntaxVariant();
    if (syntax == null && variant != null) {
      syntax = new ModuleOption(ModuleOption.FUNCTION_SYNTAX, variant);
    }
    if (syntax != null && !alwaysGhost) {
      checkKeywords(head, context, syntax.value());
    } else if (context.old != null && !all.options.functionSyntax3()) {
      deprecated(
          context.start,
          "Dafny 4 refuses this 'method' unless it is given --function-syntax:3; a plain function or predicate is compiled");
    }
    boolean ghostByDefault =
        syntax != null
            ? syntax.makesFunctionsGhost()
            : all.options.dialect1() || all.options.functionSyntax3();
    boolean ghost =
        alwaysGhost || head.has(Modifier.Kind.GHOST) || (ghostByDefault && !compiledKeyword);
    Set<Modifier.Kind> marks = parameterMarks(ghost, context.flavour());
    if (!extreme) {
      marks.add(Modifier.Kind.OLDER);
    }
    SignatureContext signature = context.signature();
    if (signature.outs != null) {
      error(signature.outs.start, "a function has its result type after ':'");
    }
    FunctionBodyContext body = context.functionBody();
    Token name = context.name().start;
    return new Decl.Function(
        head.span(name),
        head.modifiers,
        head.attributes,
        kind,
        context.old != null,
        all.names.declared(name),
        signature(signature, marks, extreme),
        result(context),
        all.specs.specs(
            context.spec(),
            extreme ? SpecBuilder.Owner.EXTREME_PREDICATE : SpecBuilder.Owner.FUNCTION),
        body == null
            ? null
            : new Decl.FunctionBody(span(body), all.expressions.expression(body.expression())),
        all.statements.optional(context.block()));
  }

  /** Each function syntax that a module can ask for lacks one of the three spellings. */
  private void checkKeywords(DeclHead head, FunctionDeclContext context, String syntax) {
    boolean ghost = head.has(Modifier.Kind.GHOST);
    boolean refused =
        switch (syntax) {
          case "3" -> ghost;
          case "4" -> context.old != null;
          case "migration3to4" -> !ghost && context.old == null && context.block() == null;
          case ModuleOption.GHOST_PREDICATES ->
              context.old != null || (ghost && context.FUNCTION() == null);
          default -> false;
        };
    if (refused) {
      error(
          context.start, "a function cannot be declared this way under function syntax " + syntax);
    }
  }

  private Decl.FunctionKind functionKind(FunctionDeclContext context) {
    warnIfRenamed(context.start, "predicate");
    boolean predicate = context.FUNCTION() == null;
    if (!predicate && context.flavour() != null && context.flavour().TWOSTATE() == null) {
      error(context.start, "only a predicate or lemma can be '" + context.start.getText() + "'");
    }
    return switch (context.start.getType()) {
      case DafnyLexer.TWOSTATE ->
          predicate ? Decl.FunctionKind.TWO_STATE_PREDICATE : Decl.FunctionKind.TWO_STATE_FUNCTION;
      case DafnyLexer.LEAST, DafnyLexer.INDUCTIVE -> Decl.FunctionKind.LEAST_PREDICATE;
      case DafnyLexer.GREATEST, DafnyLexer.COPREDICATE -> Decl.FunctionKind.GREATEST_PREDICATE;
      default -> predicate ? Decl.FunctionKind.PREDICATE : Decl.FunctionKind.FUNCTION;
    };
  }

  private @Nullable Parameter result(FunctionDeclContext context) {
    Parameter result = null;
    if (context.parameter() != null) {
      result = parameter(context.parameter(), Set.of(), false);
    } else if (context.type() != null) {
      result =
          new Parameter(
              span(context.type()),
              List.of(),
              List.of(),
              null,
              all.types.type(context.type()),
              null);
    }
    if (all.tacticPattern) {
      return result;
    }
    boolean predicate = context.FUNCTION() == null;
    if (result == null && !predicate && context.signature().ins != null) {
      error(context.signature().stop, "expected ':' and the result type of the function");
    }
    if (result != null && context.signature().ins == null) {
      error(result, "'...' also stands for the result type");
    }
    if (predicate && context.type() != null) {
      error(
          context.type().start,
          "a predicate's result is always bool, and is declared only to name it: ': (result: bool)'");
    } else if (result != null && predicate && !result.type().span().text().equals("bool")) {
      error(result.type(), "a predicate's result type must be bool");
    }
    return result;
  }

  Decl method(DeclHead head, MethodDeclContext context) {
    Decl.MethodKind kind = methodKind(context);
    boolean constructor = kind == Decl.MethodKind.CONSTRUCTOR;
    boolean lemma = !constructor && kind != Decl.MethodKind.METHOD;
    SignatureContext signature = context.signature();
    if (constructor) {
      head.allow("a constructor", Modifier.Kind.GHOST);
      refuse(signature.RETURNS(), "constructors cannot have out-parameters");
      if (!head.mayBeInClass()) {
        error(context.start, "constructors are allowed only in classes");
      }
      refuseSecondNew(context.block());
    } else if (lemma) {
      head.allow("a lemma", Modifier.Kind.STATIC);
    } else {
      head.allow("a method", Modifier.Kind.GHOST, Modifier.Kind.STATIC);
    }
    refuse(signature.YIELDS(), "only an iterator has a 'yields' clause; did you mean 'returns'?");
    Name name = all.names.optional(context.name());
    if (name == null && !constructor) {
      error(signature.start, "a method must be given a name (expecting identifier)");
    }
    Set<Modifier.Kind> marks =
        parameterMarks(lemma || head.has(Modifier.Kind.GHOST), context.flavour());
    boolean extreme = kind == Decl.MethodKind.LEAST_LEMMA || kind == Decl.MethodKind.GREATEST_LEMMA;
    List<Spec> specs = all.specs.specs(context.spec(), SpecBuilder.Owner.METHOD);
    if (constructor) {
      specs.stream()
          .filter(spec -> spec.kind() == Spec.Kind.MODIFIES)
          .flatMap(spec -> spec.expressions().stream())
          .forEach(this::warnOfThis);
    }
    return new Decl.Method(
        head.span(name == null ? context.start : context.name().start),
        head.modifiers,
        head.attributes,
        kind,
        name,
        signature(signature, marks, extreme),
        specs,
        all.statements.optional(context.block()));
  }

  private void warnOfThis(Node frame) {
    if (frame instanceof Expression.This) {
      deprecated(
          frame.span(), "constructors no longer need 'this' to be listed in modifies clauses");
    } else if (frame instanceof Expression.Display) {
      frame.children().forEach(this::warnOfThis);
    }
  }

  private void refuseSecondNew(@Nullable BlockContext body) {
    int seen = 0;
    for (StatementContext statement :
        body == null ? List.<StatementContext>of() : body.statement()) {
      if (statement.newStatement() != null && ++seen > 1) {
        error(statement.start, "a constructor can have only one 'new;'");
      }
    }
  }

  private Decl.MethodKind methodKind(MethodDeclContext context) {
    warnIfRenamed(context.start, "lemma");
    return switch (context.start.getType()) {
      case DafnyLexer.METHOD -> Decl.MethodKind.METHOD;
      case DafnyLexer.CONSTRUCTOR -> Decl.MethodKind.CONSTRUCTOR;
      case DafnyLexer.TWOSTATE -> Decl.MethodKind.TWO_STATE_LEMMA;
      case DafnyLexer.LEAST, DafnyLexer.INDUCTIVE -> Decl.MethodKind.LEAST_LEMMA;
      case DafnyLexer.GREATEST, DafnyLexer.COLEMMA -> Decl.MethodKind.GREATEST_LEMMA;
      default -> Decl.MethodKind.LEMMA;
    };
  }

  private void warnIfRenamed(Token keyword, String member) {
    int type = keyword.getType();
    if (type == DafnyLexer.INDUCTIVE
        || type == DafnyLexer.COLEMMA
        || type == DafnyLexer.COPREDICATE) {
      deprecated(
          keyword,
          "this old keyword has been renamed to '"
              + (type == DafnyLexer.INDUCTIVE ? "least " : "greatest ")
              + member
              + "'");
    }
  }

  private void refuse(@Nullable TerminalNode keyword, String message) {
    if (keyword != null) {
      error(keyword.getSymbol(), message);
    }
  }

  private static Set<Modifier.Kind> parameterMarks(
      boolean ghostMember, @Nullable FlavourContext flavour) {
    Set<Modifier.Kind> marks = EnumSet.of(Modifier.Kind.NAMEONLY);
    if (!ghostMember) {
      marks.add(Modifier.Kind.GHOST);
    }
    if (flavour != null && flavour.TWOSTATE() != null) {
      marks.add(Modifier.Kind.NEW);
    }
    return marks;
  }

  private Decl.Signature signature(
      SignatureContext context, Set<Modifier.Kind> marks, boolean extreme) {
    if (context.prefixType != null && !extreme) {
      error(
          context.prefixType,
          "type of _k can only be specified for least and greatest predicates and lemmas");
    }
    Set<Modifier.Kind> resultMarks =
        marks.contains(Modifier.Kind.GHOST) ? Set.of(Modifier.Kind.GHOST) : Set.of();
    return new Decl.Signature(
        span(context),
        all.types.parameters(
            context.typeParameters(), context.getParent() instanceof IteratorDeclContext),
        context.prefixType == null ? null : all.types.keyword(context.prefixType),
        parameters(context.ins, marks, true),
        parameters(context.outs, resultMarks, false));
  }

  @Nullable Parameters parameters(
      @Nullable ParametersContext context, Set<Modifier.Kind> marks, boolean allowDefault) {
    if (context == null) {
      return null;
    }
    List<Parameter> parameters = new ArrayList<>();
    for (ParameterContext parameter : context.parameter()) {
      parameters.add(parameter(parameter, marks, allowDefault));
    }
    return new Parameters(span(context), List.copyOf(parameters));
  }

  private Parameter parameter(
      ParameterContext context, Set<Modifier.Kind> marks, boolean allowDefault) {
    List<Modifier> modifiers = DeclHead.modifiers(context.parameterModifier(), all.reporter);
    for (Modifier modifier : modifiers) {
      if (!marks.contains(modifier.kind())) {
        error(
            modifier, "formal cannot be declared '" + modifier.span().text() + "' in this context");
      }
    }
    boolean field = context.getParent().getParent() instanceof ConstructorContext;
    Name name =
        context.name() == null
            ? null
            : field
                ? all.names.declared(context.name().start)
                : all.names.variable(context.name().start);
    boolean needsName =
        !field || context.expression() != null || Modifier.isIn(modifiers, Modifier.Kind.NAMEONLY);
    if (name == null && needsName && !all.tacticPattern) {
      error(context.type().start, "expected a parameter of the form 'name: type'");
    }
    if (context.expression() != null && !allowDefault) {
      error(context.GETS().getSymbol(), "out-parameters cannot have default-value expressions");
    }
    return new Parameter(
        span(context, name == null ? context.start : context.name().start),
        all.names.attributes(context),
        modifiers,
        name,
        all.types.type(context.type()),
        all.expressions.optional(context.expression()));
  }
}
