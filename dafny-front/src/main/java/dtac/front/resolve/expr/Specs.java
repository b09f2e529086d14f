package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Newtypes;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.WrittenAttributes;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Spec;
import dtac.front.typed.Attribute;
import dtac.front.typed.Clause;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Resolves the clauses of specifications. */
public final class Specs {
  public enum FrameUse {
    READS("a reads-clause expression"),
    MODIFIES("a modifies-clause expression"),
    UNCHANGED("an unchanged expression"),
    FRESH("the argument of a fresh expression");

    private final String subject;

    FrameUse(String subject) {
      this.subject = subject;
    }
  }

  private final Body body;

  public Specs(Body body) {
    this.body = body;
  }

  /** The requires, ensures or invariant clauses. */
  public List<Supplier<Clause>> clauses(List<Spec> specs, Spec.Kind kind) {
    List<Supplier<Clause>> clauses = new ArrayList<>();
    for (Spec spec : specs) {
      Supplier<Clause> clause = spec.kind() == kind ? body.attempt(() -> clause(spec)) : null;
      if (clause != null) {
        clauses.add(clause);
      }
    }
    return clauses;
  }

  private Supplier<Clause> clause(Spec spec) {
    String message =
        switch (spec.kind()) {
          case REQUIRES -> "Precondition must be a boolean (got %s)";
          case ENSURES -> "Postcondition must be a boolean (got %s)";
          default -> "invariant is expected to be of type bool, but is %s";
        };
    ExprDraft condition = body.condition(spec.condition(), message);
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, spec.attributes());
    String label = spec.label() == null ? null : spec.label().text();
    return () -> new Clause(spec.span(), condition.get(), label, ExprDraft.all(attributes));
  }

  public Supplier<Decreases> decreases(List<Spec> specs) {
    List<ExprDraft> measures = new ArrayList<>();
    boolean star = false;
    for (Spec spec : specs) {
      if (spec.kind() == Spec.Kind.DECREASES) {
        Attributes.check(body, spec.attributes());
        for (Expression measure : spec.expressions()) {
          if (measure instanceof Expression.Star) {
            star = true;
          } else {
            ExprDraft draft = body.expression(measure);
            measures.add(new ExprDraft(draft.type, () -> new Newtypes(body).opened(draft.get())));
          }
        }
      }
    }
    boolean unbounded = star;
    return () -> new Decreases(ExprDraft.all(measures), unbounded);
  }

  /** The entries of all reads clauses, or of all modifies clauses. */
  public List<Supplier<Frame>> frames(List<Spec> specs, Spec.Kind kind) {
    List<Expression> entries = new ArrayList<>();
    for (Spec spec : specs) {
      if (spec.kind() == kind) {
        Attributes.check(body, spec.attributes());
        for (Expression entry : spec.expressions()) {
          if (entry instanceof Expression.Display display) {
            entries.add(
                new Expression.Display(
                    display.span(),
                    display.kind(),
                    display.elements().stream()
                        .filter(each -> !isObjectUnderConstruction(each))
                        .toList()));
          } else if (!isObjectUnderConstruction(entry)) {
            entries.add(entry);
          }
        }
      }
    }
    List<Supplier<Frame>> frames =
        frames(entries, kind == Spec.Kind.READS ? FrameUse.READS : FrameUse.MODIFIES);
    if (specs.stream()
        .anyMatch(
            spec ->
                spec.kind() == kind
                    && WrittenAttributes.isOn(spec.attributes(), "assume_concurrent"))) {
      frames.replaceAll(frame -> () -> frame.get().assumingConcurrency());
    }
    return frames;
  }

  /** The old {@code modifies this} of a constructor, which says nothing. */
  private boolean isObjectUnderConstruction(Expression entry) {
    Expression object = entry instanceof Expression.FrameField field ? field.object() : entry;
    return !body.standpoint().hasThis()
        && body.member != null
        && body.member.isConstructor()
        && (object == null || object.stripped() instanceof Expression.This);
  }

  public List<Supplier<Frame>> frames(List<Expression> entries, FrameUse use) {
    List<Supplier<Frame>> frames = new ArrayList<>();
    for (Expression entry : entries) {
      Supplier<Frame> frame = body.attempt(() -> frame(entry, use));
      if (frame != null) {
        frames.add(frame);
      }
    }
    return frames;
  }

  private Supplier<Frame> frame(Expression entry, FrameUse use) {
    Span span = entry.span();
    if (entry instanceof Expression.Star && use == FrameUse.READS) {
      return () -> new Frame(span, null, null);
    }
    ExprDraft objects;
    Id field;
    if (entry instanceof Expression.FrameField named) {
      objects = named.object() == null ? body.implicitThis(span) : body.expression(named.object());
      field = field(objects, named.field(), use);
    } else {
      objects = body.expression(entry);
      field = null;
    }
    ExprDraft checked = objects(objects, use);
    return () -> new Frame(span, checked.get(), field);
  }

  private Id field(ExprDraft objects, Name name, FrameUse use) {
    Type shape = new Names(body).receiverShape(name.span(), objects);
    shape = shape instanceof Type.Arrow arrow ? body.inference.shape(arrow.result()) : shape;
    shape = shape instanceof Type.Collection c ? body.inference.shape(c.element()) : shape;
    TypeSymbol declaration = shape == null ? null : body.symbols.declarationOf(shape);
    MemberSymbol member = body.symbols.member(declaration, name.text());
    if (member == null || member.isFunction() || member.isMethod()) {
      throw body.reject(
          name.span(),
          "member %s in type %s does not refer to a field".formatted(name.text(), shape));
    }
    if (member.syntax instanceof Decl.Constant) {
      body.error(
          name.span(), use.subject + " is not allowed to refer to constant field " + name.text());
    }
    body.bindings.note(name.span(), name.text(), member);
    return member.id;
  }

  /** An empty collection in a frame holds objects, also as the result of a function. */
  private void preferObjects(Type type) {
    body.inference.whenRepresented(
        type,
        shape -> {
          if (shape instanceof Type.Collection collection) {
            body.inference.fallBackOn(collection.element(), TypeRelations.ANY_OBJECT);
          } else if (shape instanceof Type.Arrow arrow) {
            preferObjects(arrow.result());
          }
        });
  }

  /** Checks that an expression denotes objects. */
  ExprDraft objects(ExprDraft draft, FrameUse use) {
    preferObjects(draft.type);
    return new ExprDraft(
        draft.type,
        () -> {
          Expr value = new Newtypes(body).opened(draft.get());
          Type type = body.types.shape(value.type());
          if (type instanceof Type.Arrow arrow && use == FrameUse.READS) {
            type = body.types.shape(arrow.result());
            type = body.types.isValueHeir(type) ? type : body.types.representation(type);
          }
          type = type instanceof Type.Collection c ? body.types.shape(c.element()) : type;
          if (!TypeRelations.isReference(type)) {
            body.error(
                value.span(),
                "%s must denote an object%s or a set/iset/multiset/seq of objects (instead got %s)"
                    .formatted(
                        use.subject,
                        use == FrameUse.READS ? ", a function to objects," : "",
                        value.type()));
          }
          return value;
        });
  }
}
