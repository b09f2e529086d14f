package dtac.tactics.guard;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Span;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import dtac.tactics.guard.Shape.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which one member's ghost values get out of it.
 *
 * <p>A local variable ends with its member. So a ghost value can reach a contract, or an assumption
 * elsewhere, only through a result, a field, an argument, or a ghost part of a compiled value. Each
 * such place is an outlet. If the code that leads to some outlets stays, so does all that flows
 * through them.
 */
final class GhostFlow {
  /** What an outlet leads to. */
  enum Kind {
    RESULT,
    FIELD,
    /** Any field: that of a ghost call or a {@code modify} statement. */
    HEAP,
    CALLEE,
    /** A ghost field of a datatype value. */
    DATATYPE,
    /** The precondition and frame of a lambda. */
    LAMBDA
  }

  /** The target is the field, callee or datatype; for a result, its member. */
  record Outlet(Kind kind, Shape node, @Nullable Id target) {}

  private final Program program;
  private final Anatomy anatomy;
  private final Shape definition;
  private final List<Outlet> outlets = new ArrayList<>();

  GhostFlow(Program program, Anatomy anatomy) {
    this.program = program;
    this.anatomy = anatomy;
    this.definition = anatomy.definition().withoutProof();
    collect(definition, !anatomy.isGhost());
  }

  List<Outlet> outlets(Predicate<Outlet> chosen) {
    return outlets.stream().filter(chosen).toList();
  }

  /** The signature, and the code that leads to the chosen outlets. Empty if there is none. */
  Shape leadingTo(Predicate<Outlet> chosen) {
    Set<Shape> ends = Collections.newSetFromMap(new IdentityHashMap<>());
    outlets(chosen).forEach(outlet -> ends.add(outlet.node));
    Span span = anatomy.declaration().span();
    if (ends.isEmpty()) {
      return Shape.node("flow", span);
    }
    Set<Object> read = new HashSet<>(Set.of(Shape.Effect.CONTROL));
    Predicate<Shape> counts =
        node ->
            ends.contains(node) || (node.label().equals(Shape.SETS) && read.contains(node.value()));
    while (true) {
      Shape slice =
          definition.keeping(
              node -> node.role() == Role.CODE || isGhostOperand(node) || node.contains(counts));
      if (!read.addAll(slice.variablesAndLabels())) {
        return Shape.node("flow", span, anatomy.signature().withoutProof(), slice);
      }
    }
  }

  /** The methods whose ghost results a slice keeps. */
  static Set<Id> sources(Shape slice) {
    Set<Id> ids = new HashSet<>();
    for (Shape node : slice.nodes()) {
      if (node.label().equals("call")
          && node.children().stream()
              .anyMatch(part -> part.label().equals("result") && part.role() == Role.GHOST)) {
        ids.add(memberOf(node));
      }
    }
    return ids;
  }

  /** The member that a call, a field or a function value names. */
  static Id memberOf(Shape use) {
    return (Id) requireNonNull(use.children().get(0).children().get(0).value());
  }

  private static boolean isGhostOperand(Shape node) {
    return node.label().equals(Shape.DETAIL) && !node.children().get(0).label().equals("type");
  }

  private void collect(Shape node, boolean compiledAround) {
    boolean compiled = compiledAround && node.role() == Role.CODE;
    String label = node.label();
    if (label.equals(Shape.SETS)) {
      if (!compiled
          && node.value() instanceof Variable variable
          && variable.kind() == Variable.Kind.OUT) {
        outlets.add(new Outlet(Kind.RESULT, node, anatomy.declaration().id()));
      }
    } else if (label.equals("location")) {
      Shape target = node.children().get(node.children().size() - 1);
      if (!compiled && target.label().equals("field")) {
        outlets.add(new Outlet(Kind.FIELD, node, memberOf(target)));
      }
    } else if (label.equals("call")) {
      collectCall(node, compiled);
    } else if (label.equals("modify")) {
      outlets.add(new Outlet(Kind.HEAP, node, null));
    } else if (compiled && label.equals("lambda")) {
      outlets.add(new Outlet(Kind.LAMBDA, node, null));
    } else if (compiled
        && (label.startsWith("construct ") || label.startsWith("update "))
        && node.children().get(0).value() instanceof Type.Named type
        && hasGhostField(type)) {
      outlets.add(new Outlet(Kind.DATATYPE, node, type.id()));
    }
    node.children().forEach(child -> collect(child, compiled));
  }

  private boolean hasGhostField(Type.Named type) {
    return program.type(type.id()) instanceof TypeDecl.Datatype datatype
        && datatype.constructors().stream()
            .flatMap(constructor -> constructor.fields().stream())
            .anyMatch(field -> field.variable().ghost());
  }

  /** A ghost call of a function only gives a value, as the call of a lemma only gives a fact. */
  private void collectCall(Shape call, boolean compiled) {
    Id callee = memberOf(call);
    Member member = program.member(callee);
    if (compiled || member instanceof Member.Method) {
      outlets.add(new Outlet(Kind.CALLEE, call, callee));
    }
    if (!compiled
        && member instanceof Member.Method method
        && !method.contract().modifies().isEmpty()) {
      outlets.add(new Outlet(Kind.HEAP, call, null));
    }
  }
}
