package dtac.front.resolve.modules;

import dtac.front.resolve.symbols.Exports;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleText;
import dtac.front.resolve.symbols.Sight;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Span;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cuts the syntax of a module down to what is in sight. */
public final class Projection {
  private final ModuleSymbol module;
  private final Sight sight;
  private final boolean keepsFunctionBodies;
  private final List<Decl> whole;

  /** The bodies of revealed functions matter only where their export set is being checked. */
  public Projection(
      ModuleSymbol module, ModuleText text, Sight sight, boolean keepsFunctionBodies) {
    this.whole = text.declarations;
    this.module = module;
    this.sight = sight;
    this.keepsFunctionBodies = keepsFunctionBodies;
  }

  public ModuleText apply() {
    return new ModuleText(project(whole, null), Map.of());
  }

  private List<Decl> project(List<Decl> declarations, @Nullable Decl owner) {
    String type = owner == null ? null : Declarations.nameOf(owner);
    String prefix = type == null ? "" : type + ".";
    List<Decl> shown = new ArrayList<>();
    for (Decl declaration : declarations) {
      String name = Declarations.nameOf(declaration);
      if (type != null && Exports.needsRevealedClass(declaration) && !reveals(type)) {
        continue;
      }
      if (declaration instanceof Decl.Fields d) {
        List<Binder> fields = new ArrayList<>(d.fields());
        fields.removeIf(field -> !provides(prefix + field.name().text()));
        shown.add(new Decl.Fields(d.span(), d.modifiers(), d.attributes(), fields));
      } else if (name == null) {
        shown.add(declaration);
      } else if (declaration instanceof Decl.Iterator d && provides(name)) {
        shown.add(
            reveals(name)
                ? new Decl.Iterator(
                    d.span(),
                    d.modifiers(),
                    d.attributes(),
                    d.name(),
                    d.signature(),
                    d.specs(),
                    null)
                : type(d, name));
      } else if (name.equals(Id.ANONYMOUS_CONSTRUCTOR) || provides(prefix + name)) {
        shown.add(
            Declarations.isType(declaration)
                ? type(declaration, name)
                : member(
                    declaration,
                    reveals(prefix + name),
                    owner instanceof Decl.ClassType c && c.isTrait()));
      }
    }
    return shown;
  }

  private boolean provides(String name) {
    return sight.provides(module.path, name);
  }

  private boolean reveals(String name) {
    return sight.reveals(module.path, name);
  }

  private Decl type(Decl declaration, String name) {
    Span span = declaration.span();
    Decl type =
        reveals(name)
            ? declaration
            : new Decl.Type(
                span,
                List.of(),
                List.of(),
                new Name(span, name),
                declaration instanceof Decl.Type d ? d.characteristics() : List.of(),
                Declarations.typeParametersOf(declaration),
                List.of(),
                false,
                null,
                null);
    if (type instanceof Decl.Type d && d.definition() != null) {
      // The definition may not show its characteristics to this sight, but its own module has.
      type =
          new Decl.Type(
              span,
              d.modifiers(),
              d.attributes(),
              d.name(),
              List.of(),
              d.typeParameters(),
              d.parents(),
              false,
              d.definition(),
              null);
    }
    return Declarations.rebuild(
        type,
        span,
        declaration.attributes(),
        project(Declarations.membersOf(declaration), declaration));
  }

  /** In a trait a hidden body leaves a stand-in, or classes would have to supply one. */
  private Decl member(Decl declaration, boolean revealed, boolean inTrait) {
    Statement.Block empty = new Statement.Block(declaration.span(), List.of());
    if (declaration instanceof Decl.Function d) {
      Decl.FunctionBody body =
          revealed && keepsFunctionBodies
              ? d.body()
              : inTrait && d.body() != null ? anyValue(d) : null;
      return Declarations.rebuild(d, d.specs(), body, d.byMethod() == null ? null : empty);
    }
    if (declaration instanceof Decl.Method d) {
      return Declarations.rebuild(d, d.specs(), inTrait && d.body() != null ? empty : null);
    }
    if (declaration instanceof Decl.Constant d
        && !revealed
        && (d.type() != null || mentionsHidden(d.value()))) {
      return new Decl.Constant(d.span(), d.modifiers(), d.attributes(), d.name(), d.type(), null);
    }
    return declaration;
  }

  private static Decl.FunctionBody anyValue(Decl.Function function) {
    Span span = function.span();
    Expression truth = new Expression.BoolLiteral(span, true);
    if (function.result() == null) {
      return new Decl.FunctionBody(span, truth);
    }
    CasePattern chosen =
        new CasePattern.Id(span, new Name(span, "_value"), function.result().type());
    return new Decl.FunctionBody(
        span,
        new Expression.Let(
            span,
            false,
            List.of(chosen),
            List.of(),
            Expression.LetKind.SUCH_THAT,
            List.of(truth),
            new Expression.Identifier(span, "_value", List.of())));
  }

  /** Whether a constant's value may rest on more than its module's provided members. */
  private boolean mentionsHidden(@Nullable Node node) {
    if (node instanceof Expression.Identifier id) {
      return !provides(id.name())
          || whole.stream().noneMatch(d -> id.name().equals(Declarations.nameOf(d)));
    }
    return node instanceof Expression.Dot
        || node instanceof Expression.Binary
        || node instanceof TypeExpr
        || (node != null && node.children().stream().anyMatch(this::mentionsHidden));
  }

  /** Gives a constant that has lost the value it took its type from that type. */
  public static void restoreType(Symbols cut, MemberSymbol member, Program whole) {
    if (member.syntax instanceof Decl.Constant d && d.type() == null && d.value() == null) {
      member.type = asSeen(cut, ((Member.Field) whole.member(member.id)).type(), d.span());
    }
  }

  private static Type asSeen(Symbols cut, Type type, Span span) {
    List<Type> arguments = type.arguments().stream().map(part -> asSeen(cut, part, span)).toList();
    Id id =
        type instanceof Type.Named named
            ? named.id()
            : type instanceof Type.Reference reference ? reference.id() : null;
    if (id == null || id.module().equals(Id.SYSTEM)) {
      return type.withArguments(arguments);
    }
    TypeSymbol declaration = cut.declarationOf(type);
    if (declaration == null) {
      throw cut.problems.reject(span, "the type of this constant is not exported: " + type);
    }
    return TypeRelations.withNullable(
        declaration.applied(arguments), TypeRelations.isNullable(type));
  }
}
