package dtac.front.resolve.generate;

import static java.util.Objects.requireNonNull;

import dtac.front.resolve.generate.AutoContracts.Phrases;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.resolve.written.Desugar;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Assignment;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Id;
import dtac.front.typed.IteratorClass;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the members of the class that an iterator stands for. */
public final class Iterators {
  private static final String MORE = "_more";
  private final Decl.Iterator iterator;
  private final Span span;
  private final Phrases at;
  private final List<Parameter> inputs;
  private final List<Parameter> outputs;

  public Iterators(Decl.Iterator iterator) {
    this.iterator = iterator;
    this.span = iterator.span();
    this.at = new Phrases(span);
    this.inputs = listOf(iterator.signature().parameters());
    this.outputs = listOf(iterator.signature().results());
  }

  private static List<Parameter> listOf(@Nullable Parameters parameters) {
    return parameters == null ? List.of() : parameters.list();
  }

  /** The iterator whose body is that of this member, if there is one. */
  public static Decl.@Nullable Iterator runBy(@Nullable MemberSymbol member) {
    return member != null
            && member.owner != null
            && member.isMethod()
            && !member.isConstructor()
            && member.owner.syntax instanceof Decl.Iterator iterator
        ? iterator
        : null;
  }

  /** The members, short of what {@link #complete} adds. */
  public List<Decl> members() {
    List<Decl> members = new ArrayList<>();
    List<Modifier> ghost = ghostIf(true);
    TypeExpr objects = type("set", type("object?"));
    members.add(
        new Decl.Method(
            span,
            List.of(),
            mark("axiom"),
            Decl.MethodKind.CONSTRUCTOR,
            null,
            signature(inputs, null),
            List.of(),
            null));
    Spec frame =
        at.spec(Spec.Kind.READS, at.self(), own(IteratorClass.READS), own(IteratorClass.NEW));
    members.add(Desugar.validPredicate(span, List.of(frame)));
    members.add(moveNext(List.of()));
    members.add(
        new Decl.Constant(span, ghost, List.of(), name(IteratorClass.READS), objects, null));
    members.add(
        new Decl.Constant(span, ghost, List.of(), name(IteratorClass.MODIFIES), objects, null));
    members.add(field(true, List.of(), name(IteratorClass.NEW), objects));
    for (Parameter input : inputs) {
      members.add(
          new Decl.Constant(
              input.span(),
              ghostIf(input.has(Modifier.Kind.GHOST)),
              List.of(),
              nameOf(input),
              input.type(),
              null));
    }
    for (Parameter output : outputs) {
      Name name = nameOf(output);
      members.add(
          field(output.has(Modifier.Kind.GHOST), mark(IteratorClass.YIELDED), name, output.type()));
      members.add(
          field(
              true,
              mark(IteratorClass.HISTORY),
              new Name(name.span(), IteratorClass.historyOf(name.text())),
              type("seq", output.type())));
    }
    return members;
  }

  /** Adds what depends on types: the fields of the measure, and what the constructor ensures. */
  public void complete(Symbols symbols, TypeSymbol type) {
    MemberSymbol constructor = requireNonNull(type.members.get(Id.ANONYMOUS_CONSTRUCTOR));
    List<Expression> facts = new ArrayList<>();
    inputs.forEach(
        input -> facts.add(equal(own(nameOf(input).text()), variable(nameOf(input).text()))));
    outputs.forEach(output -> facts.add(equal(history(output), sequence())));
    facts.add(at.valid(at.self()));
    facts.add(equal(own(IteratorClass.READS), old(objects(symbols, constructor, Spec.Kind.READS))));
    facts.add(
        equal(own(IteratorClass.MODIFIES), old(objects(symbols, constructor, Spec.Kind.MODIFIES))));
    facts.add(equal(own(IteratorClass.NEW), set(List.of())));
    List<Expression> measure = new ArrayList<>();
    for (Expression component : measure(symbols, constructor)) {
      Type componentType = typeOf(symbols, constructor, component);
      if (componentType != null) {
        Name name = name("_decreases" + measure.size());
        MemberSymbol field =
            new MemberSymbol(
                type.module(),
                type,
                name.text(),
                span,
                new Decl.Constant(span, ghostIf(true), List.of(), name, null, null),
                null);
        field.type = componentType;
        type.members.put(name.text(), field);

        measure.add(new Phrases(component.span()).dot(at.self(), name.text()));
        facts.add(equal(own(name.text()), old(component)));
      }
    }
    List<Spec> specs = new ArrayList<>(written(Spec.Kind.REQUIRES));
    facts.forEach(fact -> specs.add(at.spec(Spec.Kind.ENSURES, fact)));
    constructor.syntax = Declarations.rebuild((Decl.Method) constructor.syntax, specs, null);
    requireNonNull(type.members.get(IteratorClass.MOVE_NEXT)).syntax = moveNext(measure);
  }

  /** A refinement may promise more, and give a body where there is none. */
  public Decl refinedBy(Decl.Iterator now, Problems problems) {
    if (now.signature().parameters() != null
        && !Declarations.same(iterator.signature(), now.signature())) {
      problems.error(
          now.span(), "a refining iterator must repeat the signature of the one that it refines");
    }
    for (Spec spec : now.specs()) {
      if (spec.kind() != Spec.Kind.ENSURES && spec.kind() != Spec.Kind.YIELD_ENSURES) {
        problems.error(
            spec.span(),
            "a refining iterator is allowed to add only ensures and yield ensures clauses");
      }
    }
    if (iterator.body() != null && now.body() != null) {
      problems.unsupported(now.span(), "refining the body of an iterator");
    }
    return new Decl.Iterator(
        now.span(),
        now.modifiers(),
        Declarations.concat(iterator.attributes(), now.attributes()),
        now.name(),
        iterator.signature(),
        Declarations.concat(iterator.specs(), now.specs()),
        now.body() == null ? iterator.body() : now.body());
  }

  /** What {@code yield} with values does first. */
  public Statement assignment(Problems problems, Statement.Return s) {
    if (outputs.isEmpty() || (s.values().size() > 1 && s.values().size() != outputs.size())) {
      throw problems.reject(
          s.span(),
          "number of yield parameters does not match declaration (found %d, expected %d)"
              .formatted(s.values().size(), outputs.size()));
    }
    Phrases here = new Phrases(s.span());
    return new Statement.Assign(
        s.span(),
        outputs.stream().map(output -> here.dot(here.self(), nameOf(output).text())).toList(),
        new Assignment.Values(s.span(), s.values()));
  }

  private Decl moveNext(List<Expression> measure) {
    Expression more = variable(MORE);
    Expression kept = own(IteratorClass.NEW);
    List<Spec> specs = new ArrayList<>();
    specs.add(at.spec(Spec.Kind.REQUIRES, at.valid(at.self())));
    for (Spec clause : written(Spec.Kind.YIELD_REQUIRES)) {
      specs.add(
          new Spec(
              clause.span(), Spec.Kind.REQUIRES, clause.attributes(), null, clause.expressions()));
    }
    specs.add(at.spec(Spec.Kind.MODIFIES, at.self(), own(IteratorClass.MODIFIES), kept));
    List<Expression> facts = new ArrayList<>();
    facts.add(new Expression.Fresh(span, null, at.binary(kept, Operator.SUB, old(kept))));
    facts.add(at.binary(new Expression.Null(span), Operator.NOT_IN, kept));
    facts.add(at.binary(more, Operator.IMPLIES, at.valid(at.self())));
    Expression done = new Expression.Unary(span, Expression.UnaryOp.NOT, more);
    for (Parameter output : outputs) {
      Expression before = old(history(output));
      Expression longer = at.binary(before, Operator.ADD, sequence(own(nameOf(output).text())));
      facts.add(at.binary(more, Operator.IMPLIES, equal(history(output), longer)));
      facts.add(at.binary(done, Operator.IMPLIES, equal(history(output), before)));
    }
    facts.forEach(fact -> specs.add(at.spec(Spec.Kind.ENSURES, fact)));
    written(Spec.Kind.YIELD_ENSURES)
        .forEach(clause -> specs.add(given(more, IteratorClass.AT_YIELD, clause)));
    written(Spec.Kind.ENSURES)
        .forEach(clause -> specs.add(given(done, IteratorClass.AT_END, clause)));
    if (!measure.isEmpty()) {
      specs.add(new Spec(span, Spec.Kind.DECREASES, List.of(), null, measure));
    }
    Parameter result = new Parameter(span, List.of(), List.of(), name(MORE), type("bool"), null);
    return new Decl.Method(
        span,
        List.of(),
        Declarations.concat(iterator.attributes(), mark(IteratorClass.BODY)),
        Decl.MethodKind.METHOD,
        name(IteratorClass.MOVE_NEXT),
        signature(List.of(), new Parameters(span, List.of(result))),
        specs,
        iterator.body());
  }

  private Spec given(Expression premise, String mark, Spec clause) {
    Expression claim =
        new Phrases(clause.condition().span())
            .binary(premise, Operator.IMPLIES, clause.condition());
    return new Spec(
        clause.span(),
        Spec.Kind.ENSURES,
        Declarations.concat(clause.attributes(), mark(mark)),
        null,
        List.of(claim));
  }

  /** The reads or modifies clauses as one set. */
  private Expression objects(Symbols symbols, MemberSymbol constructor, Spec.Kind kind) {
    List<Expression> singles = new ArrayList<>();
    List<Expression> sets = new ArrayList<>();
    for (Expression entry : entries(kind)) {
      if (entry instanceof Expression.FrameField || entry instanceof Expression.Star) {
        symbols.problems.error(
            entry.span(),
            "the frame of an iterator is not allowed to be '*' or to designate specific fields");
        continue;
      }
      Type type = typeOf(symbols, constructor, entry);
      Type base = type == null ? null : symbols.relations.shape(type);
      if (base instanceof Type.Collection) {
        sets.add(entry);
      } else if (base != null && TypeRelations.isReference(base)) {
        singles.add(entry);
      } else if (base != null) {
        symbols.problems.error(
            entry.span(),
            "the frame of an iterator must denote an object or a set of objects (instead got "
                + type
                + ")");
      }
    }
    Expression all = singles.isEmpty() && !sets.isEmpty() ? sets.remove(0) : set(singles);
    for (Expression set : sets) {
      all = new Phrases(set.span()).binary(all, Operator.ADD, set);
    }
    return all;
  }

  /** The decreases clause, or else the parameters whose types have an order. */
  private List<Expression> measure(Symbols symbols, MemberSymbol constructor) {
    List<Expression> written = entries(Spec.Kind.DECREASES);
    return !written.isEmpty()
        ? written
        : constructor.parameters.stream()
            .filter(formal -> isOrdered(symbols, formal.type()))
            .map(formal -> variable(formal.name()))
            .toList();
  }

  private static boolean isOrdered(Symbols symbols, Type type) {
    Type base = symbols.relations.shape(type);
    TypeSymbol declaration = symbols.declarationOf(base);
    return !(base instanceof Type.Parameter
        || base instanceof Type.Arrow
        || (base instanceof Type.Collection set && set.kind() == Type.Collection.Kind.ISET)
        || (base instanceof Type.MapOf map && !map.finite())
        || (declaration != null
            && (declaration.kind == TypeSymbol.Kind.ABSTRACT
                || (declaration.syntax instanceof Decl.Datatype datatype
                    && datatype.coinductive()))));
  }

  /** The type of an expression over the parameters; null if it has an error. */
  private static @Nullable Type typeOf(Symbols symbols, MemberSymbol constructor, Expression e) {
    if (e instanceof Expression.Star) {
      symbols.problems.error(e.span(), "'decreases *' is not allowed on an iterator");
      return null;
    }
    if (e instanceof Expression.Display display && display.elements().isEmpty()) {
      return new Type.Collection(Type.Collection.Kind.SET, TypeRelations.ANY_OBJECT);
    }
    return symbols.inferrer.typeOf(symbols, constructor, e);
  }

  private List<Spec> written(Spec.Kind kind) {
    return iterator.specs().stream().filter(spec -> spec.kind() == kind).toList();
  }

  private List<Expression> entries(Spec.Kind kind) {
    return written(kind).stream().flatMap(spec -> spec.expressions().stream()).toList();
  }

  private Decl.Signature signature(List<Parameter> parameters, @Nullable Parameters results) {
    return new Decl.Signature(span, List.of(), null, new Parameters(span, parameters), results);
  }

  private Decl field(boolean ghost, List<Attr> marks, Name name, TypeExpr type) {
    return new Decl.Fields(
        name.span(),
        ghostIf(ghost),
        marks,
        List.of(new Binder(name.span(), List.of(), name, type, null, null)));
  }

  private List<Modifier> ghostIf(boolean ghost) {
    return ghost ? List.of(new Modifier(span, Modifier.Kind.GHOST)) : List.of();
  }

  private List<Attr> mark(String name) {
    return List.of(new Attr(span, name(name), List.of(), false));
  }

  private TypeExpr type(String name, TypeExpr... arguments) {
    return AutoContracts.typeNamed(span, name, List.of(arguments));
  }

  private Name name(String text) {
    return new Name(span, text);
  }

  private static Name nameOf(Parameter parameter) {
    return requireNonNull(parameter.name());
  }

  private Expression variable(String name) {
    return new Expression.Identifier(span, name, List.of());
  }

  private Expression own(String member) {
    return at.dot(at.self(), member);
  }

  private Expression history(Parameter output) {
    return own(IteratorClass.historyOf(nameOf(output).text()));
  }

  private Expression old(Expression e) {
    return new Expression.Old(span, null, e);
  }

  private Expression equal(Expression left, Expression right) {
    return at.binary(left, Operator.EQ, right);
  }

  private Expression sequence(Expression... elements) {
    return new Expression.Display(span, Expression.DisplayKind.SEQ, List.of(elements));
  }

  private Expression set(List<Expression> elements) {
    return new Expression.Display(span, Expression.DisplayKind.SET, elements);
  }
}
