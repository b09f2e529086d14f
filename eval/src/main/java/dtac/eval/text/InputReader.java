package dtac.eval.text;

import static java.util.Objects.requireNonNull;

import dtac.eval.Inputs;
import dtac.eval.Interpreter;
import dtac.eval.state.Chooser;
import dtac.eval.state.Heap;
import dtac.eval.types.TypeModel;
import dtac.eval.value.IntValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.Value;
import dtac.front.parse.tree.Parser;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.typed.Declaration;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads what {@link InputWriter} writes. As a chooser it gives the fields and choices that the text
 * has, and leaves the others to another chooser.
 */
public final class InputReader implements Chooser {
  /** A choice is named by this and its number, from 1. */
  public static final String CHOICE = "*";

  /** {@code new C} is no expression, so outside literals it is made a name. */
  private static final java.util.regex.Pattern ALLOCATION =
      java.util.regex.Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])'|\\b(new )");

  private static final String NEW = "new'";
  private final TypeModel types;
  private final Map<String, String> texts;
  private final Heap heap;
  private final Chooser others;
  private final ValueReader values;
  private final Map<String, Value> known = new HashMap<>();
  private final Map<ObjectValue, String> names = new HashMap<>();
  private final Map<String, Type> roots = new HashMap<>();
  private final Set<String> reading = new HashSet<>();
  private int choices;

  public InputReader(TypeModel types, Map<String, String> texts, Heap heap, Chooser others) {
    this.types = types;
    this.texts = texts;
    this.heap = heap;
    this.others = others;
    this.values = new ValueReader(types, this::reference, heap);
  }

  /**
   * The receiver and arguments of a member.
   *
   * @throws UnreadableInput if a text is no value of its type
   */
  public Inputs inputs(Id id) {
    Declaration declaration = types.program.declaration(id);
    List<Variable> parameters =
        declaration instanceof Member.Callable member
            ? member.parameters().stream().map(Formal::variable).toList()
            : List.of();
    parameters.forEach(each -> roots.put(each.name(), each.type()));
    Value self = null;
    if (Interpreter.takesReceiver(declaration)) {
      Type type = requireNonNull(((Member) declaration).receiverType());
      roots.put("this", type);
      self = named("this", type);
    }
    return new Inputs(
        id, heap, self, parameters.stream().map(each -> named(each.name(), each.type())).toList());
  }

  private Value named(String name, Type type) {
    Value value = known.get(name);
    if (value == null) {
      String text = texts.get(name);
      if (!reading.add(name)) {
        throw new UnreadableInput(name, type);
      }
      value = text == null ? others.any(type, Span.NONE) : values.read(parse(text, type), type);
      if (value instanceof ObjectValue object) {
        names.putIfAbsent(object, name);
      }
      known.put(name, value);
    }
    return value;
  }

  private Expression parse(String text, Type type) {
    String plain =
        ALLOCATION
            .matcher(text)
            .replaceAll(
                found ->
                    found.group(1) != null
                        ? NEW
                        : java.util.regex.Matcher.quoteReplacement(found.group()));
    Expression tree =
        Parser.of(new Source("<input>", plain), types.program.options("")).expression().tree();
    if (tree == null) {
      throw new UnreadableInput(text, type);
    }
    return tree;
  }

  private Value reference(Expression e, Type type) {
    if (e instanceof Expression.Identifier id && id.name().startsWith(NEW)) {
      return heap.discover(types.layout(classNamed(id.name().substring(NEW.length()), type)));
    }
    if (e instanceof Expression.Display rows && type instanceof Type.Array array) {
      return array(rows, array);
    }
    if (e instanceof Expression.Index sizes
        && type instanceof Type.Array array
        && sizes.indices().size() == array.rank()) {
      int[] lengths =
          sizes.indices().stream()
              .mapToInt(
                  each ->
                      (int)
                          Math.min(
                              Value.MOST_PARTS,
                              ((IntValue) values.read(each, Type.Basic.NAT)).clamped()))
              .toArray();
      if (Arrays.stream(lengths).anyMatch(length -> length == 0)) {
        return heap.discover(types.layout(array), lengths);
      }
    }
    if (e instanceof Expression.Dot path
        && reference(path.receiver(), TypeRelations.ANY_OBJECT) instanceof ObjectValue object) {
      for (int cell = 0; cell < object.layout().fields().size(); cell++) {
        if (object.layout().fields().get(cell).id().name().equals(path.name().text())) {
          return named(names.get(object) + "." + path.name().text(), object.layout().typeOf(cell));
        }
      }
    }
    String name = e.span().text();
    if (roots.containsKey(name)
        || (e instanceof Expression.Identifier && texts.containsKey(name))) {
      return named(name, roots.getOrDefault(name, type));
    }
    throw new UnreadableInput(name, type);
  }

  private Type classNamed(String name, Type expected) {
    Stream<Type> near =
        expected.declaration() == null ? Stream.empty() : types.heirs.of(expected).stream();
    return Stream.concat(near, types.heirs.all())
        .filter(
            each -> each instanceof Type.Reference reference && reference.id().name().equals(name))
        .findFirst()
        .orElseThrow(() -> new UnreadableInput("new " + name, expected));
  }

  private Value array(Expression.Display text, Type.Array type) {
    int[] lengths = new int[type.rank()];
    List<Expression> cells = List.of(text);
    for (int dimension = 0; dimension < lengths.length; dimension++) {
      List<Expression> inner = new ArrayList<>();
      for (Expression row : cells) {
        if (!(row instanceof Expression.Display display)
            || (!inner.isEmpty() && display.elements().size() != lengths[dimension])) {
          throw new UnreadableInput(text.span().text(), type);
        }
        lengths[dimension] = display.elements().size();
        inner.addAll(display.elements());
      }
      cells = inner;
    }
    ObjectValue array = heap.discover(types.layout(type), lengths);
    if (array.cellCount() != cells.size()) {
      throw new UnreadableInput(text.span().text(), type);
    }
    for (int cell = 0; cell < cells.size(); cell++) {
      array.define(cell, 0, values.read(cells.get(cell), type.element()));
    }
    return array;
  }

  @Override
  public Value input(ObjectValue object, int cell) {
    String name =
        object.isArray()
            ? null
            : names.get(object) + "." + object.layout().fields().get(cell).id().name();
    return name != null && (texts.containsKey(name) || known.containsKey(name))
        ? named(name, object.layout().typeOf(cell))
        : others.input(object, cell);
  }

  @Override
  public Value any(Type type, Span place) {
    String name = CHOICE + ++choices;
    return texts.containsKey(name) ? named(name, type) : others.any(type, place);
  }

  @Override
  public int oneOf(int count, Span place) {
    String name = CHOICE + ++choices;
    return texts.containsKey(name)
        ? (int) (((IntValue) named(name, Type.Basic.NAT)).clamped() % count)
        : others.oneOf(count, place);
  }
}
