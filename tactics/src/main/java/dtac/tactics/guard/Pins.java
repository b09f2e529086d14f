package dtac.tactics.guard;

import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.TypeDecl;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The declarations that public claims and assumptions depend on, however indirectly. */
final class Pins {
  private final Version version;
  private final Map<Id, List<Id>> overriders = new HashMap<>();
  private final Map<Id, Id> byClaims = new HashMap<>();
  private final Map<Id, Id> byDefinitions = new HashMap<>();

  Pins(Version version) {
    this.version = version;
    for (Id id : version.ids()) {
      if (version.program().declaration(id) instanceof Member.Callable c && c.overrides() != null) {
        overriders.computeIfAbsent(c.overrides(), key -> new ArrayList<>()).add(id);
      }
    }
    for (Id id : version.ids()) {
      Anatomy anatomy = version.anatomy(id);
      boolean isPublic = version.isPublic(id);
      if (isPublic || version.excuse(anatomy) != null) {
        // What a function ensures, it ensures of its own definition.
        boolean describesItself =
            anatomy.isTransparent() && !anatomy.ensures().children().isEmpty();
        pin(describesItself ? meaning(anatomy) : anatomy.claim().mentions(), id, byClaims);
      }
      if (isPublic && anatomy.isTransparent()) {
        pin(meaning(anatomy), id, byDefinitions);
      }
      for (Assumption assumption : Assumption.in(anatomy)) {
        if (!assumption.isDivergence()) {
          pin(assumption.mentions(version.program()), id, byClaims);
          pin(anatomy.requires().withoutProof().mentions(), id, byClaims);
        }
      }
    }
  }

  /** A declaration with a public contract or an assumption that depends on this one. */
  @Nullable Id claimant(Id id) {
    return byClaims.get(id);
  }

  /** A public function or constant whose value depends on this one. */
  @Nullable Id user(Id id) {
    return byDefinitions.get(id);
  }

  private void pin(Set<Id> mentioned, Id root, Map<Id, Id> pinned) {
    Deque<Id> work = new ArrayDeque<>(mentioned);
    while (!work.isEmpty()) {
      Id id = work.remove();
      if (version.ids().contains(id) && !id.equals(root) && pinned.putIfAbsent(id, root) == null) {
        work.addAll(meaning(version.anatomy(id)));
        work.addAll(overriders.getOrDefault(id, List.of()));
      }
    }
  }

  /** Which objects a class can have depends on the types of its fields. */
  private Set<Id> meaning(Anatomy anatomy) {
    Set<Id> ids = anatomy.claim().mentions();
    ids.addAll(anatomy.definition().withoutProof().mentions());
    if (anatomy.declaration() instanceof TypeDecl type) {
      for (Id member : type.members()) {
        if (version.program().declaration(member) instanceof Member.Field) {
          ids.addAll(version.anatomy(member).signature().mentions());
        }
      }
    }
    return ids;
  }
}
