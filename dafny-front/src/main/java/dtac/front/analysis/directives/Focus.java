package dtac.front.analysis.directives;

import dtac.front.analysis.Walker;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What {@code {:only}} and {@code {:selective_checking}} leave unverified. */
public final class Focus {
  private static final String ONLY = "only";

  /** What one file has of one module: as far as a member's {@code {:only}} reaches. */
  private record Part(String module, String file) {}

  public static final Focus NONE = new Focus(Map.of());

  /** The members that have the attribute. */
  private final Map<Id, Part> marked;

  private final Set<Part> focused = new HashSet<>();

  private Focus(Map<Id, Part> marked) {
    this.marked = marked;
    for (Part part : marked.values()) {
      // Dafny looks at all that a module can see, which includes the modules nested in it.
      for (int end = part.module.length(); end > 0; end = part.module.lastIndexOf('.', end - 1)) {
        focused.add(new Part(part.module.substring(0, end), part.file));
      }
      focused.add(new Part("", part.file));
    }
  }

  /**
   * That of a program in which these declarations are new, changed or gone; itself if it is alike.
   */
  public Focus after(Program program, Collection<Id> changed) {
    Map<Id, Part> now = new HashMap<>(marked);
    for (Id id : changed) {
      now.remove(id);
      if (program.declares(id)
          && program.declaration(id) instanceof Member member
          && isOnly(member)) {
        now.put(id, partOf(member));
      }
    }
    return now.equals(marked) ? this : new Focus(now);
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

  private static Part partOf(Member member) {
    return new Part(member.id().module(), member.span().source().name());
  }
}
