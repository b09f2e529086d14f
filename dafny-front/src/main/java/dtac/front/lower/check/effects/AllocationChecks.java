package dtac.front.lower.check.effects;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.integer;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.ne;
import static dtac.ivl.TermFactory.not;
import static dtac.ivl.TermFactory.or;
import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.state.LocalVariables;
import dtac.front.lower.check.state.ValueDoubts;
import dtac.front.lower.check.wellformed.FunctionCalls;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.heap.Fields;
import dtac.front.lower.expr.operators.Conversions;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Types;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Type;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;

/** {@code new}, and the end of a constructor's first phase. */
public final class AllocationChecks {
  private final Program program;
  private final LanguageOptions options;
  private final Prelude prelude;
  private final Types types;
  private final ExpressionChecker checker;
  private final Conversions conversions;
  private final Fields fields;
  private final CodeBuilder code;
  private final ValueDoubts doubts;
  private final LocalVariables locals;
  private final HeapChanges heapChanges;
  private final FunctionCalls functionCalls;

  public AllocationChecks(
      UnitContext unit,
      ExpressionChecker checker,
      Conversions conversions,
      Fields fields,
      CodeBuilder code,
      ValueDoubts doubts,
      LocalVariables locals,
      HeapChanges heapChanges,
      FunctionCalls functionCalls) {
    this.program = unit.program();
    this.options = unit.options();
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.checker = checker;
    this.conversions = conversions;
    this.fields = fields;
    this.code = code;
    this.doubts = doubts;
    this.locals = locals;
    this.heapChanges = heapChanges;
    this.functionCalls = functionCalls;
  }

  /** A new object, whose fields have any values of their types. */
  Term allocate(Type type) {
    Term object = code.arbitrary("new", Types.REFERENCE);
    allocate(type, object);
    return object;
  }

  private void allocate(Type type, Term object) {
    HeapTheory heaps = prelude.heaps();
    code.assume(
        and(
            ne(object, HeapTheory.NULL),
            prelude.runtimeTypes.isInstance(type, object),
            not(heaps.allocated(Environment.HEAP, object))));
    heapChanges.become(heaps.allocate(Environment.HEAP, object));
    code.assume(and(heaps.anchor(Environment.HEAP), heaps.allocated(Environment.HEAP, object)));
  }

  Term array(Rhs.NewArray rhs, boolean ghost, CheckScope outer) {
    // Dafny holds neither the sizes nor the contents against the reads clause.
    CheckScope scope = outer.reading(null);
    HeapTheory heaps = prelude.heaps();
    List<Term> sizes = new ArrayList<>();
    for (Expr size : rhs.sizes()) {
      String what =
          rhs.sizes().size() == 1 ? "array size" : "array size (dimension " + sizes.size() + ")";
      sizes.add(code.named(conversions.toInteger(checker.evaluate(size, scope))));
      code.check(
          le(ZERO, sizes.get(sizes.size() - 1)),
          Obligations.about(size, size.span(), ObligationKind.NEGATIVE_SIZE, what));
    }
    Term array = code.arbitrary("new", Types.REFERENCE);
    List<Term> facts = new ArrayList<>();
    for (int i = 0; i < sizes.size(); i++) {
      facts.add(eq(heaps.length(array, i), sizes.get(i)));
    }
    facts.add(contents(rhs, array, sizes, ghost, scope));
    code.assume(and(facts));
    allocate(rhs.type(), array);
    return array;
  }

  /** Checks how an array is filled, and gives what it then holds. */
  private Term contents(
      Rhs.NewArray rhs, Term array, List<Term> sizes, boolean ghost, CheckScope scope) {
    Type element = rhs.type().element();
    if (rhs.function() != null) {
      Term function =
          functionCalls.initializer(rhs.function(), sizes, element, rhs.span(), "array", scope);
      Type arrow = rhs.function().type();
      List<Term.Variable> indices = HeapTheory.indexVariables(sizes.size());
      Term cell = fields.element(rhs.type(), Environment.HEAP, array, indices);
      Term value =
          prelude.arrows(arrow).apply(prelude.heapOf(arrow, scope.env().heap()), function, indices);
      return forall(
          indices,
          List.of(on(cell)),
          implies(prelude.heaps().inBounds(array, indices), eq(cell, value)));
    }
    List<Term> facts = new ArrayList<>();
    if (rhs.display() != null) {
      int count = rhs.display().size();
      code.check(
          eq(sizes.get(0), integer(count)),
          Obligations.at(rhs.sizes().get(0).span(), ObligationKind.DISPLAY_SIZE, count));
      for (Expr value : rhs.display()) {
        facts.add(
            eq(
                fields.element(rhs.type(), Environment.HEAP, array, List.of(integer(facts.size()))),
                prelude.literals.shown(checker.evaluate(value, element, scope))));
      }
    } else if (options.has(Switch.ENFORCE_DETERMINISM) || !locals.hasDefault(element, ghost)) {
      code.check(
          or(sizes.stream().map(size -> eq(size, ZERO)).toList()),
          Obligations.at(rhs.span(), ObligationKind.NO_INITIALIZER, element));
    }
    return and(facts);
  }

  /**
   * A field that a constructor must give a value, with the type arguments of the type that declares
   * it.
   */
  public record Slot(Member.Field field, List<Type> typeArguments, Term.Variable variable) {}

  /** Begins a constructor's first phase, in which the fields of {@code this} are variables. */
  public List<Slot> beginConstruction(Type type, Term.Variable self, boolean ghost) {
    doubts.admitUnfinished(self);
    List<Slot> slots = new ArrayList<>();
    for (Type ancestor : types.ancestors(type)) {
      Id owner = requireNonNull(ancestor.declaration());
      for (Id id : program.type(owner).members()) {
        if (program.member(id) instanceof Member.Field field
            && field.receiverType() != null
            && field.value() == null) {
          Type fieldType = field.type().substitute(program.instance(owner, ancestor.arguments()));
          Term.Variable variable =
              new Term.Variable("$this." + Types.key(id), types.sort(fieldType));
          locals.declare(
              variable,
              LocalVariables.Role.FIELD,
              id.name(),
              fieldType,
              ghost || field.ghost(),
              !options.has(Switch.ENFORCE_DETERMINISM));
          slots.add(new Slot(field, ancestor.arguments(), variable));
          if (prelude.allocation.matters(fieldType)) {
            doubts.admitUnfinished(variable);
          }
        }
      }
    }
    return slots;
  }

  /** {@code new;}. */
  public void finishConstruction(Type type, Term self, List<Slot> slots, Span place) {
    slots.forEach(
        slot ->
            locals.checkAssigned(slot.variable(), place, "at this point in the constructor body"));
    slots.forEach(
        slot ->
            code.assume(
                eq(
                    fields.value(slot.field(), slot.typeArguments(), Environment.HEAP, self),
                    slot.variable())));
    allocate(type, self);
    doubts.finishConstruction();
  }
}
