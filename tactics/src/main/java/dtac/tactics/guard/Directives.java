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
import java.util.ArrayList;
import java.util.HashMap;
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

  Directives(List<? extends Node> trees) {
    trees.forEach(tree -> collect(tree, ""));
  }

  /** Those that the others lack. */
  List<Directive> without(Directives others) {
    Map<String, Integer> counts = new HashMap<>();
    others.all.forEach(directive -> counts.merge(directive.key, 1, Integer::sum));
    return all.stream().filter(d -> counts.merge(d.key, -1, Integer::sum) < 0).toList();
  }

  /** Whether some part of the program is singled out, so that the rest is not verified. */
  boolean hasOnly() {
    return all.stream().anyMatch(d -> d.name.equals("only") || d.name.equals("verifyonly"));
  }

  private void collect(Node node, String owner) {
    String place = node instanceof Decl declaration ? owner + "." + name(declaration) : owner;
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
      collect(child, place);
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
