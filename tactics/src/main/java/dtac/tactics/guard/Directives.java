package dtac.tactics.guard;

import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Fingerprint;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Node;
import dtac.front.version.SharedNodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * The attributes of a program that are not known to be harmless, and its abstract modules. They are
 * read from the syntax, since the typed tree keeps only what dtac itself acts on.
 */
final class Directives {
  /** Those that only steer the prover or mark a member; in lower case and without underscores. */
  private static final Set<String> HARMLESS =
      Set.of(
          "private",
          "generated",
          "opaque",
          "induction",
          "inductiontrigger",
          "trigger",
          "autotriggers",
          "matchingloop",
          "nowarn",
          "fuel",
          "noinline",
          "splithere",
          "focus",
          "isolate",
          "isolateassertions",
          "vcssplitoneveryassert",
          "vcsmaxsplits",
          "vcsmaxcost",
          "vcsmaxkeepgoingsplits",
          "timelimit",
          "timelimitmultiplier",
          "rlimit",
          "resourcelimit",
          "error",
          "subsumption",
          "contradiction",
          "disablenonlineararithmetic",
          "split",
          "matchinglooprewrite",
          "transparent",
          "autorevealdependencies",
          "autorevealdependenciesall",
          "priority",
          "warnshadowing");

  /** Those that only excuse from proof, so that dropping one leaves the program as it is. */
  private static final Set<String> EXCUSES =
      Set.of(
          "axiom",
          "verify",
          "only",
          "verifyonly",
          "assumption",
          "termination",
          "selectivechecking",
          "assumeconcurrent",
          "assumecrossmoduletermination");

  /**
   * One use of an attribute.
   *
   * @param key equal for the same attribute on the same kind of node of the same declaration
   */
  record Directive(String key, String name, Span span) {
    boolean isExcuse() {
      return EXCUSES.contains(name);
    }
  }

  private final List<Directive> all = new ArrayList<>();

  /** Collects those of two versions of a list of declarations, but for what the two share. */
  static void collectUnshared(
      List<Decl> before, Directives old, List<Decl> after, Directives now, String owner) {
    SharedNodes.Difference<Decl> difference = SharedNodes.difference(before, after);
    Map<String, List<Decl>> lost = old.collectHeads(difference.lost(), owner);
    Map<String, List<Decl>> gained = now.collectHeads(difference.gained(), owner);
    Set<String> holders = new LinkedHashSet<>(lost.keySet());
    holders.addAll(gained.keySet());
    for (String holder : holders) {
      collectUnshared(
          lost.getOrDefault(holder, List.of()),
          old,
          gained.getOrDefault(holder, List.of()),
          now,
          holder);
    }
  }

  /** Collects from all but the members of modules and types, and gives those by their holder. */
  private Map<String, List<Decl>> collectHeads(List<Decl> declarations, String owner) {
    Map<String, List<Decl>> members = new LinkedHashMap<>();
    for (Decl declaration : declarations) {
      String place = owner + "." + name(declaration);
      collect(declaration, place);
      Decl.Body inside = declaration.inside();
      if (inside != null) {
        members.computeIfAbsent(place, key -> new ArrayList<>()).addAll(inside.members());
      }
    }
    return members;
  }

  /** Those that the others lack. */
  List<Directive> without(Directives others) {
    Map<String, Integer> counts = new HashMap<>();
    others.all.forEach(directive -> counts.merge(directive.key, 1, Integer::sum));
    return all.stream().filter(d -> counts.merge(d.key, -1, Integer::sum) < 0).toList();
  }

  private void collect(Node node, String place) {
    for (Node child : node.children()) {
      if (child instanceof Attr attribute) {
        String name = attribute.name().text().replace("_", "").toLowerCase(Locale.ROOT);
        if (!HARMLESS.contains(name) && !(name.equals("verify") && isTrue(attribute))) {
          String key = place + " " + node.getClass().getName() + " " + Fingerprint.of(attribute);
          all.add(new Directive(key, name, attribute.span()));
        }
      } else if (child instanceof Modifier && node instanceof Decl.Module) {
        all.add(new Directive(place + " " + Fingerprint.of(child), "", child.span()));
      }
      if (!(child instanceof Decl.Body)) {
        collect(child, place);
      }
    }
  }

  private static boolean isTrue(Attr attribute) {
    return attribute.arguments().stream()
        .allMatch(a -> a.value() instanceof Expression.BoolLiteral literal && literal.value());
  }

  private static String name(Decl declaration) {
    List<String> names = new ArrayList<>();
    for (Node child : declaration.children()) {
      if (child instanceof Name name) {
        names.add(name.text());
      } else if (child instanceof Binder field) {
        names.add(field.name().text());
      }
    }
    return String.join(".", names);
  }
}
