package dtac.front.typed;

import org.jspecify.annotations.Nullable;

/**
 * The name of a declaration, equal across versions of a program.
 *
 * @param module the dotted path of the module; empty for the default module
 * @param owner the type that declares the member; empty for a type or a module-level member
 */
public record Id(String module, String owner, String name) {
  public static final String SYSTEM = "_System";
  public static final Id OBJECT = new Id(SYSTEM, "", "object");

  /** The name of a constructor that has none in the source. */
  public static final String ANONYMOUS_CONSTRUCTOR = "_ctor";

  // Written out, as every table of a program is keyed by these and the generated forms are slow.
  @Override
  public int hashCode() {
    return (module.hashCode() * 31 + owner.hashCode()) * 31 + name.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Id id
        && name.equals(id.name)
        && owner.equals(id.owner)
        && module.equals(id.module);
  }

  /** Whether it is {@code object} or a tuple. */
  public boolean isBuiltIn() {
    return module.equals(SYSTEM);
  }

  /** A member of this type. */
  public Id member(String member) {
    return new Id(module, name, member);
  }

  /** The type that declares this member, if a type does. */
  public @Nullable Id ownerType() {
    return owner.isEmpty() ? null : new Id(module, "", owner);
  }

  @Override
  public String toString() {
    return (module.isEmpty() ? "" : module + ".") + (owner.isEmpty() ? "" : owner + ".") + name;
  }
}
