package dtac.front.print;

import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Modifier;
import dtac.front.syntax.Name;
import dtac.front.syntax.Parameter;
import dtac.front.syntax.Parameters;
import dtac.front.syntax.SourceFile;
import dtac.front.syntax.TypeExpr;
import dtac.front.syntax.TypeParam;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Prints files and declarations. */
final class DeclPrinter implements Decl.Visitor<String> {
  private DeclPrinter() {}

  static String print(Decl declaration) {
    return declaration.accept(new DeclPrinter());
  }

  static String file(SourceFile file) {
    String includes =
        Text.join(file.includes(), "", include -> "include \"" + include.path() + "\"\n");
    String declarations = Text.join(file.declarations(), "\n", each -> print(each) + "\n");
    return includes
        + Text.when(!includes.isEmpty() && !declarations.isEmpty(), "\n")
        + declarations;
  }

  static String parameters(@Nullable Parameters parameters) {
    return parameters == null
        ? ""
        : "("
            + ExpressionLists.print(
                parameters.list(), PrintPosition.ENCLOSED, DeclPrinter::parameter)
            + ")";
  }

  static String parameter(Parameter parameter) {
    return parameter(parameter, PrintPosition.ENCLOSED);
  }

  private static String parameter(Parameter parameter, PrintPosition place) {
    Expression value = parameter.defaultValue();
    return Text.words(
        Pieces.attributes(parameter.attributes()),
        modifiers(parameter.modifiers()),
        Pieces.label(parameter.name()),
        TypePrinter.print(parameter.type()),
        value == null ? "" : ":= " + ExpressionPrinter.print(value, place));
  }

  private static String modifiers(List<Modifier> modifiers) {
    return Text.join(modifiers, " ", modifier -> Text.keyword(modifier.kind()));
  }

  /** Everything up to the name. */
  private static String head(Decl d, String keyword) {
    StringBuilder above = new StringBuilder();
    List<Attr> inline = new ArrayList<>();
    for (Attr attribute : d.attributes()) {
      if (attribute.atForm()) {
        above.append(Pieces.attribute(attribute)).append('\n');
      } else {
        inline.add(attribute);
      }
    }
    return above + Text.words(modifiers(d.modifiers()), keyword, Pieces.attributes(inline));
  }

  private static String body(Decl.@Nullable Body body) {
    return body == null ? "" : Text.braced(Text.join(body.members(), "\n\n", DeclPrinter::print));
  }

  private static String typeHead(
      Decl d, String keyword, String name, List<TypeParam> parameters, List<TypeExpr> parents) {
    return Text.words(
        head(d, keyword),
        name + TypePrinter.parameters(parameters),
        Text.when(!parents.isEmpty(), "extends " + TypePrinter.list(parents)));
  }

  private static String definition(Decl.@Nullable TypeDefinition definition) {
    if (definition == null) {
      return "";
    }
    Name variable = definition.variable();
    TypeExpr base = definition.base();
    String subject =
        variable != null
            ? Pieces.typed(variable, base)
            : base == null ? "" : TypePrinter.print(base);
    return Text.words(
        subject,
        after("|", definition.constraint()),
        after(definition.ghostWitness() ? "ghost witness" : "witness", definition.witness()));
  }

  private static String after(String keyword, @Nullable Expression e) {
    return e == null
        ? ""
        : keyword + " " + ExpressionPrinter.print(e, PrintPosition.BEFORE_SEMICOLON);
  }

  private static String signature(
      @Nullable Name name, Decl.Signature signature, String resultKeyword) {
    if (signature.parameters() == null) {
      return Text.words(Text.name(name), "...");
    }
    TypeExpr prefixType = signature.prefixType();
    return Text.name(name)
        + TypePrinter.parameters(signature.typeParameters())
        + (prefixType == null ? "" : "[" + TypePrinter.print(prefixType) + "]")
        + parameters(signature.parameters())
        + Text.when(
            signature.results() != null,
            " " + resultKeyword + " " + parameters(signature.results()));
  }

  @Override
  public String module(Decl.Module d) {
    return Text.words(
        head(d, "module"),
        Text.path(d.path()),
        Text.when(d.relation() != Decl.ModuleRelation.NONE, Text.keyword(d.relation())),
        Text.path(d.target()),
        body(d.body()));
  }

  @Override
  public String importDecl(Decl.Import d) {
    String exports = Text.join(d.exports(), ", ", Name::text);
    return Text.words(
            head(d, "import"),
            Text.when(d.opened(), "opened"),
            Text.name(d.alias()),
            Text.when(d.alias() != null, d.isAbstract() ? ":" : "="),
            Text.path(d.target()))
        + Text.when(
            !exports.isEmpty(), d.exports().size() == 1 ? "`" + exports : "`{" + exports + "}");
  }

  @Override
  public String export(Decl.Export d) {
    return Text.words(head(d, "export"), Text.name(d.name()), Text.when(d.refining(), "..."))
        + Text.indented(Text.join(d.clauses(), "\n", DeclPrinter::exportClause));
  }

  private static String exportClause(Decl.ExportClause clause) {
    return Text.keyword(clause.kind())
        + " "
        + (clause.everything()
            ? "*"
            : Text.join(clause.names(), ", ", name -> Text.path(name.path())));
  }

  @Override
  public String classType(Decl.ClassType d) {
    return Text.words(
        typeHead(
            d, d.isTrait() ? "trait" : "class", d.name().text(), d.typeParameters(), d.parents()),
        Text.when(d.refining(), "..."),
        body(d.body()));
  }

  @Override
  public String datatype(Decl.Datatype d) {
    return Text.words(
        typeHead(
            d,
            d.coinductive() ? "codatatype" : "datatype",
            d.name().text(),
            d.typeParameters(),
            d.parents()),
        d.refining() ? "..." : "= " + Text.join(d.constructors(), " | ", DeclPrinter::constructor),
        body(d.body()));
  }

  private static String constructor(Decl.Constructor constructor) {
    return Text.words(
            Pieces.attributes(constructor.attributes()),
            Text.when(constructor.ghost(), "ghost"),
            constructor.name().text())
        + parameters(constructor.fields());
  }

  @Override
  public String newtype(Decl.Newtype d) {
    return Text.words(
        typeHead(d, "newtype", d.name().text(), d.typeParameters(), d.parents()),
        Text.when(d.definition() != null, "="),
        Text.when(d.refining(), "..."),
        definition(d.definition()),
        body(d.body()));
  }

  @Override
  public String type(Decl.Type d) {
    String name = d.name().text() + TypePrinter.characteristics(d.characteristics());
    return Text.words(
        typeHead(d, "type", name, d.typeParameters(), d.parents()),
        Text.when(d.refining(), "..."),
        Text.when(d.definition() != null, "="),
        definition(d.definition()),
        body(d.body()));
  }

  @Override
  public String iterator(Decl.Iterator d) {
    return Pieces.withSpecs(
        head(d, "iterator") + " " + signature(d.name(), d.signature(), "yields"),
        d.specs(),
        PrintPosition.CLAUSE,
        StatementPrinter.print(d.body()));
  }

  @Override
  public String function(Decl.Function d) {
    String keyword =
        Text.keyword(d.kind()).replace("two state", "twostate")
            + Text.when(d.methodKeyword(), " method");
    Parameter result = d.result();
    String resultText =
        result == null
            ? ""
            : result.name() == null ? ": " + parameter(result) : ": (" + parameter(result) + ")";
    Decl.FunctionBody body = d.body();
    String bodyText =
        body == null
            ? ""
            : Text.braced(ExpressionPrinter.print(body.value(), PrintPosition.ENCLOSED));
    return Pieces.withSpecs(
        head(d, keyword) + " " + signature(d.name(), d.signature(), "") + resultText,
        d.specs(),
        PrintPosition.CLAUSE,
        bodyText
            + Text.when(
                d.byMethod() != null, " by method " + StatementPrinter.print(d.byMethod())));
  }

  @Override
  public String method(Decl.Method d) {
    String keyword = Text.keyword(d.kind()).replace("two state", "twostate");
    return Pieces.withSpecs(
        head(d, keyword) + " " + signature(d.name(), d.signature(), "returns"),
        d.specs(),
        PrintPosition.CLAUSE,
        StatementPrinter.print(d.body()));
  }

  @Override
  public String fields(Decl.Fields d) {
    return head(d, "var") + " " + Pieces.binders(d.fields());
  }

  @Override
  public String constant(Decl.Constant d) {
    return Text.words(
        head(d, "const"),
        Pieces.typed(d.name(), d.type()),
        Text.when(d.type() == null && d.value() == null, "..."),
        after(":=", d.value()));
  }
}
