package dtac.tactics.guard;

import static java.util.Objects.requireNonNull;

import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The declarations and ghost values that public claims and assumptions depend on, however
 * indirectly.
 */
final class Pins {
  private final Version version;
  private final Map<Id, List<Id>> overriders = new HashMap<>();
  private final Map<Id, Id> byClaims = new HashMap<>();
  private final Map<Id, Id> byDefinitions = new HashMap<>();

  /** The members whose arguments can reach a claim or an assumption, each with its owner. */
  private final Map<Id, Id> byArguments = new HashMap<>();

  /** The same for members whose ghost results can. */
  private final Map<Id, Id> byResults = new HashMap<>();

  /** Of the results of other members, the names of those that their own public contract reads. */
  private final Map<Id, Set<String>> claimedResults = new HashMap<>();

  private @Nullable Id fieldReader;
  private @Nullable Id domainReader;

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
          pin(assumption.node().withoutProof().mentions(), id, byClaims);
          pin(anatomy.claim().mentions(), id, byClaims);
          pinGhostInputs(assumption.setting(), id);
          pinArguments(id, id);
        }
      }
      if (isPublic) {
        noteClaimedResults(anatomy);
      }
    }
    version
        .uncheckedCalls()
        .forEach(
            (callee, caller) ->
                pin(
                    version.anatomy(callee).requires().withoutProof().mentions(),
                    caller,
                    byClaims));
    pinFunctionValues();
    followFlows();
  }

  /** A declaration whose claim or assumption depends on what leaves a member there. */
  @Nullable Id reader(GhostFlow.Outlet outlet) {
    return switch (outlet.kind()) {
      case FIELD, DATATYPE -> byClaims.get(outlet.target());
      case HEAP -> fieldReader;
      case CALLEE -> byArguments.get(outlet.target());
      case LAMBDA -> domainReader;
      case RESULT ->
          outlet.node().value() instanceof Variable result
                  && claimedResults.getOrDefault(outlet.target(), Set.of()).contains(result.name())
              ? outlet.target()
              : byResults.get(outlet.target());
    };
  }

  /** A lemma only claims that some result exists, so finding one is proof. */
  private void noteClaimedResults(Anatomy anatomy) {
    if (anatomy.declaration() instanceof Member.Method method
        && method.kind() != Member.MethodKind.LEMMA) {
      Set<Object> read = anatomy.ensures().withoutProof().variablesAndLabels();
      List<Variable> claimed = method.results().stream().filter(read::contains).toList();
      if (!claimed.isEmpty()) {
        claimedResults.put(
            method.id(), claimed.stream().map(Variable::name).collect(Collectors.toSet()));
        overriders
            .getOrDefault(method.id(), List.of())
            .forEach(id -> pinResultsOf(id, method.id()));
      }
    }
  }

  /** Rule 1 holds a compiled member fixed, but not the ghost parts of the values that it gives. */
  private void pinGhostInputs(Shape slice, Id root) {
    for (Id id : slice.mentions()) {
      boolean compiled =
          version.program().declaration(id) instanceof Member member && !member.ghost();
      pin(compiled ? version.anatomy(id).signature().mentions() : Set.of(id), root, byClaims);
    }
    GhostFlow.sources(slice).forEach(id -> pinResultsOf(id, root));
  }

  private void pinResultsOf(Id member, Id root) {
    byResults.putIfAbsent(member, root);
    overriders.getOrDefault(member, List.of()).forEach(id -> pinResultsOf(id, root));
  }

  private void pinArguments(Id member, Id root) {
    byArguments.putIfAbsent(member, root);
    if (version.program().declaration(member) instanceof Member.Callable c
        && c.overrides() != null) {
      pinArguments(c.overrides(), root);
    }
  }

  /**
   * With {@code f.requires} or {@code f.reads}, the clauses of a function are part of its value,
   * and any function that is used as a value might be that {@code f}.
   */
  private void pinFunctionValues() {
    Set<Id> values = new LinkedHashSet<>();
    for (Id id : version.ids()) {
      Anatomy anatomy = version.anatomy(id);
      List<Shape> meant = new ArrayList<>();
      Assumption.in(anatomy).forEach(assumption -> meant.add(assumption.setting()));
      if (version.isPublic(id)
          || byClaims.containsKey(id)
          || byDefinitions.containsKey(id)
          || !meant.isEmpty()) {
        meant.add(anatomy.claim());
        if (anatomy.isTransparent()) {
          meant.add(anatomy.definition().withoutProof());
        }
      }
      if (domainReader == null
          && meant.stream().anyMatch(shape -> shape.contains(Pins::readsDomain))) {
        domainReader = id;
      }
      meant.addAll(List.of(anatomy.claim(), anatomy.definition().withoutProof()));
      meant.stream()
          .flatMap(shape -> shape.nodes().stream())
          .filter(node -> node.label().equals("function") && !node.children().isEmpty())
          .forEach(value -> values.add(GhostFlow.memberOf(value)));
    }
    if (domainReader != null) {
      pin(values, domainReader, byClaims);
      if (values.contains(domainReader)) {
        byClaims.putIfAbsent(domainReader, domainReader);
      }
    }
  }

  private static boolean readsDomain(Shape node) {
    return node.label().equals(Expr.BuiltinMember.REQUIRES.name())
        || node.label().equals(Expr.BuiltinMember.READS.name());
  }

  /** What leads to an outlet that is read, is read too. */
  private void followFlows() {
    Map<Id, GhostFlow> flows = new LinkedHashMap<>();
    version
        .ids()
        .forEach(id -> flows.put(id, new GhostFlow(version.program(), version.anatomy(id))));
    Map<Id, Integer> followed = new HashMap<>();
    Predicate<GhostFlow.Outlet> isRead = outlet -> reader(outlet) != null;
    for (boolean grew = true; grew; ) {
      grew = false;
      fieldReader =
          version.ids().stream()
              .filter(this::isGhostField)
              .map(byClaims::get)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      for (Map.Entry<Id, GhostFlow> flow : flows.entrySet()) {
        List<GhostFlow.Outlet> read = flow.getValue().outlets(isRead);
        if (read.size() > followed.getOrDefault(flow.getKey(), 0)) {
          followed.put(flow.getKey(), read.size());
          grew = true;
          Id root = requireNonNull(reader(read.get(0)));
          Shape slice = flow.getValue().leadingTo(isRead);
          pinGhostInputs(slice, root);
          if (read.stream().anyMatch(outlet -> outlet.kind() != GhostFlow.Kind.RESULT)) {
            pinArguments(flow.getKey(), root);
          }
        }
      }
    }
  }

  private boolean isGhostField(Id id) {
    return version.program().declaration(id) instanceof Member.Field field
        && field.ghost()
        && field.mutable();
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
      // A tuple is not among the declarations, but may have ghost parts.
      if (!id.equals(root)
          && pinned.putIfAbsent(id, root) == null
          && version.program().declares(id)) {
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
