package dtac.front.parse.tree;

import dtac.front.parse.DafnyLexer;
import dtac.front.parse.DafnyParser.ClauseContext;
import dtac.front.parse.DafnyParser.FrameContext;
import dtac.front.parse.DafnyParser.FramesContext;
import dtac.front.parse.DafnyParser.SpecContext;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Spec;
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;

/** Builds specification clauses and frames. */
final class SpecBuilder extends Builder {
  /** What a specification belongs to, which decides the clauses that it may have. */
  enum Owner {
    METHOD(
        "a method",
        Spec.Kind.REQUIRES,
        Spec.Kind.ENSURES,
        Spec.Kind.READS,
        Spec.Kind.MODIFIES,
        Spec.Kind.DECREASES),
    FUNCTION(
        "a function", Spec.Kind.REQUIRES, Spec.Kind.ENSURES, Spec.Kind.READS, Spec.Kind.DECREASES),
    EXTREME_PREDICATE(
        "a least or greatest predicate", Spec.Kind.REQUIRES, Spec.Kind.ENSURES, Spec.Kind.READS),
    ITERATOR(
        "an iterator",
        Spec.Kind.REQUIRES,
        Spec.Kind.ENSURES,
        Spec.Kind.READS,
        Spec.Kind.MODIFIES,
        Spec.Kind.DECREASES,
        Spec.Kind.YIELD_REQUIRES,
        Spec.Kind.YIELD_ENSURES),
    LAMBDA("a lambda expression", Spec.Kind.REQUIRES, Spec.Kind.READS),
    LOOP("a loop", Spec.Kind.INVARIANT, Spec.Kind.MODIFIES, Spec.Kind.DECREASES),
    FORALL("a forall statement", Spec.Kind.ENSURES),
    OPAQUE_BLOCK("an opaque block", Spec.Kind.ENSURES, Spec.Kind.MODIFIES),
    ANY("this", Spec.Kind.values());

    private final String description;
    private final int allowedKinds;

    Owner(String description, Spec.Kind... kinds) {
      this.description = description;
      int mask = 0;
      for (Spec.Kind kind : kinds) {
        mask |= bit(kind);
      }
      allowedKinds = mask;
    }

    @SuppressWarnings("EnumOrdinal")
    private static int bit(Spec.Kind kind) {
      return 1 << kind.ordinal();
    }

    boolean allows(Spec.Kind kind) {
      return (allowedKinds & bit(kind)) != 0;
    }

    boolean allowsStar(Spec.Kind kind) {
      return kind == Spec.Kind.READS
          ? this != ITERATOR
          : kind == Spec.Kind.DECREASES && (this == METHOD || this == LOOP || this == ANY);
    }
  }

  SpecBuilder(Builders all) {
    super(all);
  }

  List<Spec> specs(List<SpecContext> contexts, Owner owner) {
    List<Spec> specs = new ArrayList<>();
    for (SpecContext spec : contexts) {
      optionalSemicolon(spec.SEMICOLON());
      specs.add(
          spec.clause() == null
              ? new Spec(span(spec), Spec.Kind.ELLIPSIS, List.of(), null, List.of())
              : clause(span(spec), spec.clause(), owner));
    }
    if (!all.tacticPattern) {
      checkStarIsAlone(specs, Spec.Kind.READS, "reads");
      checkStarIsAlone(specs, Spec.Kind.DECREASES, "decreases");
    }
    return List.copyOf(specs);
  }

  private void checkStarIsAlone(List<Spec> specs, Spec.Kind kind, String keyword) {
    List<Expression> entries =
        specs.stream()
            .filter(spec -> spec.kind() == kind)
            .flatMap(spec -> spec.expressions().stream())
            .toList();
    for (Expression entry : entries) {
      if (entry instanceof Expression.Star && entries.size() > 1) {
        error(entry, "a '" + keyword + "' clause with '*' cannot have other expressions");
      }
    }
  }

  Spec clause(Span span, ClauseContext clause, Owner owner) {
    Spec.Kind kind = kind(clause);
    if (!all.tacticPattern && !owner.allows(kind)) {
      error(
          clause.start,
          owner.description + " cannot have this '" + clause.keyword.getText() + "' clause");
    }
    Name label = all.names.optional(clause.name());
    if (label != null && (kind != Spec.Kind.REQUIRES || owner == Owner.LAMBDA)) {
      error(label, "this clause cannot have a label");
    }
    List<Expression> expressions =
        clause.frames() == null
            ? List.of(all.expressions.expression(clause.expression()))
            : frames(clause.frames(), owner.allowsStar(kind));
    for (Expression expression : expressions) {
      if (kind == Spec.Kind.DECREASES && expression instanceof Expression.FrameField) {
        error(expression, "a decreases clause cannot name a field with '`'");
      }
    }
    return new Spec(span, kind, all.names.attributes(clause), label, expressions);
  }

  private Spec.Kind kind(ClauseContext clause) {
    boolean yields = clause.YIELD() != null;
    if (yields && clause.INVARIANT() != null) {
      error(clause.keyword, "expected 'requires' or 'ensures' after 'yield'");
    }
    return switch (clause.keyword.getType()) {
      case DafnyLexer.REQUIRES -> yields ? Spec.Kind.YIELD_REQUIRES : Spec.Kind.REQUIRES;
      case DafnyLexer.ENSURES -> yields ? Spec.Kind.YIELD_ENSURES : Spec.Kind.ENSURES;
      case DafnyLexer.INVARIANT -> Spec.Kind.INVARIANT;
      case DafnyLexer.READS -> Spec.Kind.READS;
      case DafnyLexer.MODIFIES -> Spec.Kind.MODIFIES;
      default -> Spec.Kind.DECREASES;
    };
  }

  List<Expression> frames(FramesContext context, boolean allowStar) {
    List<Expression> frames = new ArrayList<>();
    for (FrameContext frame : context.frame()) {
      Expression object =
          frame.starOrExpression() == null
              ? null
              : all.expressions.starOr(frame.starOrExpression());
      if (object instanceof Expression.Star && (!allowStar || frame.name() != null)) {
        error(object, "a '*' expression is not allowed here");
      }
      if (object != null && frame.name() == null) {
        frames.add(object);
      } else {
        Token field = frame.name().start;
        frames.add(new Expression.FrameField(span(frame, field), object, all.names.name(field)));
      }
    }
    return List.copyOf(frames);
  }
}
