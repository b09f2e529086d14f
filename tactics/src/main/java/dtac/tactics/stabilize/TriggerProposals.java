package dtac.tactics.stabilize;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Binder;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Operator;
import dtac.front.typed.Id;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.mapping.cost.QuantifierSite;
import dtac.tactics.code.Lines;
import dtac.tactics.code.Trees;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives a costly quantifier one written trigger, in place of those that it has or is given. */
final class TriggerProposals {
  private static final int MOST_EACH = 3;

  private TriggerProposals() {}

  /** None unless a quantifier that may be edited begins at the span. */
  static List<Proposal> of(Workspace version, Id member, Span place) {
    Source source = version.source(place.source().name());
    int holder =
        source == null || !version.editable().contains(source.name())
            ? -1
            : version.contents().at(source, place.start());
    if (holder < 0) {
      return List.of();
    }
    Decl declaration = version.contents().syntax(holder);
    boolean isLocal =
        version.contents().name(holder).equals(member.toString())
            && declaration instanceof Decl.Method method
            && method.body() != null
            && method.body().span().start() < place.start();
    for (Node node : Trees.all(declaration)) {
      if (node instanceof Expression.Quantifier quantifier
          && node.span().start() == place.start()) {
        return triggers(quantifier).stream()
            .map(
                trigger ->
                    Proposal.of(
                        new Remedy(
                            Remedy.Kind.TRIGGER,
                            "write {:trigger "
                                + trigger
                                + "} on "
                                + QuantifierSite.quoted(node.span())),
                        isLocal,
                        version,
                        edits(quantifier, trigger)))
            .toList();
      }
    }
    return List.of();
  }

  /** The terms that have all of its variables, the largest first: those match the least. */
  private static List<String> triggers(Expression.Quantifier quantifier) {
    Set<String> bound = new HashSet<>();
    quantifier.variables().forEach(variable -> bound.add(variable.name().text()));
    List<Node> parts = Trees.all(quantifier);
    Set<String> inner = new HashSet<>();
    parts.stream()
        .filter(Binder.class::isInstance)
        .forEach(binder -> inner.add(((Binder) binder).name().text()));
    inner.removeAll(bound);
    List<Attr> written = writtenTriggers(quantifier);
    return parts.stream()
        .filter(
            part ->
                isTerm(part)
                    && namesIn(part).containsAll(bound)
                    && Collections.disjoint(namesIn(part), inner))
        .map(part -> Words.oneLine(part.span().text()))
        .distinct()
        .filter(
            term ->
                written.size() != 1
                    || !written.get(0).span().text().equals("{:trigger " + term + "}"))
        .sorted(Comparator.comparingInt(String::length).reversed())
        .limit(MOST_EACH)
        .toList();
  }

  /** The solver cannot match arithmetic or logic. */
  private static boolean isTerm(Node node) {
    boolean isHead =
        node instanceof Expression.Call
            || node instanceof Expression.Index
            || (node instanceof Expression.Binary binary && binary.op() == Operator.IN);
    return isHead
        && Trees.all(node).stream()
            .skip(1)
            .noneMatch(
                part ->
                    part instanceof Expression.Binary
                        || part instanceof Expression.Chain
                        || part instanceof Expression.Conditional
                        || part instanceof Binder);
  }

  private static Set<String> namesIn(Node node) {
    return Trees.all(node).stream()
        .filter(Expression.Identifier.class::isInstance)
        .map(name -> ((Expression.Identifier) name).name())
        .collect(Collectors.toSet());
  }

  private static List<Attr> writtenTriggers(Expression.Quantifier quantifier) {
    return Stream.concat(
            quantifier.attributes().stream(),
            quantifier.variables().stream().flatMap(variable -> variable.attributes().stream()))
        .filter(attribute -> attribute.name().text().equals("trigger"))
        .distinct()
        .toList();
  }

  private static List<TextEdit> edits(Expression.Quantifier quantifier, String trigger) {
    Source source = quantifier.span().source();
    List<TextEdit> edits = new ArrayList<>();
    Binder last = quantifier.variables().get(quantifier.variables().size() - 1);
    Node head =
        last.domain() != null ? last.domain() : last.type() != null ? last.type() : last.name();
    edits.add(TextEdit.insert(source, head.span().end(), " {:trigger " + trigger + "}"));
    for (Attr old : writtenTriggers(quantifier)) {
      edits.add(
          new TextEdit(
              source,
              Lines.backOverBlanks(source.text(), old.span().start()),
              old.span().end(),
              ""));
    }
    return edits;
  }
}
