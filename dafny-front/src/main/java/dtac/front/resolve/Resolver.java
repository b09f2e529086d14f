package dtac.front.resolve;

import dtac.front.LanguageOptions;
import dtac.front.analysis.DependencyGraph;
import dtac.front.load.Loaded;
import dtac.front.load.LoadedFile;
import dtac.front.rules.Rules;
import dtac.front.source.Source;
import dtac.front.syntax.Decl;
import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import dtac.front.typed.InstanceTooLarge;
import dtac.front.typed.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the typed program from parsed files. Call it on a thread with a large stack. */
public final class Resolver {
  private Resolver() {}

  /** The files must be complete. The result leaves out the loader's diagnostics. */
  public static Resolution resolve(Loaded loaded, LanguageOptions options) {
    List<Decl> topLevel = new ArrayList<>();
    for (LoadedFile file : loaded.files()) {
      topLevel.addAll(file.tree().declarations());
    }
    Problems problems = new Problems();
    Map<Source, LanguageOptions> fileOptions = new HashMap<>();
    loaded.files().forEach(file -> fileOptions.put(file.source(), file.options()));
    Symbols symbols = new Symbols(options, fileOptions, problems);
    topLevel.forEach(declaration -> AtAttribute.checkDeclaration(problems, declaration));
    Modules.build(symbols, topLevel);
    if (!problems.any()) {
      Collector.collect(symbols);
    }
    Program program = resolveCollected(symbols);
    if (program != null && AutoRequires.rewrite(symbols, program)) {
      program = resolveDeclarations(symbols);
    }
    Revision revision = program == null ? null : check(symbols, topLevel, program);
    return new Resolution(problems.any() ? null : revision, problems.diagnostics());
  }

  /** Each step relies on those before it, so the first with an error is the last. */
  static @Nullable Program resolveCollected(Symbols symbols) {
    Problems problems = symbols.problems;
    if (!problems.any()) {
      Signatures.resolve(symbols);
    }
    if (!problems.any()) {
      Inheritance.resolve(symbols);
      EqualityInference.run(symbols);
    }
    for (TypeSymbol type : symbols.types) {
      if (!problems.any() && AutoContracts.appliesTo(type.syntax)) {
        try {
          AutoContracts.rewrite(symbols, type);
        } catch (Rejected reported) {
          return null;
        }
      }
    }
    if (problems.any()) {
      return null;
    }
    for (TypeSymbol type : symbols.types) {
      if (type.syntax instanceof Decl.Iterator iterator) {
        new Iterators(iterator).complete(symbols, type);
      }
    }
    return resolveDeclarations(symbols);
  }

  private static @Nullable Program resolveDeclarations(Symbols symbols) {
    Problems problems = symbols.problems;
    Map<Id, Declaration> declarations = new LinkedHashMap<>();
    for (Symbol symbol : symbols.declarations) {
      Declaration declaration = problems.attempt(() -> resolve(symbols, symbol));
      if (declaration != null) {
        declarations.put(declaration.id(), declaration);
      }
    }
    boolean hides =
        !symbols.isProjected && symbols.modules.stream().anyMatch(module -> module.exports != null);
    Map<String, List<Attribute>> attributes = new HashMap<>();
    for (ModuleSymbol module : symbols.isProjected ? List.<ModuleSymbol>of() : symbols.modules) {
      List<Attribute> written = problems.attempt(() -> attributesOf(symbols, module));
      attributes.put(
          module.path,
          Declarations.concat(
              written == null ? List.of() : written,
              hides ? ModuleView.describe(symbols, module) : List.of()));
    }
    return problems.any()
        ? null
        : new ResolvedProgram(declarations, attributes, symbols.optionsByModule());
  }

  private static @Nullable Declaration resolve(Symbols symbols, Symbol symbol) {
    try {
      if (symbol instanceof TypeSymbol type) {
        return new TypeDeclarations(symbols, type).resolve();
      }
      return new MemberDeclarations(symbols, (MemberSymbol) symbol).resolve();
    } catch (InstanceTooLarge e) {
      symbols.problems.add(
          e.at(
              symbol instanceof TypeSymbol type
                  ? type.syntax.span()
                  : ((MemberSymbol) symbol).span));
      return null;
    }
  }

  private static List<Attribute> attributesOf(Symbols symbols, ModuleSymbol module) {
    Body body = new Body(symbols, module, null, null);
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, module.attributes());
    body.solve();
    return body.finish(Draft.all(attributes));
  }

  private static Revision check(Symbols symbols, List<Decl> topLevel, Program program) {
    Characteristics.check(symbols, program);
    Set<String> abstractModules = symbols.abstractModules();
    DependencyGraph graph = DependencyGraph.of(program);
    new Rules(program, graph, abstractModules).checkAll().forEach(symbols.problems::add);
    if (!symbols.problems.any()) {
      CompiledSynonyms.check(symbols, program, symbols.members);
    }
    if (!symbols.problems.any()
        && symbols.modules.stream().anyMatch(module -> module.exports != null)) {
      new ExportChecks(symbols, topLevel, program, graph).run();
    }
    return new Revision(symbols, program, graph, abstractModules);
  }
}
