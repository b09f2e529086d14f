package dtac.front.resolve.modules;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.LanguageOptions.Switch;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.written.Declarations;
import dtac.front.resolve.written.WrittenAttributes;
import dtac.front.source.Problems;
import dtac.front.source.Span;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.ModuleOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Applies a module's {@code {:options}} on top of those of its parent. */
final class ModuleOptions {
  private static final Set<String> FUNCTION_SYNTAXES =
      Stream.concat(Stream.of("3", "4"), LanguageOptions.FUNCTION_SYNTAX_VARIANTS.stream())
          .collect(Collectors.toSet());

  private ModuleOptions() {}

  static void apply(Symbols symbols, ModuleSymbol module) {
    ModuleSymbol parent =
        module.syntax == null ? module.parent : writtenAround(module, module.syntax.span());
    LanguageOptions ofFile =
        module.syntax == null
            ? symbols.options
            : symbols.fileOptions.getOrDefault(module.syntax.span().source(), symbols.options);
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
        apply(symbols.problems, module, attribute);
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
    if (module.parent == null) {
      module.declarations =
          new ArrayList<>(
              module.declarations.stream().map(d -> asItsFileMeansIt(symbols, d)).toList());
    } else if (module.predicatesAreGhost) {
      module.declarations = withGhostPredicates(module.declarations);
    }
  }

  /** Options reach as far as the braces do, and not to a module {@code A.B} declared elsewhere. */
  private static @Nullable ModuleSymbol writtenAround(ModuleSymbol module, Span inner) {
    for (ModuleSymbol outer = module.parent; outer != null; outer = outer.parent) {
      Span body = outer.syntax == null ? null : outer.syntax.body().span();
      if (body != null
          && body.source().equals(inner.source())
          && body.start() <= inner.start()
          && inner.end() <= body.end()) {
        return outer;
      }
    }
    return null;
  }

  /** What stands outside all modules may come from a library with another function syntax. */
  private static Decl asItsFileMeansIt(Symbols symbols, Decl declaration) {
    LanguageOptions own =
        symbols.fileOptions.getOrDefault(declaration.span().source(), symbols.options);
    Decl meant =
        areGhost(own) == areGhost(symbols.options)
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
