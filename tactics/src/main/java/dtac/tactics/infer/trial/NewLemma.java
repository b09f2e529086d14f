package dtac.tactics.infer.trial;

import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import dtac.tactics.infer.view.MemberView;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A lemma that is to stand after the member that it serves. */
public record NewLemma(Id id, List<Variable> parameters, List<Expr> needs, Expr claim) {
  /** The declaration, with an empty body. */
  public String text(MemberView member) {
    return header(member)
        + needs.stream()
            .map(need -> " requires " + member.writer.print(need))
            .collect(Collectors.joining())
        + " ensures "
        + member.writer.print(claim)
        + " { }";
  }

  String header(MemberView member) {
    String generics =
        member.declaration.typeParameters().stream()
            .filter(
                each ->
                    Character.isLetter(each.type().name().charAt(0))
                        && parameters.stream()
                            .anyMatch(formal -> mentions(formal.type(), each.type())))
            .map(NewLemma::declaration)
            .collect(Collectors.joining(", "));
    boolean isStatic = id.ownerType() != null && member.declaration.receiverType() == null;
    return (isStatic ? "static lemma " : "lemma ")
        + id.name()
        + (generics.isEmpty() ? "" : "<" + generics + ">")
        + parameters.stream()
            .map(each -> each.name() + ": " + member.writer.print(each.type()))
            .collect(Collectors.joining(", ", "(", ")"));
  }

  /** A lemma may compare values of any type, so it asks for no equality. */
  private static String declaration(TypeParameter parameter) {
    String marks =
        parameter.characteristics().stream()
            .sorted()
            .flatMap(
                each ->
                    switch (each) {
                      case EQUALITY -> Stream.<String>empty();
                      case AUTO_INIT -> Stream.of("0");
                      case NONEMPTY -> Stream.of("00");
                      case NO_REFERENCES -> Stream.of("!new");
                    })
            .collect(Collectors.joining(", "));
    return parameter.type().name() + (marks.isEmpty() ? "" : "(" + marks + ")");
  }

  private static boolean mentions(Type type, Type parameter) {
    return type.equals(parameter)
        || type.arguments().stream().anyMatch(each -> mentions(each, parameter));
  }
}
