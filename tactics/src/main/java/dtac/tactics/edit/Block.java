package dtac.tactics.edit;

import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import dtac.tactics.language.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A list of statements. The body of a function is one too: its assertions and lets, then the value,
 * whose branches are blocks again.
 */
public final class Block {
  /** A statement, a let or a value, with the blocks directly inside it. */
  public record Item(Node node, int start, int end, List<Block> blocks) {}

  private final Routine routine;
  private final Node node;
  private final @Nullable Block parent;
  private final int indexInParent;
  private final int open;
  private final int close;
  private final List<Item> items = new ArrayList<>();

  private Block(Routine routine, Node node, @Nullable Block parent, int open, int close) {
    this.routine = routine;
    this.node = node;
    this.parent = parent;
    this.indexInParent = parent == null ? -1 : parent.items.size();
    this.open = open;
    this.close = close;
  }

  static List<Block> bodiesOf(Routine routine) {
    List<Block> bodies = new ArrayList<>();
    for (Node child : routine.declaration().children()) {
      if (child instanceof Statement.Block || child instanceof Decl.FunctionBody) {
        Block body =
            new Block(routine, child, null, child.span().start() + 1, child.span().end() - 1);
        bodies.add(
            child instanceof Decl.FunctionBody function
                ? body.withValue(function.value())
                : body.withStatements(((Statement.Block) child).statements()));
      }
    }
    return bodies;
  }

  private Block withStatements(List<Statement> statements) {
    statements.forEach(this::addStatement);
    return this;
  }

  private void addStatement(Statement statement) {
    List<Block> inner = new ArrayList<>();
    findBlocks(statement, inner);
    items.add(new Item(statement, statement.span().start(), statement.span().end(), inner));
  }

  private void findBlocks(Node from, List<Block> found) {
    Span span = from.span();
    if (from instanceof Statement.Block block) {
      found.add(
          new Block(routine, from, this, span.start() + 1, span.end() - 1)
              .withStatements(block.statements()));
    } else if (from instanceof Statement.Case c) {
      found.add(caseBlock(c, c.pattern(), c.body()));
    } else if (from instanceof Statement.Alternative a) {
      found.add(caseBlock(a, a.guard(), a.body()));
    } else if (!(from instanceof Expression)) {
      from.children().forEach(child -> findBlocks(child, found));
    }
  }

  private Block caseBlock(Node owner, Node head, List<Statement> body) {
    int start = text().indexOf("=>", Words.nextCode(text(), head.span().end())) + 2;
    int end =
        Words.nextCode(text(), body.isEmpty() ? start : body.get(body.size() - 1).span().end());
    boolean beforeCase = text().startsWith("case", end);
    return new Block(
            routine,
            owner,
            this,
            start,
            beforeCase || text().startsWith("}", end) ? end : Math.min(end, close))
        .withStatements(body);
  }

  private Block withValue(Expression whole) {
    Expression rest = whole;
    while (true) {
      if (rest instanceof Expression.WithStatement prefixed) {
        addStatement(prefixed.statement());
        rest = prefixed.value();
      } else if (rest instanceof Expression.Let let) {
        int last = let.values().get(let.values().size() - 1).span().end();
        items.add(new Item(let, let.span().start(), Words.nextCode(text(), last) + 1, List.of()));
        rest = let.body();
      } else {
        break;
      }
    }
    List<Expression> branches = List.of();
    if (rest instanceof Expression.Conditional c) {
      branches = List.of(c.then(), c.otherwise());
    } else if (rest instanceof Expression.Match match) {
      branches = match.cases().stream().map(Expression.Case::body).toList();
    } else if (rest instanceof Expression.Parens parens) {
      branches = List.of(parens.inner());
    }
    List<Block> inner = new ArrayList<>();
    for (Expression branch : branches) {
      int start = branch.span().start();
      while (Character.isWhitespace(text().charAt(start - 1))) {
        start--;
      }
      inner.add(new Block(routine, branch, this, start, branch.span().end()).withValue(branch));
    }
    items.add(new Item(rest, rest.span().start(), rest.span().end(), inner));
    return this;
  }

  private String text() {
    return node.span().source().text();
  }

  void addBlocks(List<Block> blocks) {
    blocks.add(this);
    items.forEach(item -> item.blocks.forEach(block -> block.addBlocks(blocks)));
  }

  public Routine routine() {
    return routine;
  }

  /** The braces, the case or the expression that it is. */
  public Node node() {
    return node;
  }

  public List<Item> items() {
    return items;
  }

  public List<Node> nodes() {
    return items.stream().map(Item::node).toList();
  }

  /** Whether it ends in a value, after which nothing can stand. */
  public boolean hasValue() {
    return node instanceof Expression || node instanceof Decl.FunctionBody;
  }

  /** The offset after its opening token. */
  public int open() {
    return open;
  }

  /** The offset of whatever ends it. */
  public int close() {
    return close;
  }

  /** The gap before the statement that this block is part of; null for a body. */
  public @Nullable Gap outside() {
    return parent == null ? null : parent.before(indexInParent);
  }

  /** The gap before an item, or at the end if there is none; it lies close to the item. */
  public Gap before(int index) {
    return index < items.size() ? new Gap(this, index, items.get(index).start) : after(index - 1);
  }

  /** The gap after an item, or at the start for -1; it lies close to the item. */
  public Gap after(int index) {
    return new Gap(this, index + 1, index < 0 ? open : items.get(index).end);
  }

  /** Its last gap. */
  public Gap last() {
    return before(hasValue() ? items.size() - 1 : items.size());
  }
}
