package dtac.front.resolve.symbols;

import dtac.front.LanguageOptions;
import dtac.front.resolve.written.WrittenAttributes;
import dtac.front.syntax.Attr;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Modifier;
import java.util.List;

/** Whether a function or constant must be revealed before a proof sees its definition. */
public enum Opaqueness {
  TRANSPARENT,
  WRITTEN,
  /** By {@code --default-function-opacity} alone. */
  BY_DEFAULT;

  public static Opaqueness of(MemberSymbol member) {
    List<Attr> attributes = member.syntax.attributes();
    if (member.syntax.has(Modifier.Kind.OPAQUE) || WrittenAttributes.isOn(attributes, "opaque")) {
      return WRITTEN;
    }
    return member.isFunction()
            && !member.isExtreme()
            && member.module().options.opacity() != LanguageOptions.Opacity.TRANSPARENT
            && !WrittenAttributes.isOn(attributes, "transparent")
            && !(member.owner != null && member.owner.syntax instanceof Decl.Iterator)
        ? BY_DEFAULT
        : TRANSPARENT;
  }
}
