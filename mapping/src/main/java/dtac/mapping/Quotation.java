package dtac.mapping;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import dtac.mapping.Phrase.Level;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Quotes an expression as its author wrote it, with other text for some of its variables and for
 * {@code this}. Bound variables are renamed where they would capture.
 */
final class Quotation extends Walker {
  private final Map<Variable, Phrase> arguments;
  private final @Nullable Phrase receiver;

  private final Span whole;
  private final Map<Variable, String> renamed = new HashMap<>();
  private final Deque<Expr> parents = new ArrayDeque<>();

  /** By their starts, as the middle of a chain is visited twice. */
  private final Map<Integer, TextEdit> edits = new TreeMap<>();

  private Quotation(Span whole, Map<Variable, Phrase> arguments, @Nullable Phrase receiver) {
    this.whole = whole;
    this.arguments = arguments;
    this.receiver = receiver;
  }

  static Phrase of(Expr e) {
    return of(e, Map.of(), null, null);
  }

  /**
   * The quotation with its substitutions.
   *
   * @param reader if the text is another declaration's, the one in whose scope it is to be read
   */
  static Phrase of(
      Expr e,
      Map<Variable, Phrase> arguments,
      @Nullable Phrase receiver,
      @Nullable Audience reader) {
    if (e instanceof Expr.This) {
      return receiver == null ? Phrase.shapedLike(e, "this") : receiver;
    }
    if (e instanceof Expr.Var use) {
      return arguments.getOrDefault(use.variable(), Phrase.shapedLike(e, use.variable().name()));
    }
    Quotation quotation = new Quotation(e.span(), arguments, receiver);
    quotation.expr(e);
    if (reader != null) {
      Respelling.of(e, reader.names(), reader.options())
          .forEach(edit -> quotation.edits.putIfAbsent(edit.start(), edit));
    }
    return Phrase.shapedLike(e, quotation.text());
  }

  private String text() {
    String source = whole.source().text();
    StringBuilder text = new StringBuilder();
    int done = whole.start();
    for (TextEdit edit : edits.values()) {
      if (edit.start() >= done && edit.end() <= whole.end()) {
        text.append(source, done, edit.start()).append(edit.text());
        done = edit.end();
      }
    }
    return text.append(source, done, whole.end()).toString();
  }

  @Override
  public void variable(Variable variable) {
    String name = variable.name();
    if (isInserted(name)) {
      do {
        name += "'";
      } while (isInserted(name) || mentions(whole.text(), name));
      renamed.put(variable, name);
      int start = variable.span().centre();
      replace(start, start + variable.name().length(), name);
    }
  }

  @Override
  public void expr(Expr e) {
    Span span = e.span();
    if (e instanceof Expr.Var use && span.text().equals(use.variable().name())) {
      String name = renamed.get(use.variable());
      substitute(e, name == null ? arguments.get(use.variable()) : Phrase.shapedLike(e, name));
    } else if (e instanceof Expr.This && span.end() > span.start()) {
      substitute(e, receiver);
    } else if (e instanceof Expr.This && receiver != null && !receiver.text().equals("this")) {
      // A member, destructor or discriminator that stood alone needs its receiver now.
      int start = parents.element().span().start();
      replace(start, start, receiver.at(Level.PRIMARY) + ".");
    }
    parents.push(e);
    super.expr(e);
    parents.pop();
  }

  private void substitute(Expr e, @Nullable Phrase phrase) {
    if (phrase != null) {
      Span span = e.span();
      String source = whole.source().text();
      boolean enclosed =
          source.startsWith("(", span.start() - 1) && source.startsWith(")", span.end());
      Level needed = enclosed ? Level.ANY : Phrase.neededBy(parents.element(), e);
      replace(span.start(), span.end(), phrase.at(needed));
    }
  }

  private void replace(int start, int end, String text) {
    edits.putIfAbsent(start, new TextEdit(whole.source(), start, end, text));
  }

  private boolean isInserted(String name) {
    return (receiver != null && mentions(receiver.text(), name))
        || arguments.values().stream().anyMatch(a -> mentions(a.text(), name));
  }

  private static boolean mentions(String text, String name) {
    for (int at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      if ((at == 0 || !isNamePart(text.charAt(at - 1))) && beginsWith(text, at, name)) {
        return true;
      }
    }
    return false;
  }

  private static boolean beginsWith(String text, int at, String name) {
    int end = at + name.length();
    return text.startsWith(name, at) && (end == text.length() || !isNamePart(text.charAt(end)));
  }

  private static boolean isNamePart(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '\'' || c == '?';
  }
}
