package dtac.front.resolve;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.CallGraph;
import dtac.front.analysis.DependencyGraph;
import dtac.front.analysis.Walker;
import dtac.front.resolve.declare.MemberDeclarations;
import dtac.front.resolve.modules.Inherited;
import dtac.front.resolve.symbols.MemberNames;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.rules.Rules;
import dtac.front.rules.flow.HeirSizes;
import dtac.front.rules.flow.StoredFunctions;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.typed.Contract;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.TypeDecl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A program that resolves, from which another can be made by resolving only the members whose
 * clauses or bodies changed. Immutable; all that come from one run of the resolver share its
 * symbols.
 */
public final class Revision {
  /** What the revisions of one run share. It is its own lock, as resolving a member changes it. */
  private static final class Base {
    final Symbols symbols;
    final Program program;
    final Set<String> abstractModules;
    final IdentityHashMap<Decl, MemberSymbol> members = new IdentityHashMap<>();

    /** The functions that some revision has used as a value, whose type shows their clauses. */
    @Nullable Set<Id> usedAsValues;

    /** What some revision has had of the makings of a knot. */
    StoredFunctions.@Nullable Signs knotSigns;

    Base(Symbols symbols, Program program, Set<String> abstractModules) {
      this.symbols = symbols;
      this.program = program;
      this.abstractModules = abstractModules;
      // Refinement copies members and export sets project them, so there an edit has other effects.
      if (!HeirSizes.spansMembers(program)
          && symbols.modules.stream()
              .allMatch(
                  module ->
                      module.exports == null
                          && (module.syntax == null || module.syntax.target().isEmpty()))) {
        symbols.members.forEach(member -> members.put(member.syntax, member));
      }
    }
  }

  private record Replacement(
      MemberSymbol symbol, Decl original, Decl syntax, @Nullable Member typed) {}

  private final Base base;
  private final Map<Id, Replacement> replaced;
  private final Program program;
  private final DependencyGraph graph;

  Revision(Symbols symbols, Program program, DependencyGraph graph, Set<String> abstractModules) {
    this(new Base(symbols, program, abstractModules), Map.of(), graph);
  }

  private Revision(Base base, Map<Id, Replacement> replaced, DependencyGraph graph) {
    this.base = base;
    this.replaced = replaced;
    this.program = replaced.isEmpty() ? base.program : overlay(base.program, replaced);
    this.graph = graph;
  }

  public Program program() {
    return program;
  }

  /** The names that a declaration sees, but for those that some variables hide. */
  public MemberNames namesIn(Id declaration, Set<String> variables) {
    return new MemberNames(base.symbols, declaration, variables);
  }

  /** Where the text of a member is, which for an inherited one is in another module. */
  public Span writtenAt(Id member) {
    synchronized (base) {
      return base.symbols.members.stream()
          .filter(each -> each.id.equals(member))
          .map(each -> each.syntax.span())
          .findFirst()
          .orElse(Span.NONE);
    }
  }

  /** Whether a module, by its dotted path, may leave bodies and values to its refinements. */
  public boolean isAbstract(String module) {
    return base.abstractModules.contains(module);
  }

  public CallGraph callGraph() {
    return graph;
  }

  /** The members that need no proof, because the module that theirs refines has one. */
  public Set<Id> inherited() {
    return Inherited.of(base.symbols, program, graph);
  }

  /**
   * The member that a declaration of the first revision's syntax declares, if it can be revised.
   */
  public @Nullable Id memberOf(Decl original) {
    MemberSymbol symbol = base.members.get(original);
    return symbol == null ? null : symbol.id;
  }

  /**
   * Resolves new versions of some functions and methods, whose headers must be as they were.
   *
   * @param changes pairs of a declaration in the first revision's syntax and its new version
   * @return the diagnostics and bindings are those of these members alone; null if others may be
   *     affected too
   */
  public @Nullable Resolution revise(List<Map.Entry<Decl, Decl>> changes) {
    Map<Id, Replacement> all = new HashMap<>(replaced);
    List<Id> ids = new ArrayList<>();
    for (Map.Entry<Decl, Decl> change : changes) {
      MemberSymbol symbol = base.members.get(change.getKey());
      if (symbol == null
          || (symbol.owner != null
              && program.type(symbol.owner.id) instanceof TypeDecl.ClassType type
              && type.isTrait())) {
        return null;
      }
      all.put(symbol.id, new Replacement(symbol, change.getKey(), change.getValue(), null));
      ids.add(symbol.id);
    }
    synchronized (base) {
      Problems problems = base.symbols.problems;
      problems.clear();
      base.symbols.bindings.take();
      base.symbols.synonymUses.clear();
      all.values().forEach(each -> each.symbol.syntax = each.syntax);
      try {
        return resolve(ids, all, problems);
      } finally {
        all.values().forEach(each -> each.symbol.syntax = each.original);
      }
    }
  }

  private @Nullable Resolution resolve(List<Id> ids, Map<Id, Replacement> all, Problems problems) {
    List<Declaration> members = new ArrayList<>();
    for (Id id : ids) {
      Replacement pending = requireNonNull(all.get(id));
      Member member =
          problems.attempt(() -> new MemberDeclarations(base.symbols, pending.symbol).resolve());
      if (member != null) {
        all.put(id, new Replacement(pending.symbol, pending.original, pending.syntax, member));
        members.add(member);
      }
    }
    for (Declaration member : members) {
      if (!looksTheSame((Member.Callable) program.member(member.id()), (Member.Callable) member)) {
        return null;
      }
    }
    if (problems.any()) {
      return new Resolution(null, problems.diagnostics(), base.symbols.bindings.take());
    }
    Program revised = overlay(base.program, all);
    DependencyGraph sameCycles = graph.withSameCycles(revised, members);
    if (sameCycles == null) {
      return null;
    }
    Characteristics.checkSynonymUses(base.symbols, revised);
    Rules rules = new Rules(revised, sameCycles, base.abstractModules);
    for (Declaration member : members) {
      rules.check(member).forEach(problems::add);
      noteFunctionValues(member, usedAsValues());
    }
    if (!problems.any()
        && mayHaveKnots(revised, ids)
        && !StoredFunctions.check(revised).isEmpty()) {
      return null;
    }
    if (!problems.any()) {
      CompiledSynonyms.check(
          base.symbols,
          revised,
          ids.stream().map(id -> requireNonNull(all.get(id)).symbol).toList());
    }
    return new Resolution(
        problems.any() ? null : new Revision(base, all, sameCycles),
        problems.diagnostics(),
        base.symbols.bindings.take());
  }

  private boolean mayHaveKnots(Program revised, List<Id> edited) {
    StoredFunctions.Signs before =
        base.knotSigns != null
            ? base.knotSigns
            : StoredFunctions.Signs.of(base.program, base.program.declarations());
    base.knotSigns = before.with(StoredFunctions.Signs.of(revised, edited));
    return base.knotSigns.both();
  }

  /** Whether the types and rules of other declarations can tell no difference. */
  private boolean looksTheSame(Member.Callable before, Member.Callable after) {
    boolean sameArrow =
        before instanceof Member.Method
            || before.contract().requires().isEmpty() == after.contract().requires().isEmpty();
    return traits(before).equals(traits(after))
        && (sameArrow || !usedAsValues().contains(before.id()));
  }

  private static List<Boolean> traits(Member.Callable member) {
    Contract contract = member.contract();
    boolean hasBody =
        member instanceof Member.Function function
            ? function.body() != null
            : ((Member.Method) member).body() != null;
    return List.of(
        hasBody,
        member instanceof Member.Function function && function.byMethod() != null,
        contract.reads().isEmpty(),
        contract.modifies().isEmpty(),
        contract.decreases().unbounded());
  }

  private Set<Id> usedAsValues() {
    if (base.usedAsValues == null) {
      Set<Id> found = new HashSet<>();
      base.program
          .declarations()
          .forEach(id -> noteFunctionValues(base.program.declaration(id), found));
      base.usedAsValues = found;
    }
    return base.usedAsValues;
  }

  private static void noteFunctionValues(Declaration declaration, Set<Id> found) {
    new Walker() {
      @Override
      public void expr(Expr e) {
        if (e instanceof Expr.FunctionValue value) {
          found.add(value.target().member());
        }
        super.expr(e);
      }
    }.declaration(declaration);
  }

  private static Program overlay(Program program, Map<Id, Replacement> replaced) {
    return new Overlay(
        program,
        id -> {
          Replacement replacement = replaced.get(id);
          return replacement == null ? null : replacement.typed;
        });
  }
}
