package dtac.front.analysis;

import dtac.front.source.Source;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** What {@code {:only}} and {@code {:selective_checking}} leave unverified. */
public final class Focus {
  private static final String ONLY = "only";

  /** What one file has of one module: as far as a member's {@code {:only}} reaches. */
  private record Part(String module, Source source) {}

  private final Set<Part> focused = new HashSet<>();
  private final Function<Declaration, Source> sourceOf;

  public Focus(Program program, Function<Declaration, Source> sourceOf) {
    this.sourceOf = sourceOf;
    for (Id id : program.declarations()) {
      if (program.declaration(id) instanceof Member member && isOnly(member)) {
        Part part = partOf(member);
        // Dafny looks at all that a module can see, which includes the modules nested in it.
        for (int end = part.module().length();
            end > 0;
            end = part.module().lastIndexOf('.', end - 1)) {
          focused.add(new Part(part.module().substring(0, end), part.source()));
        }
        focused.add(new Part("", part.source()));
      }
    }
  }

  /** Whether any member has {@code {:only}}. */
  public boolean anyOnly() {
    return !focused.isEmpty();
  }

  /** Whether another member's {@code {:only}} takes it out of verification. */
  public boolean silences(Declaration declaration) {
    return anyOnly()
        && declaration instanceof Member member
        && !isOnly(member)
        && focused.contains(partOf(member));
  }

  /** Whether it asks to have some of its own checks assumed. */
  public static boolean isPartial(Declaration declaration) {
    List<Stmt> selected = new ArrayList<>();
    new Walker() {
      @Override
      public void stmt(Stmt s) {
        if (s instanceof Stmt.Assert assertion
            && Attribute.find(assertion.attributes(), ONLY) != null) {
          selected.add(s);
        }
        super.stmt(s);
      }
    }.declaration(declaration);
    return !selected.isEmpty() || Attribute.isOn(declaration.attributes(), "selective_checking");
  }

  private static boolean isOnly(Member member) {
    return Attribute.find(member.attributes(), ONLY) != null;
  }

  private Part partOf(Member member) {
    return new Part(member.id().module(), sourceOf.apply(member));
  }
}
