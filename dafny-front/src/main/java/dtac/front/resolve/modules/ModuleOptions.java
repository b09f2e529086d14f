package dtac.front.resolve.modules;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.written.Declarations;
import dtac.front.resolve.written.WrittenAttributes;
import dtac.front.source.Problems;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.ModuleOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Applies a module's {@code {:options}} on top of those of its file or of the module around it.
 *
 * @param ofFiles by the names of their sources
 */
record ModuleOptions(LanguageOptions ofProgram, Map<String, LanguageOptions> ofFiles) {
  private static final Set<String> FUNCTION_SYNTAXES =
      Stream.concat(Stream.of("3", "4"), LanguageOptions.FUNCTION_SYNTAX_VARIANTS.stream())
          .collect(Collectors.toSet());

  private LanguageOptions ofFile(Decl declaration) {
    return ofFiles.getOrDefault(declaration.span().source().name(), ofProgram);
  }

  void apply(ModuleSymbol module, Problems problems) {
    // Options reach as far as the braces do, and not to a module A.B declared elsewhere.
    ModuleSymbol parent = module.syntax == null ? module.parent : module.enclosing;
    LanguageOptions ofFile = module.syntax == null ? ofProgram : ofFile(module.syntax);
    if (parent != null) {
      // The attribute on nonlinear arithmetic concerns its own module alone.
      module.options =
          parent.options.with(
              Switch.DISABLE_NONLINEAR_ARITHMETIC, ofFile.disableNonlinearArithmetic());
      module.functionsAreGhost = parent.functionsAreGhost;
      module.predicatesAreGhost = parent.predicatesAreGhost;
    } else {
      module.options = ofFile;
      module.functionsAreGhost = areGhost(ofFile);
      module.predicatesAreGhost =
          ModuleOption.GHOST_PREDICATES.equals(ofFile.functionSyntaxVariant());
    }

    for (Attr attribute : module.attributes()) {
      if (WrittenAttributes.nameOf(attribute).equals("options")) {
        apply(problems, module, attribute);
      }
    }
    for (Attr attribute : module.attributes()) {
      if (WrittenAttributes.nameOf(attribute).equals("disableNonlinearArithmetic")) {
        boolean isOff =
            !attribute.arguments().isEmpty()
                && attribute.arguments().get(0).value() instanceof Expression.BoolLiteral literal
                && !literal.value();
        module.options = module.options.with(Switch.DISABLE_NONLINEAR_ARITHMETIC, !isOff);
      }
    }
  }

  /**
   * A module's declarations, spelled so that they mean the same under its function syntax alone.
   */
  List<Decl> asMeant(ModuleSymbol module, List<Decl> written) {
    if (module.parent == null
        && (module.predicatesAreGhost || !ofFiles.values().stream().allMatch(ofProgram::equals))) {
      return written.stream().map(this::asItsFileMeansIt).toList();
    }
    return module.predicatesAreGhost ? withGhostPredicates(written) : written;
  }

  /** What stands outside all modules may come from a library with another function syntax. */
  private Decl asItsFileMeansIt(Decl declaration) {
    LanguageOptions own = ofFile(declaration);
    Decl meant =
        areGhost(own) == areGhost(ofProgram)
            ? declaration
            : Refinements.spelledOut(declaration, areGhost(own));
    return ModuleOption.GHOST_PREDICATES.equals(own.functionSyntaxVariant())
        ? withGhostPredicates(List.of(meant)).get(0)
        : meant;
  }

  private static boolean areGhost(LanguageOptions options) {
    return options.functionSyntax3() || options.dialect1();
  }

  private static List<Decl> withGhostPredicates(List<Decl> declarations) {
    List<Decl> all = new ArrayList<>();
    for (Decl d : declarations) {
      if (d instanceof Decl.Function f
          && f.kind() == Decl.FunctionKind.PREDICATE
          && f.byMethod() == null) {
        all.add(Refinements.withGhost(f, true));
      } else if (Declarations.isType(d)) {
        all.add(
            Declarations.rebuild(
                d, d.span(), d.attributes(), withGhostPredicates(Declarations.membersOf(d))));
      } else {
        all.add(d);
      }
    }
    return all;
  }

  private static void apply(Problems problems, ModuleSymbol module, Attr attribute) {
    List<String> strings = ModuleOption.stringsOf(attribute);
    if (strings.size() < attribute.arguments().size()) {
      problems.error(attribute.span(), "the argument of :options must be a string literal");
    }
    for (ModuleOption setting : ModuleOption.of(strings)) {
      if (setting.name().equals(ModuleOption.FUNCTION_SYNTAX)
          && FUNCTION_SYNTAXES.contains(setting.value())) {
        module.options =
            requireNonNull(module.options.with(Switch.FUNCTION_SYNTAX_3.option(), setting.value()));
        module.functionsAreGhost = setting.makesFunctionsGhost();
        module.predicatesAreGhost = setting.value().equals(ModuleOption.GHOST_PREDICATES);
      } else if (setting.name().equals(ModuleOption.QUANTIFIER_SYNTAX)
          && Set.of("3", "4").contains(setting.value())) {
        module.options =
            module.options.with(Switch.QUANTIFIER_SYNTAX_3, setting.value().equals("3"));
      } else {
        problems.error(
            attribute.span(),
            "':options' takes only a function syntax and a quantifier syntax, not: "
                + String.join(" ", strings));
      }
    }
  }
}
