package dtac.front.resolve.modules;

import dtac.front.resolve.generate.Iterators;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.ModuleText;
import dtac.front.resolve.written.Declarations;
import dtac.front.resolve.written.WrittenSpecs;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Node;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import dtac.front.syntax.TypeParam;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Merges a refining module with the one it refines, on their syntax. The result is resolved and
 * verified like any module, so no proof rests on the merge being a refinement.
 */
final class Refinements {
  private final ModuleSymbol module;
  private final Problems problems;
  private final Set<String> newFields = new HashSet<>();
  private final Map<String, List<TypeParam.Characteristic>> promises = new HashMap<>();

  Refinements(ModuleSymbol module, Problems problems) {
    this.module = module;
    this.problems = problems;
  }

  ModuleText merge(ModuleSymbol base, ModuleText inBase, List<Decl> own) {
    for (Decl declaration : own) {
      if (Declarations.isType(declaration)) {
        Declarations.membersOf(declaration)
            .forEach(member -> newFields.addAll(Declarations.namesOf(member)));
      }
    }
    List<Decl> inherited = new ArrayList<>();
    for (Decl d : inBase.declarations) {
      if (!(d instanceof Decl.Module || d instanceof Decl.Import || d instanceof Decl.Export)) {
        inherited.add(
            base.functionsAreGhost == module.functionsAreGhost
                ? d
                : spelledOut(d, base.functionsAreGhost));
      }
    }
    return new ModuleText(merge(inherited, own), promises);
  }

  /** A declaration whose functions mean under every syntax what they do under this default. */
  static Decl spelledOut(Decl declaration, boolean ghostByDefault) {
    if (declaration instanceof Decl.Function d) {
      return withGhost(d, isGhost(d, ghostByDefault));
    }
    return Declarations.isType(declaration)
        ? Declarations.rebuild(
            declaration,
            declaration.span(),
            declaration.attributes(),
            Declarations.membersOf(declaration).stream()
                .map(member -> spelledOut(member, ghostByDefault))
                .toList())
        : declaration;
  }

  private static boolean isGhost(Decl.Function function, boolean ghostByDefault) {
    return function.has(Modifier.Kind.GHOST)
        || (ghostByDefault && !function.methodKeyword() && function.byMethod() == null);
  }

  /** The function spelled so that it is ghost, or is not, under every function syntax. */
  static Decl.Function withGhost(Decl.Function d, boolean ghost) {
    return new Decl.Function(
        d.span(),
        withGhost(d.modifiers(), ghost, d.span()),
        d.attributes(),
        d.kind(),
        !ghost,
        d.name(),
        d.signature(),
        d.result(),
        d.specs(),
        d.body(),
        d.byMethod());
  }

  private static List<Modifier> withGhost(List<Modifier> modifiers, boolean ghost, Span span) {
    List<Modifier> all = new ArrayList<>(modifiers);
    all.removeIf(modifier -> modifier.kind() == Modifier.Kind.GHOST);
    if (ghost) {
      all.add(new Modifier(span, Modifier.Kind.GHOST));
    }
    return all;
  }

  private List<Decl> merge(List<Decl> inherited, List<Decl> own) {
    List<Decl> all = oneFieldEach(inherited);
    Map<String, Integer> places = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      places.put(key(all.get(i)), i);
    }
    for (Decl declaration : oneFieldEach(own)) {
      List<String> names = Declarations.namesOf(declaration);
      Integer place = names.isEmpty() ? null : places.remove(key(declaration));
      if (place == null) {
        all.add(declaration);
      } else {
        all.set(place, refine(all.get(place), declaration, names.get(0)));
      }
    }
    return all;
  }

  /** A type and a member of one name have nothing to do with each other. */
  private static String key(Decl declaration) {
    List<String> names = Declarations.namesOf(declaration);
    String name = names.isEmpty() ? "" : names.get(0);
    return Declarations.isType(declaration) ? "type " + name : name;
  }

  private static List<Decl> oneFieldEach(List<Decl> declarations) {
    List<Decl> all = new ArrayList<>();
    for (Decl declaration : declarations) {
      if (declaration instanceof Decl.Fields d && d.fields().size() > 1) {
        d.fields()
            .forEach(
                field ->
                    all.add(
                        new Decl.Fields(d.span(), d.modifiers(), d.attributes(), List.of(field))));
      } else {
        all.add(declaration);
      }
    }
    return all;
  }

  private Decl refine(Decl old, Decl now, String name) {
    if (Declarations.isType(old) && Declarations.isType(now)) {
      return type(old, now, name);
    }
    if (old.has(Modifier.Kind.STATIC) != now.has(Modifier.Kind.STATIC)) {
      problems.error(now.span(), "a refining member cannot change whether it is static: " + name);
    }
    if (old instanceof Decl.Function before && now instanceof Decl.Function after) {
      return function(before, after);
    }
    if (old instanceof Decl.Method before && now instanceof Decl.Method after) {
      return method(before, after);
    }
    if (old instanceof Decl.Iterator before && now instanceof Decl.Iterator after) {
      return new Iterators(before).refinedBy(after, problems);
    }
    if (old instanceof Decl.Constant before && now instanceof Decl.Constant after) {
      return constant(before, after);
    }
    if (old instanceof Decl.Fields before && now instanceof Decl.Fields after) {
      if (!sameType(before.fields().get(0).type(), after.fields().get(0).type())) {
        problems.error(
            now.span(),
            "a field declaration ("
                + name
                + ") in a refining class must repeat the syntactically same type");
      } else if (now.has(Modifier.Kind.GHOST) && !old.has(Modifier.Kind.GHOST)) {
        return now;
      } else {
        problems.error(
            now.span(),
            "a field re-declaration ("
                + name
                + ") must be to add 'ghost' to the field declaration");
      }
    } else {
      problems.error(
          now.span(), "a declaration (" + name + ") can only refine one of the same kind");
    }
    return old;
  }

  private Decl type(Decl old, Decl now, String name) {
    List<Decl> members = merge(Declarations.membersOf(old), Declarations.membersOf(now));
    List<Attr> attributes = Declarations.concat(now.attributes(), old.attributes());
    boolean refining = isMarkedRefining(now);
    List<TypeParam> parameters = Declarations.typeParametersOf(now);
    if (!refining || !parameters.isEmpty()) {
      checkTypeParameters(Declarations.typeParametersOf(old), parameters, now.span());
    }
    if (old instanceof Decl.Type type
        && type.definition() == null
        && !(now instanceof Decl.Type again && again.refining())) {
      promises.put(name, type.characteristics());
      return Declarations.rebuild(now, now.span(), attributes, members);
    }
    if (!refining) {
      problems.error(
          now.span(),
          "to redeclare and refine declaration '%s' from module '%s', you must use the refining (`...`) notation"
              .formatted(name, module.refined));
    } else if (!sameKind(old, now)) {
      problems.error(
          now.span(), "a declaration (" + name + ") can only refine one of the same kind");
    }
    return Declarations.rebuild(old, now.span(), attributes, members);
  }

  private static boolean sameKind(Decl old, Decl now) {
    if (old instanceof Decl.ClassType a && now instanceof Decl.ClassType b) {
      return a.isTrait() == b.isTrait();
    }
    if (old instanceof Decl.Datatype a && now instanceof Decl.Datatype b) {
      return a.coinductive() == b.coinductive();
    }
    return old.getClass() == now.getClass()
        && !(old instanceof Decl.Type type && type.definition() != null);
  }

  /** Dafny compares the types of a refinement as they are written, apart from parentheses. */
  private static boolean sameType(@Nullable TypeExpr old, @Nullable TypeExpr now) {
    return spelling(old).equals(spelling(now));
  }

  private static Object spelling(@Nullable Object part) {
    if (part instanceof TypeExpr.Parens parens) {
      return spelling(parens.inner());
    }
    if (part instanceof Node node) {
      return List.of(node.getClass(), spelling(node.parts()));
    }
    return part instanceof List<?> list
        ? list.stream().map(Refinements::spelling).toList()
        : String.valueOf(part);
  }

  private static boolean isMarkedRefining(Decl type) {
    return (type instanceof Decl.ClassType c && c.refining())
        || (type instanceof Decl.Type t && t.refining())
        || (type instanceof Decl.Datatype d && d.refining() && d.constructors().isEmpty())
        || (type instanceof Decl.Newtype n && n.refining());
  }

  private Decl function(Decl.Function old, Decl.Function now) {
    String word = now.kind() == Decl.FunctionKind.PREDICATE ? "predicate" : "function";
    if (old.kind() != now.kind()) {
      problems.error(
          now.span(),
          "a %1$s declaration (%2$s) can only refine a %1$s".formatted(word, now.name().text()));
    }
    refuse(
        now.specs(),
        Spec.Kind.REQUIRES,
        "a refining " + word + " is not allowed to add preconditions");
    refuse(
        now.specs(),
        Spec.Kind.READS,
        "a refining " + word + " is not allowed to extend the reads clause");
    refuse(
        now.specs(),
        Spec.Kind.DECREASES,
        "decreases clause on refining " + word + " not supported");
    checkSignature(old.signature(), now.signature(), now.span());
    if (now.result() != null
        && old.result() != null
        && !sameType(old.result().type(), now.result().type())) {
      problems.error(
          now.span(),
          "the result type of a refining function must be written as in the module it refines");
    }
    if (now.result() != null
        && old.result() != null
        && now.result().name() != null
        && old.result().name() != null
        && !Declarations.same(old.result().name(), now.result().name())) {
      problems.error(
          now.span(),
          "the result of a refining function must be named as in the module it refines");
    }
    if (old.body() != null && now.body() != null) {
      problems.error(
          now.span(), "a refining " + word + " is not allowed to extend/change the body");
    }
    boolean ghost = isGhost(now, module.functionsAreGhost);
    if (ghost && !isGhost(old, module.functionsAreGhost)) {
      problems.error(
          now.span(),
          "a compiled function cannot be changed into a ghost function in a refining module");
    } else if (!ghost
        && isGhost(old, module.functionsAreGhost)
        && old.body() != null
        && now.byMethod() == null) {
      problems.error(
          now.span(),
          "a ghost function can be changed into a compiled function in a refining module only if the function has not yet been given a body");
    }
    List<Modifier> modifiers =
        old.body() == null && !old.has(Modifier.Kind.OPAQUE) ? now.modifiers() : old.modifiers();
    return new Decl.Function(
        now.span(),
        withGhost(modifiers, ghost, now.span()),
        Declarations.concat(now.attributes(), old.attributes()),
        old.kind(),
        !ghost,
        now.name(),
        old.signature(),
        (old.result() != null && old.result().name() != null) || now.result() == null
            ? old.result()
            : now.result(),
        Declarations.concat(old.specs(), now.specs()),
        old.body() == null ? now.body() : old.body(),
        now.byMethod() == null ? old.byMethod() : now.byMethod());
  }

  private Decl method(Decl.Method old, Decl.Method now) {
    if (old.kind() != now.kind() || old.has(Modifier.Kind.GHOST) != now.has(Modifier.Kind.GHOST)) {
      problems.error(now.span(), "a method declaration can only refine one of the same kind");
    }
    refuse(
        now.specs(), Spec.Kind.REQUIRES, "a refining method is not allowed to add preconditions");
    refuse(
        now.specs(),
        Spec.Kind.MODIFIES,
        "a refining method is not allowed to extend the modifies clause");
    refuse(
        now.specs(),
        Spec.Kind.READS,
        "a refining method is not allowed to extend the reads clause");
    if (!WrittenSpecs.has(old.specs(), Spec.Kind.DECREASES)
        && now.specs().stream().noneMatch(Skeletons::allowsDivergence)) {
      refuse(
          now.specs(),
          Spec.Kind.DECREASES,
          "decreases clause on refining method not supported, unless the refined method was specified with 'decreases *'");
    }
    checkSignature(old.signature(), now.signature(), now.span());
    Statement.Block body = now.body() == null ? old.body() : now.body();
    if (old.body() != null && now.body() != null) {
      body = new Skeletons(problems, newFields).mergeBodies(old.body(), now.body());
    }
    return new Decl.Method(
        now.span(),
        old.modifiers(),
        Declarations.concat(now.attributes(), old.attributes()),
        old.kind(),
        now.name(),
        old.signature(),
        Skeletons.mergeSpecs(problems, old.specs(), now.specs()),
        body);
  }

  private Decl constant(Decl.Constant old, Decl.Constant now) {
    String name = now.name().text();
    if (old.value() != null && now.value() != null) {
      problems.error(
          now.span(),
          "a const re-declaration ("
              + name
              + ") can give an initializing expression only if the const in the refinement base does not");
    } else if (old.has(Modifier.Kind.GHOST) && !now.has(Modifier.Kind.GHOST)) {
      problems.error(
          now.span(),
          "a const re-declaration (" + name + ") is not allowed to un-ghostify the const");
    } else if (now.value() == null
        && old.has(Modifier.Kind.GHOST) == now.has(Modifier.Kind.GHOST)) {
      problems.error(
          now.span(),
          "a const re-declaration ("
              + name
              + ") must be to ghostify the const or to provide an initializing expression");
    } else if (now.type() != null && !sameType(old.type(), now.type())) {
      problems.error(
          now.span(),
          "the type of a const declaration ("
              + name
              + ") in a refining module must be syntactically the same as for the const being refined");
    }
    return new Decl.Constant(
        now.span(),
        now.modifiers(),
        Declarations.concat(now.attributes(), old.attributes()),
        now.name(),
        old.type(),
        now.value() == null ? old.value() : now.value());
  }

  private void checkSignature(Decl.Signature old, Decl.Signature now, Span span) {
    if (now.parameters() == null) {
      return;
    }
    List<Parameter> before = formals(old);
    List<Parameter> after = formals(now);
    checkTypeParameters(old.typeParameters(), now.typeParameters(), span);
    boolean alike =
        before.size() == after.size()
            && old.parameters() != null
            && old.parameters().list().size() == now.parameters().list().size();
    for (int i = 0; alike && i < before.size(); i++) {
      alike =
          Declarations.same(before.get(i).name(), after.get(i).name())
              && Declarations.same(before.get(i).modifiers(), after.get(i).modifiers());
      if (alike && !sameType(before.get(i).type(), after.get(i).type())) {
        problems.error(
            after.get(i).span(),
            "the type of a refining parameter must be written as in the module it refines");
      }
      if (after.get(i).defaultValue() != null) {
        problems.error(
            after.get(i).span(),
            "a refining formal parameter is not allowed to give a default-value expression");
      }
    }
    if (!alike) {
      problems.error(span, "a refining member must have the signature of the member it refines");
    }
  }

  private void checkTypeParameters(List<TypeParam> old, List<TypeParam> now, Span span) {
    if (old.size() != now.size()) {
      problems.error(
          span, "a refining declaration must have as many type parameters as the one it refines");
      return;
    }
    for (int i = 0; i < old.size(); i++) {
      TypeParam before = old.get(i);
      TypeParam after = now.get(i);
      if (!before.name().text().equals(after.name().text())) {
        problems.error(
            after.span(), "type parameters are not allowed to be renamed in a refinement");
      } else if (before.variance() != after.variance()
          || !Set.copyOf(before.characteristics()).equals(Set.copyOf(after.characteristics()))) {
        problems.error(
            after.span(),
            "type parameter '%s' is not allowed to change its variance or characteristics"
                .formatted(after.name().text()));
      }
    }
  }

  private static List<Parameter> formals(Decl.Signature signature) {
    return Declarations.concat(
        signature.parameters() == null ? List.of() : signature.parameters().list(),
        signature.results() == null ? List.of() : signature.results().list());
  }

  private void refuse(List<Spec> specs, Spec.Kind kind, String message) {
    for (Spec spec : specs) {
      if (spec.kind() == kind) {
        problems.error(spec.condition().span(), message);
      }
    }
  }
}
