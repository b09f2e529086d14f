package dtac.front.lower.expr.context;

import dtac.front.lower.prelude.HeapTheory;
import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Id;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the names in an expression stand for.
 *
 * @param owner the declaration that the expression is from
 * @param ownsLocals whether a variable without a binding is one of the procedure being built
 * @param unbuilt before {@code new;}, the variable that holds each field of {@code this}
 */
public record Environment(
    Id owner,
    Map<Type.Parameter, Type> instance,
    @Nullable Binding bindings,
    boolean ownsLocals,
    @Nullable Term self,
    Term heap,
    Term oldHeap,
    Fuel fuel,
    Map<Id, Term.Variable> unbuilt) {
  public static final Term.Variable HEAP = new Term.Variable("$heap", HeapTheory.HEAP);
  public static final Term.Variable OLD_HEAP = new Term.Variable("$old", HeapTheory.HEAP);

  record Binding(int index, Term value, @Nullable Binding outer) {}

  /** The environment of the declaration that is being verified. */
  public static Environment ofProcedure(Id owner, @Nullable Term self) {
    return new Environment(
        owner, Map.of(), null, true, self, HEAP, OLD_HEAP, Fuel.DEFAULT, Map.of());
  }

  /** The environment of an axiom about a declaration. */
  public static Environment ofAxiom(
      Id owner, Map<Type.Parameter, Type> instance, @Nullable Term self, Term heap, Term oldHeap) {
    return new Environment(
        owner, instance, null, false, self, heap, oldHeap, Fuel.DEFAULT, Map.of());
  }

  /** The variable that holds the heap as it was at a label. */
  public static Term.Variable labelled(String label) {
    return new Term.Variable("$heap@" + label, HeapTheory.HEAP);
  }

  public static boolean isLabelled(Term.Variable heap) {
    return heap.name().startsWith("$heap@");
  }

  /** The environment of another declaration, used from here. */
  public Environment entering(Id other, Map<Type.Parameter, Type> types, @Nullable Term receiver) {
    return new Environment(other, types, null, false, receiver, heap, oldHeap, fuel, Map.of());
  }

  public Type type(Type type) {
    return type.substitute(instance);
  }

  public Type type(Expr e) {
    return type(e.type());
  }

  public List<Type> types(List<Type> types) {
    List<Type> all = new ArrayList<>(types.size());
    for (Type type : types) {
      all.add(type(type));
    }
    return all;
  }

  /** Before {@code new;}, the variable that stands for this field of {@code this}. */
  public Term.@Nullable Variable unbuiltField(Target target) {
    return target.receiver() instanceof Expr.This ? unbuilt.get(target.member()) : null;
  }

  /** The heap that {@code old}, or {@code old@label}, speaks of. */
  public Term earlier(@Nullable String label) {
    return label == null ? oldHeap : labelled(label);
  }

  @Nullable Term lookup(Variable variable) {
    return lookup(variable.index());
  }

  /** The value of {@code _k}, in the prefix form of an extreme member. */
  public @Nullable Term depth() {
    return lookup(Extreme.DEPTH_INDEX);
  }

  private @Nullable Term lookup(int index) {
    for (Binding binding = bindings; binding != null; binding = binding.outer) {
      if (binding.index == index) {
        return binding.value;
      }
    }
    return null;
  }

  public Environment bind(Variable variable, Term value) {
    return new Environment(
        owner,
        instance,
        new Binding(variable.index(), value, bindings),
        ownsLocals,
        self,
        heap,
        oldHeap,
        fuel,
        unbuilt);
  }

  public Environment bind(List<Variable> variables, List<? extends Term> values) {
    Environment env = this;
    for (int i = 0; i < variables.size(); i++) {
      env = env.bind(variables.get(i), values.get(i));
    }
    return env;
  }

  /**
   * A variable to bind. A declaration may be unfolded inside itself, on values that mention its own
   * bound variables, so the name avoids those.
   */
  public Term.Variable unused(String name, Sort sort) {
    List<Term.Variable> variable = List.of(new Term.Variable(name, sort));
    boolean taken =
        Subterms.mentions(heap, variable) || (self != null && Subterms.mentions(self, variable));
    for (Binding binding = bindings;
        binding != null && !ownsLocals && !taken;
        binding = binding.outer) {
      taken = Subterms.mentions(binding.value, variable);
    }
    return taken ? unused(name + "'", sort) : variable.get(0);
  }

  public Environment withSelf(@Nullable Term receiver) {
    return new Environment(
        owner, instance, bindings, ownsLocals, receiver, heap, oldHeap, fuel, unbuilt);
  }

  public Environment at(Term state) {
    return between(oldHeap, state);
  }

  public Environment between(Term before, Term after) {
    return new Environment(
        owner, instance, bindings, ownsLocals, self, after, before, fuel, unbuilt);
  }

  public Environment withUnbuilt(Map<Id, Term.Variable> fields) {
    return new Environment(
        owner, instance, bindings, ownsLocals, self, heap, oldHeap, fuel, fields);
  }

  /** With the fuel settings among these attributes. */
  public Environment under(List<Attribute> attributes) {
    return attributes.isEmpty() ? this : withFuel(fuel.within(attributes));
  }

  /** With the fuel of a formula that is to be proved. */
  public Environment checked() {
    return withFuel(new Fuel(true, fuel.cycle(), fuel.alone(), fuel.level(), fuel.settings()));
  }

  public Environment withFuel(Fuel other) {
    return new Environment(
        owner, instance, bindings, ownsLocals, self, heap, oldHeap, other, unbuilt);
  }
}
