package dtac.cli.lsp;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.syntax.Name;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Id;
import dtac.front.typed.Pattern;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the variable or member that a name stands for, by the smallest typed node that has it. */
final class Uses extends Walker {
  /**
   * What was found.
   *
   * @param variable null unless it is a variable or a datatype's field
   */
  record Use(Span declaration, @Nullable Variable variable) {}

  private final Program program;
  private final Name name;
  private @Nullable Use best;
  private int bestLength = Integer.MAX_VALUE;

  private Uses(Program program, Name name) {
    this.program = program;
    this.name = name;
  }

  static @Nullable Use of(Program program, Name name) {
    Uses uses = new Uses(program, name);
    for (Id id : program.declarations()) {
      Declaration declaration = program.declaration(id);
      if (uses.isAround(declaration.span())) {
        uses.declaration(declaration);
      }
    }
    return uses.best;
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.Var use) {
      offer(e.span(), use.variable());
    } else if (e instanceof Expr.Call call) {
      offer(e.span(), call.target().member());
    } else if (e instanceof Expr.FunctionValue value) {
      offer(e.span(), value.target().member());
    } else if (e instanceof Expr.Field field) {
      offer(e.span(), field.target().member());
    } else if (e instanceof Expr.Construct value) {
      constructor(e.span(), value.type(), value.constructor());
    } else if (e instanceof Expr.IsConstructor test) {
      constructor(e.span(), test.receiver().type(), test.constructor());
    } else if (e instanceof Expr.Destruct destruct) {
      destructor(e.span(), destruct.receiver().type());
    } else if (e instanceof Expr.DatatypeUpdate update) {
      destructor(e.span(), update.type());
    }
    super.expr(e);
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Call call) {
      offer(s.span(), call.target().member());
    } else if (s instanceof Stmt.Reveal reveal) {
      reveal.members().forEach(member -> offer(s.span(), member));
    }
    super.stmt(s);
  }

  @Override
  public void frame(Frame frame) {
    Id field = frame.field();
    if (field != null) {
      offer(frame.span(), field);
    }
    super.frame(frame);
  }

  @Override
  public void pattern(Pattern pattern) {
    if (pattern instanceof Pattern.Constructor constructor) {
      constructor(pattern.span(), constructor.type(), constructor.name());
    }
    super.pattern(pattern);
  }

  @Override
  public void variable(Variable variable) {
    Span span = variable.span();
    if (span.centre() == name.span().start() || span.start() == name.span().start()) {
      offer(span, variable);
    }
  }

  private void destructor(Span at, Type type) {
    constructors(type).forEach(each -> each.fields().forEach(field -> offer(at, field.variable())));
  }

  private void constructor(Span at, Type type, String constructor) {
    for (TypeDecl.Constructor each : constructors(type)) {
      if (each.name().equals(constructor) && fits(at, constructor)) {
        take(at, new Use(each.span(), null));
      }
    }
  }

  private List<TypeDecl.Constructor> constructors(Type type) {
    if (!(type instanceof Type.Named named)) {
      return List.of();
    }
    TypeDecl declaration = program.type(named.id());
    if (declaration instanceof TypeDecl.Constrained subset) {
      return constructors(subset.variable().type());
    }
    return declaration instanceof TypeDecl.Datatype datatype ? datatype.constructors() : List.of();
  }

  private void offer(Span at, Variable variable) {
    if (fits(at, variable.name())) {
      take(at, new Use(variable.span(), variable));
    }
  }

  private void offer(Span at, Id id) {
    if (fits(at, id.name())) {
      take(at, new Use(program.declaration(id).span(), null));
    }
  }

  private boolean fits(Span at, String declared) {
    return isAround(at)
        && at.end() - at.start() < bestLength
        && Symbol.isCalled(declared, name.text());
  }

  private void take(Span at, Use use) {
    if (!use.declaration().source().equals(Span.NONE.source())) {
      best = use;
      bestLength = at.end() - at.start();
    }
  }

  private boolean isAround(Span span) {
    return span.source().name().equals(name.span().source().name())
        && span.start() <= name.span().start()
        && name.span().end() <= span.end();
  }
}
