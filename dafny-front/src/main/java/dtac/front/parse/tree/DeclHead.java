package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser.ClassDeclContext;
import dtac.front.parse.DafnyParser.DeclarationContext;
import dtac.front.parse.DafnyParser.FileContext;
import dtac.front.parse.DafnyParser.ModuleDeclContext;
import dtac.front.parse.DafnyParser.OnlyDeclarationContext;
import dtac.front.parse.Reporter;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** What stands before the name of a declaration, and where the declaration stands. */
final class DeclHead {
  final List<Modifier> modifiers;
  final List<Attr> attributes;
  private final DeclarationContext declaration;
  private final Reporter reporter;

  DeclHead(DeclarationContext declaration, ParserRuleContext proper, Builders all) {
    this.declaration = declaration;
    reporter = all.reporter;
    modifiers = modifiers(declaration.modifier(), reporter);
    attributes = all.names.attributes(declaration, proper);
  }

  static List<Modifier> modifiers(List<? extends ParserRuleContext> contexts, Reporter reporter) {
    List<Modifier> modifiers = new ArrayList<>();
    for (ParserRuleContext context : contexts) {
      Modifier.Kind kind = kind(context.start);
      if (Modifier.isIn(modifiers, kind)) {
        reporter.error(
            reporter.span(context), "Duplicate declaration modifier: " + context.getText());
      }
      modifiers.add(new Modifier(reporter.span(context), kind));
    }
    return List.copyOf(modifiers);
  }

  private static Modifier.Kind kind(Token keyword) {
    return switch (keyword.getType()) {
      case DafnyLexer.ABSTRACT -> Modifier.Kind.ABSTRACT;
      case DafnyLexer.REPLACEABLE -> Modifier.Kind.REPLACEABLE;
      case DafnyLexer.GHOST -> Modifier.Kind.GHOST;
      case DafnyLexer.STATIC -> Modifier.Kind.STATIC;
      case DafnyLexer.OPAQUE -> Modifier.Kind.OPAQUE;
      case DafnyLexer.NEW -> Modifier.Kind.NEW;
      case DafnyLexer.NAMEONLY -> Modifier.Kind.NAMEONLY;
      default -> Modifier.Kind.OLDER;
    };
  }

  Span span(Token centre) {
    return reporter.span(declaration, centre);
  }

  boolean has(Modifier.Kind kind) {
    return Modifier.isIn(modifiers, kind);
  }

  /** Refuses every modifier but these. */
  void allow(String what, Modifier.Kind... allowed) {
    for (Modifier modifier : modifiers) {
      if (!Arrays.asList(allowed).contains(modifier.kind())) {
        reporter.error(
            modifier.span(), what + " cannot be declared '" + modifier.span().text() + "'");
      } else if (modifier.kind() == Modifier.Kind.STATIC
          && (atTopLevel() || owner() instanceof ModuleDeclContext)) {
        reporter.warning(
            modifier.span(),
            "module-level members are always non-instance, so the 'static' keyword is not allowed here");
      }
    }
  }

  boolean atTopLevel() {
    return declaration.getParent() instanceof FileContext;
  }

  boolean mayBeInClass() {
    return standsAlone() || owner() instanceof ClassDeclContext;
  }

  boolean mayBeInModule() {
    return standsAlone() || atTopLevel() || owner() instanceof ModuleDeclContext;
  }

  private boolean standsAlone() {
    return declaration.getParent() instanceof OnlyDeclarationContext;
  }

  private @Nullable ParserRuleContext owner() {
    return declaration.getParent().getParent();
  }
}
