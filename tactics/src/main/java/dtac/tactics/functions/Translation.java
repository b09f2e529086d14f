package dtac.tactics.functions;

import dtac.front.resolve.symbols.MemberNames;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.TypeExpr;
import dtac.tactics.code.Inapplicable;
import dtac.tactics.code.Patchwork;
import dtac.tactics.code.Scopes;
import dtac.tactics.code.Trees;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Routine;
import dtac.tactics.language.Fragment;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Rewrites the names in one member's expression, so that they mean the same in another member. */
final class Translation {
  private final Routine reader;
  private final MemberNames from;
  private final MemberNames to;
  private final List<Object> kept;

  /** Terms that equal one of {@code kept} stay as they are, since the caller replaces them. */
  Translation(Draft draft, Routine writer, Routine reader, List<Node> kept) {
    this.reader = reader;
    this.from = draft.start().namesIn(draft.idNear(writer), writer.variables());
    this.to = draft.start().namesIn(draft.idNear(reader), reader.formalNames());
    this.kept = kept.stream().map(Trees::key).toList();
  }

  Expression apply(Expression code) {
    Patchwork result = new Patchwork(code.span());
    Set<Span> done = new HashSet<>();
    Scopes.walk(
        code,
        (node, bound) -> {
          if (isKept(node)) {
            Trees.all(node).forEach(part -> done.add(part.span()));
            return false;
          }
          List<Expression> chain = chain(node);
          if (!chain.isEmpty()
              && done.add(chain.get(0).span())
              && !bound.containsKey(nameOf(chain.get(0)))
              && chain.stream().noneMatch(this::isKept)) {
            respell(
                chain.stream().map(Translation::nameOf).toList(),
                chain.get(0).span().start(),
                chain.stream().map(Translation::endOfName).toList(),
                false,
                result);
          }
          return true;
        });
    for (Node node : Trees.all(code)) {
      if (node instanceof TypeExpr.Named type && !done.contains(type.span())) {
        respellType(type, result);
      }
    }
    return Trees.expression(result.text(Fragment.Kind.EXPRESSION));
  }

  private boolean isKept(Node node) {
    return node instanceof Expression && kept.contains(Trees.key(node));
  }

  /** The prefixes of a dotted name, the shortest first; none for anything else. */
  private static List<Expression> chain(Node node) {
    if (node instanceof Expression.Identifier name) {
      return new ArrayList<>(List.of(name));
    } else if (node instanceof Expression.Dot dot) {
      List<Expression> chain = chain(dot.receiver());
      // Type arguments end what can be replaced as a whole.
      if (!chain.isEmpty() && endOfName(dot.receiver()) == dot.receiver().span().end()) {
        chain.add(dot);
        return chain;
      }
    }
    return new ArrayList<>();
  }

  private static String nameOf(Expression link) {
    return link instanceof Expression.Dot dot
        ? dot.name().text()
        : ((Expression.Identifier) link).name();
  }

  private static int endOfName(Expression link) {
    return link instanceof Expression.Dot dot
        ? dot.name().span().end()
        : link.span().start() + nameOf(link).length();
  }

  /** The {@code ?} of a nullable type is part of its last name, and stays. */
  private void respellType(TypeExpr.Named type, Patchwork result) {
    List<String> path = new ArrayList<>();
    List<Integer> ends = new ArrayList<>();
    for (TypeExpr.Segment segment : type.segments()) {
      String name = segment.name().text().replaceFirst("\\?$", "");
      path.add(name);
      ends.add(segment.name().span().start() + name.length());
    }
    respell(path, type.span().start(), ends, true, result);
  }

  private void respell(
      List<String> path, int start, List<Integer> ends, boolean isType, Patchwork result) {
    MemberNames.Meaning meaning = from.meaning(path, isType);
    if (meaning != null) {
      String name = to.respell(meaning, path, isType);
      if (name == null) {
        throw new Inapplicable(
            String.join(".", path.subList(0, meaning.length()))
                + " cannot be named in "
                + reader.name()
                + ", as no import there leads to it");
      }
      result.put(start, ends.get(meaning.length() - 1), name);
    }
  }
}
