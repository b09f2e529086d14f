package dtac.front.resolve.update;

import dtac.front.LanguageOptions;
import dtac.front.resolve.declare.DeclarationResolver;
import dtac.front.resolve.symbols.Bindings;
import dtac.front.resolve.symbols.DeclaredSymbol;
import dtac.front.resolve.symbols.Lookups;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.Sight;
import dtac.front.resolve.symbols.SymbolTable;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Diagnostic;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.TypeParam;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Exposure;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Tuples;
import dtac.front.typed.TypeDecl;
import dtac.front.version.Askers;
import dtac.front.version.Memo;
import dtac.front.version.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The typed declarations of one version, with the errors of those that have none. Immutable. */
public final class ResolvedProgram implements Program {
  private static final TypeDecl OBJECT =
      new TypeDecl.ClassType(
          Span.NONE, Id.OBJECT, List.of(), List.of(), List.of(), List.of(), true, true);

  /**
   * What came of resolving one type or member.
   *
   * @param declaration null for a synonym, and after some errors
   */
  public record Resolved(
      @Nullable Declaration declaration, Lookups lookups, List<Diagnostic> diagnostics) {}

  private record ModuleAttributes(List<Attribute> attributes, List<Diagnostic> diagnostics) {}

  public final SymbolTable symbols;
  public final List<DeclaredSymbol> unsettled;
  private final Table<Id, Resolved> resolved;
  private final Askers<String, Id> askers;
  private final Map<String, ModuleAttributes> modules = new HashMap<>();
  private final Set<Id> failed;
  private final Memo<List<Id>> ids = new Memo<>(this::listIds);

  /** The program of an update that has run without an error. */
  public static ResolvedProgram of(SignatureUpdate update, @Nullable ResolvedProgram earlier) {
    Map<Id, DeclaredSymbol> old = new HashMap<>();
    update.dropped.forEach(top -> top.forEach(symbol -> old.put(symbol.id, symbol)));
    Set<Id> due = new LinkedHashSet<>();
    update.fresh.forEach(
        top ->
            top.forEach(
                symbol -> {
                  DeclaredSymbol before = old.remove(symbol.id);
                  if (before == null
                      || update.affected.contains(symbol.id)
                      || !sameInput(before, symbol)) {
                    due.add(symbol.id);
                  }
                }));
    due.addAll(old.keySet());
    return new ResolvedProgram(update.table, update.unsettled(), earlier, due, update.names);
  }

  private static boolean sameInput(DeclaredSymbol before, DeclaredSymbol now) {
    if (before instanceof TypeSymbol old && now instanceof TypeSymbol type) {
      return old.syntax.span().equals(type.syntax.span())
          && Headings.of(old.syntax).equals(Headings.of(type.syntax))
          && List.copyOf(old.members.keySet()).equals(List.copyOf(type.members.keySet()));
    }
    return before instanceof MemberSymbol old
        && now instanceof MemberSymbol member
        && old.syntax.equals(member.syntax)
        && Objects.equals(overridden(old), overridden(member));
  }

  private static @Nullable Id overridden(MemberSymbol member) {
    return member.overrides == null ? null : member.overrides.id;
  }

  /**
   * The program after the syntax of some of its members, which no other version has, has changed.
   */
  public ResolvedProgram afterRewriting(List<MemberSymbol> members) {
    ChangedNames names = new ChangedNames(symbols.tree);
    members.forEach(names::add);
    return new ResolvedProgram(
        symbols,
        unsettled,
        this,
        members.stream().map(member -> member.id).collect(Collectors.toSet()),
        names);
  }

  private ResolvedProgram(
      SymbolTable symbols,
      List<DeclaredSymbol> unsettled,
      @Nullable ResolvedProgram earlier,
      Set<Id> changed,
      ChangedNames names) {
    this.symbols = symbols;
    this.unsettled = unsettled;
    this.resolved = earlier == null ? new Table<>() : earlier.resolved.copy();
    this.failed = earlier == null ? new HashSet<>() : new HashSet<>(earlier.failed);
    Set<Id> due = new LinkedHashSet<>(changed);
    this.askers = earlier == null ? new Askers<>() : earlier.askers.copy();
    for (Id id : askers.of(ChangedNames.inAnyModule(names.all()))) {
      Resolved known = resolved.get(id);
      if (known != null
          && known.lookups.includeAny(names.all().getOrDefault(id.module(), Set.of()))) {
        due.add(id);
      }
    }
    due.forEach(this::resolve);
    boolean sameTree = earlier != null && earlier.symbols.tree.equals(symbols.tree);
    for (ModuleSymbol module : symbols.tree.modules) {
      if (!module.attributes().isEmpty()) {
        ModuleAttributes known =
            earlier != null && sameTree && !names.all().containsKey(module.path)
                ? earlier.modules.get(module.path)
                : null;
        modules.put(module.path, known != null ? known : attributesOf(module));
      }
    }
  }

  private void resolve(Id id) {
    DeclaredSymbol symbol = symbols.find(id);
    Resolved before = resolved.get(id);
    failed.remove(id);
    resolved.put(id, null);
    if (symbol != null) {
      Symbols view = DeclarationResolver.symbols(symbols, new Problems(), Bindings.IGNORED);
      Lookups lookups = new Lookups();
      view.noting(
          lookups,
          symbol,
          () ->
              resolved.put(
                  id,
                  new Resolved(
                      DeclarationResolver.resolve(view, symbol),
                      lookups,
                      view.problems.diagnostics())));
      askers.note(id, lookups.names, before == null ? Set.of() : before.lookups.names);
      if (view.problems.any()) {
        failed.add(id);
      }
    }
  }

  private ModuleAttributes attributesOf(ModuleSymbol module) {
    Symbols view = DeclarationResolver.symbols(symbols, new Problems(), Bindings.IGNORED);
    return new ModuleAttributes(
        DeclarationResolver.attributesOf(view, module), view.problems.diagnostics());
  }

  /** Whether every declaration has its typed form, as the methods of a program require. */
  public boolean isWhole() {
    return failed.isEmpty()
        && modules.values().stream()
            .flatMap(module -> module.diagnostics.stream())
            .allMatch(found -> found.kind() == Diagnostic.Kind.WARNING);
  }

  /**
   * Gives its errors and warnings in source order, each with the symbol that it comes from, if any.
   */
  public void report(BiConsumer<@Nullable Id, Diagnostic> to) {
    symbols.forEach(
        symbol -> resolution(symbol.id).diagnostics.forEach(found -> to.accept(symbol.id, found)));
    for (ModuleSymbol module : symbols.tree.modules) {
      Optional.ofNullable(modules.get(module.path))
          .ifPresent(own -> own.diagnostics.forEach(found -> to.accept(null, found)));
    }
  }

  /** That of any symbol. */
  public Resolved resolution(Id id) {
    return Objects.requireNonNull(resolved.get(id));
  }

  /** The symbols that were resolved apart for the two versions, or that only one has. */
  public Set<Id> resolvedSince(@Nullable ResolvedProgram other) {
    return other == null ? resolved.keys() : resolved.changedSince(other.resolved);
  }

  /**
   * Whether the modules, their attributes, imports and export sets are those of another version.
   */
  public boolean hasModulesOf(ResolvedProgram other) {
    return symbols.tree.equals(other.symbols.tree) && modules.equals(other.modules);
  }

  /** Null for a synonym, and for what it does not have. */
  public @Nullable Declaration find(Id id) {
    Resolved found = resolved.get(id);
    return found == null ? null : found.declaration;
  }

  @Override
  public List<Id> declarations() {
    return ids.get();
  }

  private List<Id> listIds() {
    List<Id> all = new ArrayList<>();
    symbols.forEach(
        symbol -> {
          if (!(symbol instanceof TypeSymbol type && type.kind == TypeSymbol.Kind.SYNONYM)) {
            all.add(symbol.id);
          }
        });
    return Collections.unmodifiableList(all);
  }

  @Override
  public boolean declares(Id id) {
    return find(id) != null;
  }

  @Override
  public Declaration declaration(Id id) {
    Declaration found = find(id);
    if (found != null) {
      return found;
    }
    if (Tuples.isTuple(id)) {
      return Tuples.declaration(id);
    }
    if (id.equals(Id.OBJECT)) {
      return OBJECT;
    }
    throw new IllegalArgumentException("the program does not declare " + id);
  }

  @Override
  public Exposure exposure(String module, Id id) {
    Sight sight =
        id.isBuiltIn() || id.module().equals(module) ? null : symbols.tree.sightInside(module);
    if (sight == null || !sight.hidesAnything() || sight.reveals(id)) {
      return Exposure.REVEALED;
    }
    return sight.provides(id.module(), id.name()) ? whenProvided(id) : Exposure.HIDDEN;
  }

  /** What a declaration shows where it is provided, but not revealed. */
  public Exposure whenProvided(Id id) {
    TypeSymbol type = symbols.type(id);
    List<TypeParam.Characteristic> promised =
        type != null && type.syntax instanceof Decl.Type d ? d.characteristics() : List.of();
    if (type == null || promised.contains(TypeParam.Characteristic.AUTO_INIT)) {
      return Exposure.HIDDEN;
    }
    return promised.contains(TypeParam.Characteristic.NONEMPTY)
        ? Exposure.WITHOUT_DEFAULT
        : Exposure.MAYBE_EMPTY;
  }

  @Override
  public List<Attribute> moduleAttributes(String module) {
    ModuleAttributes own = modules.get(module);
    return own == null ? List.of() : own.attributes;
  }

  @Override
  public LanguageOptions options(String module) {
    ModuleSymbol found = symbols.tree.find(module);
    return found == null ? LanguageOptions.DEFAULT : found.options;
  }
}
