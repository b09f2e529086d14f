package dtac.front.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What each form of {@link Decl} is made of. */
final class DeclParts implements Decl.Visitor<List<@Nullable Object>> {
  static final DeclParts INSTANCE = new DeclParts();

  @Override
  public List<@Nullable Object> module(Decl.Module d) {
    return Parts.of(d.modifiers(), d.attributes(), d.path(), d.relation(), d.target(), d.body());
  }

  @Override
  public List<@Nullable Object> importDecl(Decl.Import d) {
    return Parts.of(
        d.modifiers(),
        d.attributes(),
        d.opened(),
        d.alias(),
        d.isAbstract(),
        d.target(),
        d.exports());
  }

  @Override
  public List<@Nullable Object> export(Decl.Export d) {
    return Parts.of(d.modifiers(), d.attributes(), d.name(), d.refining(), d.clauses());
  }

  @Override
  public List<@Nullable Object> classType(Decl.ClassType d) {
    return Parts.of(
        d.modifiers(),
        d.attributes(),
        d.isTrait(),
        d.name(),
        d.typeParameters(),
        d.parents(),
        d.refining(),
        d.body());
  }

  @Override
  public List<@Nullable Object> datatype(Decl.Datatype d) {
    return Parts.of(
        d.modifiers(),
        d.attributes(),
        d.coinductive(),
        d.name(),
        d.typeParameters(),
        d.parents(),
        d.refining(),
        d.constructors(),
        d.body());
  }

  @Override
  public List<@Nullable Object> newtype(Decl.Newtype d) {
    return Parts.of(
        d.modifiers(),
        d.attributes(),
        d.name(),
        d.typeParameters(),
        d.parents(),
        d.refining(),
        d.definition(),
        d.body());
  }

  @Override
  public List<@Nullable Object> type(Decl.Type d) {
    return Parts.of(
        d.modifiers(),
        d.attributes(),
        d.name(),
        d.characteristics(),
        d.typeParameters(),
        d.parents(),
        d.refining(),
        d.definition(),
        d.body());
  }

  @Override
  public List<@Nullable Object> iterator(Decl.Iterator d) {
    return Parts.of(d.modifiers(), d.attributes(), d.name(), d.signature(), d.specs(), d.body());
  }

  @Override
  public List<@Nullable Object> function(Decl.Function d) {
    return Parts.of(
        d.modifiers(),
        d.attributes(),
        d.kind(),
        d.methodKeyword(),
        d.name(),
        d.signature(),
        d.result(),
        d.specs(),
        d.body(),
        d.byMethod());
  }

  @Override
  public List<@Nullable Object> method(Decl.Method d) {
    return Parts.of(
        d.modifiers(), d.attributes(), d.kind(), d.name(), d.signature(), d.specs(), d.body());
  }

  @Override
  public List<@Nullable Object> fields(Decl.Fields d) {
    return Parts.of(d.modifiers(), d.attributes(), d.fields());
  }

  @Override
  public List<@Nullable Object> constant(Decl.Constant d) {
    return Parts.of(d.modifiers(), d.attributes(), d.name(), d.type(), d.value());
  }
}
