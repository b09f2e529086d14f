package dtac.front.resolve.body;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.resolve.infer.TypeInference;
import dtac.front.resolve.infer.TypeSystem;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeNames;
import dtac.front.resolve.symbols.TypeSize;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.WrittenAttributes;
import dtac.front.source.Problems;
import dtac.front.source.Rejected;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of resolving one declaration. Resolution makes two passes: the first looks names up,
 * feeds inference and leaves drafts; after {@link #solve} the drafts check and build the tree.
 */
public final class Body {
  /** Resolves a part of any form, for the classes that each know some. */
  public interface Forms {
    ExprDraft expression(Body body, Expression syntax);

    Supplier<Stmt> statement(Body body, Statement syntax);
  }

  public final Symbols symbols;
  public final Problems problems;
  public final Bindings bindings;
  public final ModuleSymbol module;
  public final @Nullable TypeSymbol owner;
  public final @Nullable MemberSymbol member;
  public final TypeRelations types;
  public final TypeSystem system;
  public final TypeInference inference;
  public final TypeNames typeNames;
  public final LocalScope scope = new LocalScope();

  public final Jumps jumps;
  private final Forms forms;

  private final List<Supplier<?>> discarded = new ArrayList<>();
  private Standpoint standpoint;
  private int variables;
  private boolean failed;
  private boolean isSolved;

  public Body(
      Symbols symbols,
      Forms forms,
      ModuleSymbol module,
      @Nullable TypeSymbol owner,
      @Nullable MemberSymbol member) {
    this.symbols = symbols;
    this.problems = symbols.problems;
    this.bindings = symbols.bindings;
    this.module = symbols.current(module);
    this.owner = owner;
    this.member = member;
    this.types = symbols.relations;
    this.system =
        new TypeSystem(
            types,
            module.options,
            construct -> {
              problems.unsupported(place(module, owner, member), construct);
              throw new Rejected();
            });
    TypeInference unknowns =
        new TypeInference(
            types,
            system,
            () -> {
              throw TypeSize.exceeded(problems, place(module, owner, member));
            });
    this.inference = unknowns;
    this.typeNames =
        new TypeNames(
            symbols,
            module,
            owner,
            member == null ? List.of() : member.typeParameters,
            (span, name, count) -> unknowns.fresh(count));
    this.standpoint = new Standpoint(member != null && !member.isStatic(), false, false, List.of());
    this.forms = forms;
    this.jumps = new Jumps(problems, bindings);
  }

  /** With neither a member nor a type, what is being resolved is the module's attributes. */
  private static Span place(
      ModuleSymbol module, @Nullable TypeSymbol owner, @Nullable MemberSymbol member) {
    if (member != null) {
      return member.span;
    }
    return owner != null ? owner.syntax.span() : requireNonNull(module.syntax).span();
  }

  public LanguageOptions options() {
    return module.options;
  }

  public Standpoint standpoint() {
    return standpoint;
  }

  /** Runs the first pass over a part from another standpoint. */
  public <T> T from(Standpoint other, Supplier<T> part) {
    Standpoint outer = standpoint;
    standpoint = other;
    try {
      return part.get();
    } finally {
      standpoint = outer;
    }
  }

  int nextIndex() {
    return variables++;
  }

  public void error(Span span, String message) {
    problems.error(span, message);
  }

  public void warning(Span span, String message) {
    problems.warning(span, message);
  }

  public Rejected reject(Span span, String message) {
    return problems.reject(span, message);
  }

  /** Refuses for lack of a type, silently if an earlier error may be the cause. */
  public Rejected underspecified(Span span, String message) {
    return failed ? new Rejected() : reject(span, message);
  }

  /** Runs a part of either pass, so that an error in it does not hide those of later parts. */
  public <T> @Nullable T attempt(Supplier<T> part) {
    int level = scope.level();
    try {
      return part.get();
    } catch (Rejected reported) {
      scope.close(level);
      failed = true;
      return null;
    }
  }

  /** Builds the parts that have no error. */
  public <T> List<T> buildEach(List<? extends Supplier<? extends T>> parts) {
    List<T> built = new ArrayList<>(parts.size());
    for (Supplier<? extends T> part : parts) {
      T finished = attempt(part);
      if (finished != null) {
        built.add(finished);
      }
    }
    return List.copyOf(built);
  }

  /** Has {@link #finish} check a part that the typed tree leaves out. */
  public void discard(Supplier<?> part) {
    discarded.add(part);
  }

  /** Ends the second pass. The discarded parts come last, as patterns type their variables late. */
  public <T> T finish(T declaration) {
    buildEach(discarded);
    return declaration;
  }

  /** Ends the first pass. */
  public void solve() {
    if (failed) {
      throw new Rejected();
    }
    isSolved = true;
    inference.solve();
  }

  public Type solved(Span span, Type term) {
    Type type = inference.solution(term);
    if (type == null) {
      throw reject(span, "the type of this expression is underspecified");
    }
    return type;
  }

  public Type typeOrUnknown(@Nullable TypeExpr written) {
    return written == null ? inference.fresh() : typeNames.resolve(written);
  }

  public Type typeOfBound(@Nullable TypeExpr written) {
    return written == null ? inference.bound() : typeNames.resolve(written);
  }

  public ExprDraft expression(Expression syntax) {
    noteScope(syntax.span());
    ExprDraft draft = forms.expression(this, syntax);
    if (bindings.keeps()) {
      bindings.type(
          syntax.span(), () -> draft.isBuilt() ? draft.get().type() : bestGuess(draft.type));
    }
    return draft;
  }

  /** Notes the variables that a range of text sees. */
  public void noteScope(Span range) {
    if (bindings.keeps()) {
      bindings.scope(range, scope.variables());
    }
  }

  /** What inference makes of a type, even after an error. */
  private @Nullable Type bestGuess(Type term) {
    return problems.attempt(
        () -> {
          if (!isSolved) {
            isSolved = true;
            inference.solve();
          }
          return inference.solution(term);
        });
  }

  public Supplier<Stmt> statement(Statement syntax) {
    noteScope(syntax.span());
    return forms.statement(this, syntax);
  }

  public List<ExprDraft> expressions(List<Expression> syntax) {
    List<ExprDraft> drafts = new ArrayList<>(syntax.size());
    for (Expression expression : syntax) {
      drafts.add(expression(expression));
    }
    return drafts;
  }

  /** An expression that must be a boolean; the message may show its type as {@code %s}. */
  public ExprDraft condition(Expression syntax, String message) {
    return condition(expression(syntax), message);
  }

  public ExprDraft condition(ExprDraft draft, String message) {

    Newtypes newtypes = new Newtypes(this);
    if (newtypes.areGeneral()) {
      inference.fallBackOn(draft.type, Type.Basic.BOOL);
    } else {
      inference.use(draft.type, Type.Basic.BOOL);
    }
    return new ExprDraft(
        Type.Basic.BOOL, () -> fit(newtypes.opened(draft.get()), Type.Basic.BOOL, message));
  }

  /** An index, size or bound. */
  public ExprDraft integer(Expression syntax, String message) {
    return integer(expression(syntax), message);
  }

  public ExprDraft integer(ExprDraft draft, String message) {
    inference.fallBackOn(draft.type, Type.Basic.INT);
    return new ExprDraft(draft.type, () -> checkInteger(draft.get(), message));
  }

  public Expr checkInteger(Expr value, String message) {
    if (!types.isInteger(value.type()) && !types.isBitVector(value.type())) {
      error(value.span(), message.formatted(value.type()));
    }
    return new Newtypes(this).opened(value);
  }

  /** Checks that a value may go where a type is wanted. The message gets the value's type first. */
  public Expr fit(Expr value, Type wanted, String message) {
    if (!system.assignable(wanted, value.type())) {
      error(value.span(), message.formatted(value.type(), wanted));
    }
    return value;
  }

  public Local declare(Name name, Type type, boolean ghost, Variable.Kind kind, String what) {
    Local local = new Local(this, name.span(), name.text(), type, ghost, kind);
    enter(local, what);
    return local;
  }

  public void enter(Local local, String what) {
    if (bindings.keeps()) {
      bindings.variable(local.span, local.name, local.span);
      bindings.type(local.span, () -> local.isTyped() ? local.get().type() : bestGuess(local.type));
    }
    boolean shadows = scope.find(local.name) != null && !local.name.startsWith("_");
    if (!scope.add(local)) {
      error(local.span, "Duplicate " + what + " name: " + local.name);
    } else if (shadows && warnsOfShadowing()) {
      warning(local.span, "Shadowed " + what + " name: " + local.name);
    }
  }

  private boolean warnsOfShadowing() {
    List<Attr> attributes = member == null ? List.of() : member.syntax.attributes();
    return WrittenAttributes.isOn(attributes, "warnShadowing")
        || (module.options.has(Switch.WARN_SHADOWING)
            && !WrittenAttributes.isOff(attributes, "warnShadowing"));
  }

  /** The label after an {@code @}, which must name a state before this point. */
  public @Nullable String stateLabel(@Nullable Name label) {
    if (label == null) {
      return null;
    }
    Span declaration = scope.label(label.text());
    bindings.label(label.span(), label.text(), declaration);
    if (declaration == null) {
      error(label.span(), "no label '" + label.text() + "' in scope at this time");
    }
    return label.text();
  }

  /** Declares the label of an assertion or precondition. */
  public void declareFact(Span span, Name label) {
    bindings.label(label.span(), label.text(), label.span());
    if (!scope.addFact(label)) {
      error(span, "assert label shadows a dominating label");
    }
  }

  public void needTwoStates(Span span, String construct) {
    if (!standpoint.twoState()) {
      error(span, construct + " expressions are not allowed in this context");
    }
  }

  public ExprDraft self(Span span) {
    if (!standpoint.hasThis() || owner == null) {
      throw reject(span, "'this' is not allowed in a 'static' context");
    }
    return ExprDraft.of(new Expr.This(span, owner.self()));
  }

  public ExprDraft implicitThis(Span at) {
    return self(new Span(at.source(), at.start(), at.start(), at.start()));
  }
}
