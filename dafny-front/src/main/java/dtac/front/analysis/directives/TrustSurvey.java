package dtac.front.analysis.directives;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Frame;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.TypeDecl;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Finds all that one declaration takes on trust. */
public final class TrustSurvey extends Walker {
  private final Set<Trusted> found = new LinkedHashSet<>();

  private TrustSurvey() {}

  /**
   * What the declaration trusts, in the order of its text.
   *
   * @param isAbstract whether a refinement is to supply the bodies of its module
   */
  public static List<Trusted> of(Program program, Declaration declaration, boolean isAbstract) {
    TrustSurvey survey = new TrustSurvey();
    survey.heading(program, declaration, isAbstract);
    survey.declaration(declaration);
    return List.copyOf(survey.found);
  }

  private void heading(Program program, Declaration declaration, boolean isAbstract) {
    Span span = declaration.span();
    List<Attribute> attributes = declaration.attributes();
    boolean axiom = Attribute.isOn(attributes, "axiom");
    boolean extern = Attribute.find(attributes, "extern") != null;
    note(axiom, span, Trusted.Kind.AXIOM);
    note(extern && declaration instanceof Member, span, Trusted.Kind.EXTERN);
    note(Attribute.isOff(attributes, "verify"), span, Trusted.Kind.VERIFY_FALSE);
    note(Attribute.find(attributes, "only") != null, span, Trusted.Kind.ONLY);
    note(Attribute.isOn(attributes, "selective_checking"), span, Trusted.Kind.SELECTIVE_CHECKING);
    note(
        Attribute.isOff(attributes, "termination")
            || Attribute.isOn(attributes, "AssumeCrossModuleTermination"),
        span,
        Trusted.Kind.TERMINATION);
    if (declaration instanceof Member.Callable member) {
      note(
          !axiom && !extern && !isAbstract && lacksBody(program, member),
          span,
          Trusted.Kind.NO_BODY);
      note(member.contract().decreases().unbounded(), span, Trusted.Kind.MAY_NOT_END);
    }
  }

  /** The body of a trait's member comes with each override, which is verified. */
  private static boolean lacksBody(Program program, Member.Callable member) {
    Id owner = member.id().ownerType();
    boolean overridden =
        owner != null
            && member.receiverType() != null
            && program.type(owner) instanceof TypeDecl.ClassType type
            && type.isTrait();
    return !overridden
        && (member instanceof Member.Function function
            ? function.body() == null
            : ((Member.Method) member).body() == null);
  }

  @Override
  public void frame(Frame frame) {
    note(frame.assumedConcurrent(), frame.span(), Trusted.Kind.CONCURRENCY);
    super.frame(frame);
  }

  @Override
  public void stmt(Stmt s) {
    note(
        s instanceof Stmt.Assume || (s instanceof Stmt.SuchThat choice && choice.assumed()),
        s.span(),
        Trusted.Kind.ASSUME);
    note(
        s instanceof Stmt.Assert assertion
            && Attribute.find(assertion.attributes(), "only") != null,
        s.span(),
        Trusted.Kind.ONLY);
    note(
        (s instanceof Stmt.While loop && loop.body() == null)
            || (s instanceof Stmt.For count && count.body() == null),
        s.span(),
        Trusted.Kind.BODILESS_LOOP);
    note(
        s instanceof Stmt.Forall forall && forall.body() == null,
        s.span(),
        Trusted.Kind.BODILESS_FORALL);
    super.stmt(s);
  }

  private void note(boolean applies, Span span, Trusted.Kind kind) {
    if (applies) {
      found.add(new Trusted(span, kind));
    }
  }
}
