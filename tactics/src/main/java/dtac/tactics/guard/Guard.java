package dtac.tactics.guard;

import static dtac.tactics.guard.Refusal.Rule.CLAIMS_STAY;
import static dtac.tactics.guard.Refusal.Rule.NOTHING_NEW_IS_TRUSTED;
import static dtac.tactics.guard.Refusal.Rule.PROGRAM_STAYS;

import dtac.front.analysis.types.TypeTraits;
import dtac.front.source.Span;
import dtac.front.typed.Extreme;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The three rules. Each declaration is judged on its own, against its earlier self. */
final class Guard {
  private final Version before;
  private final Version after;
  private final List<Refusal> refusals = new ArrayList<>();

  private Guard(Version before, Version after) {
    this.before = before;
    this.after = after;
  }

  /** Why the change is not allowed; nothing if it is. */
  static List<Refusal> judge(Version before, Version after) {
    Guard guard = new Guard(before, after);
    Directives old = new Directives();
    Directives now = new Directives();
    Directives.collectUnshared(before.syntax(), old, after.syntax(), now, "");
    guard.directives(old, now);
    // Any other declaration is the very same tree, and nothing that it names has a new heading.
    Set<Id> touched = new HashSet<>(after.workspace().changesSince(before.workspace()).touched());
    if (!after.workspace().focus().equals(before.workspace().focus())) {
      touched.addAll(after.ids());
    }
    for (Id id : after.workspace().inSourceOrder(touched)) {
      if (before.program().declares(id)) {
        guard.kept(id, before.anatomy(id), after.anatomy(id));
      } else if (!after.isOnDemand(id)) {
        guard.added(id, after.anatomy(id));
      }
    }
    for (Id id : before.workspace().inSourceOrder(touched)) {
      if (!after.program().declares(id) && !before.isOnDemand(id)) {
        guard.removed(id, before.anatomy(id));
      }
    }
    return List.copyOf(guard.refusals);
  }

  private void directives(Directives old, Directives now) {
    for (Directives.Directive added : now.without(old)) {
      refuse(
          NOTHING_NEW_IS_TRUSTED,
          added.span(),
          added.span().text() + " is new, and not known to be harmless");
    }
    for (Directives.Directive gone : old.without(now)) {
      if (!gone.isExcuse()) {
        refuse(PROGRAM_STAYS, gone.span(), gone.span().text() + " is gone");
      }
    }
  }

  private void added(Id id, Anatomy now) {
    Span span = now.declaration().span();
    String excuse = after.excuse(now);
    if (!now.isGhost()) {
      refuse(PROGRAM_STAYS, span, id + " is new, and not ghost");
    } else if (excuse != null) {
      refuse(NOTHING_NEW_IS_TRUSTED, span, id + " is new and " + excuse);
    } else if (mayLackValue(now, after)) {
      refuse(NOTHING_NEW_IS_TRUSTED, span, id + " is new, and its type might have no value");
    } else if (now.mayDiverge()) {
      refuse(NOTHING_NEW_IS_TRUSTED, span, id + " is new and has decreases *");
    }
    assumptionsStay(id, List.of(), Assumption.in(now));
  }

  private void removed(Id id, Anatomy old) {
    Span span = old.declaration().span();
    if (!old.isGhost()) {
      refuse(PROGRAM_STAYS, span, id + " is gone");
    } else if (before.isPublic(id)) {
      refuse(CLAIMS_STAY, span, "the public " + id + " is gone");
    } else if (before.pins().claimant(id) != null) {
      refuse(
          CLAIMS_STAY, span, id + " is gone, and " + before.pins().claimant(id) + " depends on it");
    }
  }

  private void kept(Id id, Anatomy old, Anatomy now) {
    if (now.isCopyOf(old)
        && before.isPublic(id) == after.isPublic(id)
        && Objects.equals(before.excuse(old), after.excuse(now))) {
      return;
    }
    programStays(id, old, now);
    if (before.isPublic(id)) {
      publicClaimStays(id, old, now);
    }
    meaningStays(id, old, now);
    ghostValuesStay(id, old, now);
    nothingNewIsTrusted(id, old, now);
    uncheckedCallsStay(id, old, now);
  }

  /** Rule 1. */
  private void programStays(Id id, Anatomy old, Anatomy now) {
    if (old.isGhost() != now.isGhost()) {
      refuse(
          PROGRAM_STAYS,
          now.declaration().span(),
          id + (now.isGhost() ? " becomes ghost" : " is no longer ghost"));
    } else if (!old.isGhost()) {
      Span changed =
          old.isBodyless() == now.isBodyless()
              ? now.compiled().differenceFrom(old.compiled())
              : now.declaration().span();
      refuse(PROGRAM_STAYS, changed, "the compiled code of " + id + " changes");
    }
  }

  /** Rule 2, for a public declaration. */
  private void publicClaimStays(Id id, Anatomy old, Anatomy now) {
    String name = "the public " + id;
    if (!after.isPublic(id)) {
      refuse(CLAIMS_STAY, now.declaration().span(), name + " is no longer public");
    }
    refuse(CLAIMS_STAY, change(old.signature(), now.signature()), name + " changes its signature");
    refuse(
        CLAIMS_STAY,
        Contracts.extraConjunct(now.requires(), old.requires()),
        name + " gains a precondition");
    refuse(
        CLAIMS_STAY,
        Contracts.extraConjunct(old.ensures(), now.ensures()),
        name + " loses a postcondition");
    refuse(CLAIMS_STAY, Contracts.extraFrame(now, old), "the frame of " + name + " grows");
    if (old.isTransparent()) {
      refuse(
          CLAIMS_STAY,
          change(old.definition(), now.definition()),
          name + " changes its definition");
    }
  }

  /** Rule 2, for what claims depend on. Finding those is costly, so first see what changed. */
  private void meaningStays(Id id, Anatomy old, Anatomy now) {
    Span value =
        first(change(old.signature(), now.signature()), change(old.definition(), now.definition()));
    Span domain =
        first(
            Contracts.extraConjunct(now.requires(), old.requires()),
            Contracts.extraConjunct(old.requires(), now.requires()),
            Contracts.extraConjunct(old.ensures(), now.ensures()),
            Contracts.extraFrame(now, old),
            Contracts.extraFrame(old, now));
    boolean canBePinned = old.isTransparent() || (old.isGhost() && old.hasEffect());
    if (!canBePinned || (value == null && domain == null)) {
      return;
    }
    Id dependent = before.pins().claimant(id);
    if (dependent == null && value != null) {
      dependent = before.pins().user(id);
    }
    if (dependent != null) {
      refuse(
          CLAIMS_STAY,
          first(value, domain),
          id + " changes, and what " + dependent + " claims or assumes depends on it");
    }
  }

  /**
   * Rule 2, for the ghost values that claims and assumptions read. Again, first see what changed.
   */
  private void ghostValuesStay(Id id, Anatomy old, Anatomy now) {
    GhostFlow earlier = new GhostFlow(before.program(), old);
    GhostFlow later = new GhostFlow(after.program(), now);
    if (later.leadingTo(outlet -> true).differenceFrom(earlier.leadingTo(outlet -> true)) == null) {
      return;
    }
    Pins pins = before.pins();
    Predicate<GhostFlow.Outlet> isRead = outlet -> pins.reader(outlet) != null;
    Stream.concat(earlier.outlets(isRead).stream(), later.outlets(isRead).stream())
        .findFirst()
        .ifPresent(
            outlet ->
                refuse(
                    CLAIMS_STAY,
                    later.leadingTo(isRead).differenceFrom(earlier.leadingTo(isRead)),
                    "the ghost code of "
                        + id
                        + " changes, and what "
                        + pins.reader(outlet)
                        + " claims or assumes depends on it"));
  }

  /** Rule 3: what a member asks of a caller that is not verified would be taken on trust. */
  private void uncheckedCallsStay(Id id, Anatomy old, Anatomy now) {
    Span more =
        first(
            change(old.signature(), now.signature()),
            Contracts.extraConjunct(now.requires(), old.requires()),
            Contracts.extraFrame(now, old));
    Id caller = more == null ? null : before.uncheckedCaller(id);
    if (caller != null) {
      refuse(
          NOTHING_NEW_IS_TRUSTED, more, id + " asks more of " + caller + ", which is not verified");
    }
  }

  /** Rule 3. */
  private void nothingNewIsTrusted(Id id, Anatomy old, Anatomy now) {
    Span span = now.declaration().span();
    List<Assumption> assumptions = Assumption.in(now);
    assumptionsStay(id, Assumption.in(old), assumptions);
    if (mayLackValue(now, after) && !now.isCopyOf(old)) {
      refuse(NOTHING_NEW_IS_TRUSTED, span, id + " changes, and its type might have no value");
    }
    if (now.mayDiverge() && !old.mayDiverge()) {
      refuse(NOTHING_NEW_IS_TRUSTED, span, id + " gains decreases *");
    }
    String excuse = after.excuse(now);
    if (excuse != null && (before.excuse(old) == null || (now.isBodyless() && !old.isBodyless()))) {
      refuse(NOTHING_NEW_IS_TRUSTED, span, id + " was to be proved, but now " + excuse);
      return;
    }
    // Others see only a member's contract, so while that promises no more, no assumption gets out.
    if (excuse == null && !assumptions.stream().allMatch(Assumption::isDivergence)) {
      excuse = "rests on an assumption";
    }
    if (Extreme.is(now.declaration()) && !assumptions.isEmpty()) {
      // The contract decides which calls in the body stand for approximations.
      Span changed =
          first(
              Contracts.extraConjunct(now.requires(), old.requires()),
              Contracts.extraConjunct(now.ensures(), old.ensures()),
              Contracts.extraConjunct(old.ensures(), now.ensures()));
      refuse(NOTHING_NEW_IS_TRUSTED, changed, id + " changes its contract, and so what it assumes");
    }
    if (excuse != null) {
      Span stronger =
          first(
              change(old.signature(), now.signature()),
              Contracts.extraConjunct(old.requires(), now.requires()),
              Contracts.extraConjunct(now.ensures(), old.ensures()),
              Contracts.extraFrame(old, now),
              old.isTransparent() ? change(old.definition(), now.definition()) : null);
      refuse(NOTHING_NEW_IS_TRUSTED, stronger, id + " " + excuse + ", and now promises more");
    }
  }

  /** A field or constant is taken to have a value, which says that its type has one. */
  private static boolean mayLackValue(Anatomy anatomy, Version version) {
    return anatomy.declaration() instanceof Member.Field field
        && field.value() == null
        && !new TypeTraits(version.program()).isNonempty(field.type());
  }

  private void assumptionsStay(Id id, List<Assumption> earlier, List<Assumption> assumptions) {
    List<Assumption> unused = new ArrayList<>(earlier);
    for (Assumption assumption : assumptions) {
      int found = 0;
      while (found < unused.size() && !assumption.isStill(unused.get(found))) {
        found++;
      }
      if (found < unused.size()) {
        unused.remove(found);
      } else {
        Shape node = assumption.node();
        refuse(
            NOTHING_NEW_IS_TRUSTED,
            node.span(),
            "this " + node.label() + " in " + id + " is new, has moved or means something else");
      }
    }
  }

  private static @Nullable Span change(Shape old, Shape now) {
    return now.withoutProof().differenceFrom(old.withoutProof());
  }

  private static @Nullable Span first(@Nullable Span... places) {
    return Arrays.stream(places).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** Without a place there is nothing to refuse. */
  private void refuse(Refusal.Rule rule, @Nullable Span place, String reason) {
    if (place != null) {
      refusals.add(new Refusal(rule, before.place(after.place(place)), reason));
    }
  }
}
