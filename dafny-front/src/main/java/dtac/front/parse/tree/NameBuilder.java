package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser.AtAttributeContext;
import dtac.front.parse.DafnyParser.AttributeContext;
import dtac.front.parse.DafnyParser.BinderContext;
import dtac.front.parse.DafnyParser.BindingsContext;
import dtac.front.parse.DafnyParser.BoundVariableContext;
import dtac.front.parse.DafnyParser.DomainContext;
import dtac.front.parse.DafnyParser.NameContext;
import dtac.front.parse.DafnyParser.PathContext;
import dtac.front.parse.Tokens;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Builds names, variables and attributes. */
final class NameBuilder extends Builder {
  NameBuilder(Builders all) {
    super(all);
  }

  Name name(Token token) {
    if (token.getType() == DafnyLexer.OPAQUE) {
      deprecated(
          token,
          "opaque is deprecated as an identifier. It will soon become a reserved word. Use a different name.");
    }
    return new Name(span(token), token.getText());
  }

  /** A name that may not begin with an underscore. */
  Name declared(Token token) {
    Name name = name(token);
    if (name.text().startsWith("_")) {
      error(token, "cannot declare identifier beginning with underscore");
    }
    return name;
  }

  @Nullable Name optional(@Nullable NameContext name) {
    return name == null ? null : declared(name.start);
  }

  /** A declared name, or {@code _}. */
  Name variable(Token token) {
    if (token.getType() == DafnyLexer.DIGITS) {
      error(token, "expected a name but found a number");
    }
    return token.getText().equals("_") ? name(token) : declared(token);
  }

  List<Name> declared(List<NameContext> contexts) {
    List<Name> names = new ArrayList<>();
    for (NameContext name : contexts) {
      names.add(declared(name.start));
    }
    return List.copyOf(names);
  }

  List<Name> path(@Nullable PathContext path) {
    return path == null ? List.of() : declared(path.name());
  }

  Binder binder(BinderContext binder) {
    return binder(binder, binder, List.of());
  }

  Binder binder(ParserRuleContext whole, BinderContext binder, List<Attr> attributes) {
    return new Binder(
        span(whole, binder.start),
        attributes,
        variable(binder.start),
        all.types.optional(binder.type()),
        null,
        null);
  }

  List<Binder> binders(List<BinderContext> contexts) {
    List<Binder> binders = new ArrayList<>();
    for (BinderContext binder : contexts) {
      binders.add(binder(binder));
    }
    return List.copyOf(binders);
  }

  List<Binder> bindings(@Nullable BindingsContext bindings) {
    return bindings == null ? List.of() : binders(bindings.binder());
  }

  List<Binder> domain(@Nullable DomainContext domain) {
    List<Binder> binders = new ArrayList<>();
    for (BoundVariableContext variable : variables(domain)) {
      binders.add(
          new Binder(
              span(variable),
              List.of(),
              variable(variable.start),
              all.types.optional(variable.binder().type()),
              all.expressions.optional(variable.source),
              all.expressions.optional(variable.range)));
    }
    return List.copyOf(binders);
  }

  List<Attr> domainAttributes(@Nullable DomainContext domain) {
    List<Attr> attributes = new ArrayList<>();
    for (BoundVariableContext variable : variables(domain)) {
      attributes.addAll(attributes(variable));
    }
    return List.copyOf(attributes);
  }

  private static List<BoundVariableContext> variables(@Nullable DomainContext domain) {
    return domain == null ? List.of() : domain.boundVariable();
  }

  /** The attributes of either form that are children of the rule. */
  List<Attr> attributes(ParserRuleContext rule) {
    return attributes(rule, null);
  }

  List<Attr> attributes(ParserRuleContext first, @Nullable ParserRuleContext second) {
    List<Attr> attributes = new ArrayList<>();
    collectAttributes(first, attributes);
    if (second != null) {
      collectAttributes(second, attributes);
    }
    return List.copyOf(attributes);
  }

  private void collectAttributes(ParserRuleContext rule, List<Attr> attributes) {
    for (int i = 0; i < rule.getChildCount(); i++) {
      if (rule.getChild(i) instanceof AttributeContext attribute) {
        attributes.add(attribute(attribute));
      } else if (rule.getChild(i) instanceof AtAttributeContext at) {
        List<Argument> arguments =
            at.arguments() == null ? List.of() : all.suffixes.arguments(at.arguments());
        attributes.add(new Attr(span(at), declared(at.identifier().start), arguments, true));
      }
    }
  }

  private Attr attribute(AttributeContext attribute) {
    Name name =
        attribute.word.getType() == DafnyLexer.OPAQUE
            ? new Name(span(attribute.word), "opaque")
            : declared(attribute.word);
    if (name.text().equals("ignore")) {
      all.reporter.warning(name.span(), "attribute :ignore is deprecated");
    }
    if (!Character.isJavaIdentifierStart(name.text().charAt(0))
        && !Tokens.isName(attribute.word.getType())) {
      error(name, "expected the name of an attribute");
    }
    List<Argument> arguments = new ArrayList<>();
    for (Expression value : all.expressions.list(attribute.expressions())) {
      arguments.add(new Argument(value.span(), false, null, value));
    }
    return new Attr(span(attribute), name, List.copyOf(arguments), false);
  }
}
