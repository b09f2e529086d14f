package dtac.tactics.language;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.tactics.language.TacticsParser.*;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.tree.ParseTree;
import org.antlr.v4.runtime.tree.TerminalNode;
import org.jspecify.annotations.Nullable;

/** Cuts the Dafny code out of tactic text, and finds the function calls in it. */
final class TermReader {
  private final Source source;
  private final int base;
  private final List<Fragment> fragments = new ArrayList<>();
  private List<String> parameters = List.of();
  private int callCount;

  /** The base is the offset in the source at which the lexer started. */
  TermReader(Source source, int base) {
    this.source = source;
    this.base = base;
  }

  void setParameters(List<String> names) {
    parameters = names;
  }

  List<Fragment> fragments() {
    return fragments;
  }

  Span span(ParserRuleContext context) {
    return span(context.getStart(), context.getStop());
  }

  Span span(Token first, Token last) {
    int start = base + first.getStartIndex();
    return new Span(source, start, Math.max(start, base + last.getStopIndex() + 1), start);
  }

  Fragment pattern(PatternContext c) {
    return insideBraces(span(c), c);
  }

  private Fragment insideBraces(Span outer, ParseTree tree) {
    String text = source.text();
    int start = text.indexOf('{', outer.start() + 1) + 1;
    int end = text.lastIndexOf('}', outer.end() - 2);
    return fragment(new Span(source, start, end, start), List.of(tree), false);
  }

  Fragment expected(ExpectedContext c) {
    Span span = span(c);
    boolean braced =
        c.getChildCount() == 1 && span.text().startsWith("{{") && span.text().endsWith("}}");
    return braced ? insideBraces(span, c) : fragment(span, c.children, true);
  }

  CodeTerm operand(OperandContext c) {
    Span span = span(c);
    String name = c.getStart().getText();
    if (c.FUNCTION() != null || (c.list() != null && name.equals("rewrite"))) {
      return call(span, name, c.list());
    }
    return new CodeTerm.Quote(fragment(span, c.children, true));
  }

  CodeTerm value(InstanceContext c) {
    return c.binders().isEmpty()
        ? term(c.code().piece())
        : new CodeTerm.Quote(fragment(span(c.code().getStart(), c.getStop()), c.children, true));
  }

  /**
   * A comma among the variables of a quantifier does not end an argument. Those at some positions
   * are tactics.
   */
  List<CodeTerm> arguments(
      ListContext list, IntPredicate isTactic, Function<Span, CodeTerm> tactics) {
    if (list.getChildCount() > 0 && list.getChildCount() != 2 * list.code().size() - 1) {
      throw TacticException.syntax(span(list), "an argument is missing");
    }
    List<CodeTerm> arguments = new ArrayList<>();
    List<PieceContext> pieces = new ArrayList<>();
    for (CodeContext code : list.code()) {
      pieces.addAll(code.piece());
      if (isTactic.test(arguments.size())) {
        arguments.add(tactics.apply(span(pieces)));
        pieces = new ArrayList<>();
      } else if (!endsAmongBinders(pieces)) {
        arguments.add(term(pieces));
        pieces = new ArrayList<>();
      }
    }
    if (!pieces.isEmpty()) {
      arguments.add(term(pieces));
    }
    return arguments;
  }

  private static boolean endsAmongBinders(List<PieceContext> pieces) {
    String closer = "";
    for (int i = 0; i < pieces.size(); i++) {
      String word = pieces.get(i).getStart().getText();
      boolean beforeName =
          i + 1 < pieces.size() && pieces.get(i + 1).getStart().getType() == TacticsParser.NAME;
      if (word.equals(closer)) {
        closer = "";
      } else if (closer.isEmpty()) {
        closer =
            switch (word) {
              case "forall", "exists" -> "::";
              case "set", "iset", "map", "imap" -> beforeName ? "|" : "";
              case "var" -> ";";
              default -> "";
            };
      }
    }
    return !closer.isEmpty();
  }

  private CodeTerm term(List<PieceContext> pieces) {
    Span span = span(pieces);
    for (int i = 1; i < pieces.size() - 1; i++) {
      if (pieces.get(i).getStart().getType() == TacticsParser.REWRITES) {
        List<PieceContext> left = pieces.subList(0, i);
        List<PieceContext> right = pieces.subList(i + 1, pieces.size());
        return new CodeTerm.Rewrite(
            span, fragment(span(left), left, true), fragment(span(right), right, true));
      }
    }
    CodeTerm call = pieces.size() == 2 ? callAt(pieces, 0) : null;
    return call != null ? call : new CodeTerm.Quote(fragment(span, pieces, true));
  }

  private Span span(List<PieceContext> pieces) {
    return span(pieces.get(0).getStart(), pieces.get(pieces.size() - 1).getStop());
  }

  private @Nullable CodeTerm callAt(List<? extends ParseTree> siblings, int i) {
    Token name = token(siblings.get(i));
    if (name == null || i + 1 == siblings.size()) {
      return null;
    }
    ParseTree next = siblings.get(i + 1);
    Token before = i == 0 ? null : token(siblings.get(i - 1));
    boolean isMember = before != null && before.getText().equals(".");
    boolean isFunction =
        name.getType() == TacticsParser.FUNCTION || (name.getText().equals("rewrite") && !isMember);
    if (isFunction
        && (next instanceof PieceContext piece ? piece.getChild(0) : next)
            instanceof BracketedContext list
        && list.getStart().getText().equals("(")) {
      return call(span(name, list.getStop()), name.getText(), list.list());
    }
    return null;
  }

  private static @Nullable Token token(ParseTree tree) {
    ParseTree inner = tree instanceof PieceContext ? tree.getChild(0) : tree;
    return inner instanceof TerminalNode terminal ? terminal.getSymbol() : null;
  }

  private CodeTerm call(Span span, String name, @Nullable ListContext list) {
    List<String> names = Arrays.stream(Builtin.values()).map(Builtin::spelling).toList();
    if (!names.contains(name)) {
      throw TacticException.meaning(
          span, "no function is called " + name + Words.suggestion(name, names));
    }
    Builtin function = Builtin.valueOf(name.replace("#", "").toUpperCase(Locale.ROOT));
    List<CodeTerm> arguments =
        list == null
            ? List.of()
            : arguments(
                list,
                position -> false,
                place -> {
                  throw new IllegalStateException("a function takes no tactic");
                });
    if (!function.takes(arguments.size())) {
      throw TacticException.meaning(span, "wrong number of arguments for " + name);
    }
    return new CodeTerm.Apply(span, function, arguments);
  }

  private Fragment fragment(Span span, List<? extends ParseTree> trees, boolean expression) {
    StringBuilder masked = new StringBuilder(span.text());
    Map<String, CodeTerm> calls = new LinkedHashMap<>();
    List<CodeTerm> found = new ArrayList<>();
    findCalls(trees, found);
    for (CodeTerm call : found) {
      int start = call.span().start() - span.start();
      int length = call.span().end() - call.span().start();
      String stem = "?_" + Integer.toString(callCount++, Character.MAX_RADIX);
      String variable = stem + "_".repeat(length - stem.length());
      masked.replace(start, start + length, variable);
      calls.put(variable, call);
    }
    Fragment fragment = new Fragment(span, masked.toString(), expression, parameters, calls);
    fragments.add(fragment);
    return fragment;
  }

  private void findCalls(List<? extends ParseTree> siblings, List<CodeTerm> found) {
    int i = 0;
    while (i < siblings.size()) {
      CodeTerm call = callAt(siblings, i);
      if (call != null) {
        found.add(call);
      } else if (siblings.get(i) instanceof ParserRuleContext inner && inner.children != null) {
        findCalls(inner.children, found);
      }
      i += call == null ? 1 : 2;
    }
  }
}
