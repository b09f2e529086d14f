package dtac.service.names;

import dtac.front.print.Printer;
import dtac.front.resolve.symbols.Binding;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Parameters;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The signature of something that can be called, on one line. */
public record CallHeading(String text, List<Slot> parameters) {
  /** A parameter, and its range in the text. Its name is empty if it has none. */
  public record Slot(String name, int start, int end) {}

  /** That of a member, or of a constructor of a datatype; null for anything else. */
  static @Nullable CallHeading of(String name, Binding.Kind kind, Decl syntax) {
    if (syntax instanceof Decl.Function function) {
      return of(
          name,
          function.signature(),
          ": " + (function.result() == null ? "bool" : Printer.print(function.result().type())));
    } else if (syntax instanceof Decl.Method method) {
      List<Parameter> results = listOf(method.signature().results());
      return of(
          name, method.signature(), results.isEmpty() ? "" : of(" returns ", results, "").text);
    } else if (kind == Binding.Kind.CONSTRUCTOR && syntax instanceof Decl.Datatype datatype) {
      return datatype.constructors().stream()
          .filter(each -> each.name().text().equals(name) && each.fields() != null)
          .findFirst()
          .map(each -> of(name, listOf(each.fields()), ": " + datatype.name().text()))
          .orElse(null);
    }
    return null;
  }

  /** That of a variable whose value is a function. */
  static CallHeading of(String name, Type.Arrow arrow) {
    List<String> types = arrow.arguments().stream().map(Type::toString).toList();
    int count = types.size() - 1;
    return joined(
        name, Collections.nCopies(count, ""), types.subList(0, count), ": " + types.get(count));
  }

  private static CallHeading of(String name, Decl.Signature signature, String result) {
    StringJoiner head = new StringJoiner(", ", name + "<", ">").setEmptyValue(name);
    signature.typeParameters().forEach(each -> head.add(each.name().text()));
    return of(head.toString(), listOf(signature.parameters()), result);
  }

  private static CallHeading of(String head, List<Parameter> parameters, String result) {
    return joined(
        head,
        parameters.stream().map(each -> each.name() == null ? "" : each.name().text()).toList(),
        parameters.stream().map(Printer::print).toList(),
        result);
  }

  private static CallHeading joined(
      String head, List<String> names, List<String> parameters, String result) {
    StringBuilder text = new StringBuilder(head).append('(');
    List<Slot> slots = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      int start = text.append(i == 0 ? "" : ", ").length();
      slots.add(new Slot(names.get(i), start, text.append(parameters.get(i)).length()));
    }
    return new CallHeading(text.append(')').append(result).toString(), List.copyOf(slots));
  }

  private static List<Parameter> listOf(@Nullable Parameters parameters) {
    return parameters == null ? List.of() : parameters.list();
  }

  public String textOf(Slot parameter) {
    return text.substring(parameter.start, parameter.end);
  }

  /** Past the last if no parameter has the name. */
  int indexOf(String name) {
    return (int) parameters.stream().takeWhile(slot -> !slot.name.equals(name)).count();
  }
}
