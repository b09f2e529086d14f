package dtac.front.resolve.update;

import dtac.front.resolve.written.Declarations;
import dtac.front.resolve.written.WrittenSpecs;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Spec;
import dtac.front.version.SharedNodes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Compares what the resolution of other declarations can see of one: its heading. */
final class Headings {
  private Headings() {}

  /** Gives each name whose heading differs between two versions of a module's declarations. */
  static void compare(List<Decl> before, List<Decl> after, Consumer<String> changed) {
    SharedNodes.Difference<Decl> difference = SharedNodes.difference(before, after);
    Map<List<String>, Decl> lost = new HashMap<>();
    for (Decl old : difference.lost()) {
      Decl namesake = lost.put(Declarations.namesOf(old), old);
      if (namesake != null) {
        giveAll(namesake, changed);
      }
    }
    for (Decl now : difference.gained()) {
      List<String> names = Declarations.namesOf(now);
      Decl old = lost.get(names);
      if (old == null || names.isEmpty() || !Declarations.same(of(old), of(now))) {
        giveAll(now, changed);
        continue;
      }
      lost.remove(names);
      compare(
          Declarations.membersOf(old),
          Declarations.membersOf(now),
          member -> {
            changed.accept(member);
            changed.accept(ChangedNames.membersOf(names.get(0)));
          });
    }
    lost.values().forEach(old -> giveAll(old, changed));
  }

  private static void giveAll(Decl declaration, Consumer<String> changed) {
    Declarations.namesOf(declaration).forEach(changed);
    if (declaration instanceof Decl.Datatype datatype) {
      datatype.constructors().forEach(constructor -> changed.accept(constructor.name().text()));
    }
    if (Declarations.isType(declaration)) {
      Declarations.membersOf(declaration).forEach(member -> giveAll(member, changed));
    }
  }

  /** Of clauses and bodies, only which there are. A type has all but its members. */
  static List<@Nullable Object> of(Decl declaration) {
    List<@Nullable Object> parts = new ArrayList<>(List.of(declaration.getClass()));
    if (declaration instanceof Decl.Function d) {
      Collections.addAll(
          parts,
          d.modifiers(),
          d.attributes(),
          d.kind(),
          d.methodKeyword(),
          d.signature(),
          d.result(),
          WrittenSpecs.arrowKind(d.specs()),
          d.body() == null,
          d.byMethod() == null);
    } else if (declaration instanceof Decl.Method d) {
      Collections.addAll(
          parts,
          d.modifiers(),
          d.attributes(),
          d.kind(),
          d.signature(),
          WrittenSpecs.has(d.specs(), Spec.Kind.MODIFIES),
          d.body() == null);
    } else {
      declaration.parts().forEach(part -> parts.add(part instanceof Decl.Body ? null : part));
    }
    return parts;
  }
}
