package dtac.front.lower.expr.heap;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.exists;
import static dtac.ivl.TermFactory.forall;
import static dtac.ivl.TermFactory.ne;
import static dtac.ivl.TermFactory.not;

import dtac.front.lower.expr.binders.Closures;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.prelude.Arrows;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.prelude.Sets;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.lower.theory.Types;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Type;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Evaluates reads and modifies clauses, and {@code fresh}. */
public final class Frames {
  private final Prelude prelude;
  private final Types types;
  private final CanCall canCall;
  private final VariableNames names;
  private final Translator translator;
  private final Closures closures;

  public Frames(UnitContext unit, Closures closures) {
    this.prelude = unit.prelude();
    this.types = unit.prelude().types;
    this.canCall = unit.canCall();
    this.names = unit.names();
    this.translator = unit.translator();
    this.closures = closures;
  }

  public FrameSet of(List<Frame> frames, Environment env) {
    List<FrameSet.Entry> entries = new ArrayList<>();
    boolean everything = false;
    for (Frame frame : frames) {
      Expr objects = frame.objects();
      if (objects == null) {
        everything = true;
      } else {
        collect(
            objects,
            frame.field() == null ? null : prelude.heaps().field(frame.field()),
            env,
            entries);
      }
    }
    return new FrameSet(prelude, canCall, entries, everything);
  }

  public FrameSet none() {
    return new FrameSet(prelude, canCall, List.of(), false);
  }

  /** The frame of all fields of the objects in a set. */
  public FrameSet ofSet(Term objects) {
    return new FrameSet(
        prelude, canCall, List.of(new FrameSet.Entry(Types.OBJECTS, objects, null)), false);
  }

  private void collect(
      Expr objects, @Nullable Term field, Environment env, List<FrameSet.Entry> entries) {
    Type type = types.base(env.type(objects));
    if (objects instanceof Expr.Display display) {
      display.elements().forEach(element -> collect(element, field, env, entries));
    } else if (objects instanceof Expr.Binary union && union.op() == BinaryOp.ADD) {
      collect(union.left(), field, env, entries);
      collect(union.right(), field, env, entries);
    } else if (type instanceof Type.Arrow arrow) {
      entries.add(new FrameSet.Entry(Types.OBJECTS, overAllArguments(objects, arrow, env), field));
    } else {
      entries.add(
          new FrameSet.Entry(type, LiteralMarks.bare(translator.value(objects, env)), field));
    }
  }

  /** The set of the objects that a function gives for any arguments at which it is defined. */
  private Term overAllArguments(Expr objects, Type.Arrow type, Environment env) {
    Expr.Builtin reads =
        objects instanceof Expr.Builtin builtin && builtin.member() == Expr.BuiltinMember.READS
            ? builtin
            : null;
    Expr source = reads == null ? objects : reads.receiver();
    Arrows arrows = prelude.arrows(env.type(source));
    Term heap = prelude.heapOf(env.type(source), env.heap());
    Term function = LiteralMarks.bare(translator.value(source, env));
    List<Term.Variable> arguments = new ArrayList<>();
    List<Term> facts = new ArrayList<>();
    for (Type parameter : type.parameters()) {
      arguments.add(names.fresh("argument", types.sort(parameter)));
      facts.add(prelude.membership.of(parameter, arguments.get(arguments.size() - 1)));
    }
    Term given =
        reads == null
            ? arrows.apply(heap, function, arguments)
            : arrows.reads(heap, function, arguments);
    Term.Variable o = names.fresh("o", Types.REFERENCE);
    facts.add(
        new FrameSet.Entry(reads == null ? types.base(type.result()) : Types.OBJECTS, given, null)
            .has(prelude, o));
    return setOf(o, exists(arguments, List.of(on(given)), and(facts)));
  }

  /** The set of the objects that satisfy a formula. */
  Term setOf(Term.Variable o, Term formula) {
    Term.Variable self = Closures.self(types.sort(Types.OBJECTS));
    Term member = prelude.sets(Types.OBJECTS).contains(self, o);
    return closures.lift(
        self,
        forall(List.of(o), List.of(on(member)), eq(member, formula)),
        forall(List.of(o), List.of(on(member)), canCall.of(formula)));
  }

  public Term fresh(Expr.Fresh e, Environment env) {
    HeapTheory heaps = prelude.heaps();
    Term before = env.earlier(e.label());
    FrameSet objects = of(List.of(new Frame(e.span(), e.operand(), null)), env);
    return objects.forEach(
        (o, field) -> and(ne(o, HeapTheory.NULL), not(heaps.allocated(before, o))),
        o -> List.of(heaps.allocated(before, o)));
  }

  /** A frame's objects as one set, for a decreases clause. */
  public Term asSet(FrameSet frame) {
    Sets sets = prelude.sets(Types.OBJECTS);
    Term singles = sets.empty();
    Term all = null;
    for (FrameSet.Entry entry : frame.entries()) {
      if (entry.isSingle()) {
        singles = sets.insert(singles, entry.objects());
      } else {
        Term.Variable o = names.fresh("o", Types.REFERENCE);
        Term set =
            entry.objects().sort().equals(singles.sort())
                ? entry.objects()
                : setOf(o, entry.has(prelude, o));
        all = all == null ? set : sets.union(all, set);
      }
    }
    if (all == null) {
      return singles;
    }
    return singles.equals(sets.empty()) ? all : sets.union(singles, all);
  }
}
