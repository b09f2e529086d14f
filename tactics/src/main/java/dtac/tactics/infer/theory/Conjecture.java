package dtac.tactics.infer.theory;

import static java.util.Objects.requireNonNull;

import dtac.front.term.Formula;
import dtac.front.term.TermMatcher;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.sample.Examples;
import dtac.tactics.sample.Samples;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A lemma that has no proof yet.
 *
 * @param purpose the end of its name
 */
public record Conjecture(
    String purpose, List<Variable> parameters, List<Expr> premises, Expr claim) {
  private static final int EXAMPLES = 60;

  public Samples.Verdict test(Subgoal goal) {
    return examples(goal, parameters, premises, EXAMPLES).judge(List.of(), claim);
  }

  public static Examples examples(
      Subgoal goal, List<Variable> variables, List<Expr> premises, int wanted) {
    return new Examples(
        goal.words.program,
        goal.member.workspace.callGraph(),
        goal.member.declaration,
        variables,
        premises,
        wanted);
  }

  /**
   * Whether it only says again what the member itself claims, so that it would be no easier to
   * prove.
   */
  public boolean repeats(Subgoal goal) {
    return goal.member.isGhostMethod()
        && goal.member.ensures.stream()
            .anyMatch(
                own ->
                    Stream.of(claim, turned(claim))
                        .anyMatch(each -> isRenaming(each, own, parameters)));
  }

  static boolean isRenaming(Expr pattern, Expr term, List<Variable> variables) {
    Map<Variable, Expr> values = TermMatcher.match(pattern, term, variables);
    return values != null
        && values.values().stream().allMatch(Expr.Var.class::isInstance)
        && Set.copyOf(values.values()).size() == values.size();
  }

  private static Expr turned(Expr claim) {
    return claim instanceof Expr.Binary e && e.op() == BinaryOp.EQ
        ? Formula.equal(e.right(), e.left())
        : claim;
  }

  /**
   * The declaration with an empty body, under a name that is none of those taken. It adds that
   * name.
   */
  public Hint declared(Subgoal goal, Set<String> taken) {
    MemberView member = goal.member;
    String name = member.freshMemberName(purpose);
    for (int i = 2; !taken.add(name); i++) {
      name = member.freshMemberName(purpose + i);
    }
    Id id = member.sibling(name).member();
    return Hint.lemma(
        member,
        id,
        header(member, name)
            + premises.stream()
                .map(each -> "\nrequires " + goal.print(each))
                .collect(Collectors.joining())
            + "\nensures "
            + goal.print(claim)
            + "\n{\n}");
  }

  public static String call(Subgoal goal, Hint lemma, List<Expr> arguments) {
    return requireNonNull(lemma.callee()).name()
        + arguments.stream().map(goal::print).collect(Collectors.joining(", ", "(", ");"));
  }

  static String keyword(MemberView member) {
    return member.id.ownerType() != null && member.declaration.receiverType() == null
        ? "static lemma "
        : "lemma ";
  }

  private String header(MemberView member, String name) {
    String generics =
        member.declaration.typeParameters().stream()
            .filter(
                each ->
                    parameters.stream().anyMatch(formal -> mentions(formal.type(), each.type())))
            .filter(each -> Character.isLetter(each.type().name().charAt(0)))
            .map(Conjecture::declaration)
            .collect(Collectors.joining(", "));
    return keyword(member)
        + name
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
