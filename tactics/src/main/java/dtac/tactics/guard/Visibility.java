package dtac.tactics.guard;

import dtac.front.typed.Attribute;
import dtac.front.typed.Declaration;
import dtac.front.typed.Id;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which declarations are public. {@code Main} and tests always are: they are run from outside,
 * where nobody would prove a precondition.
 *
 * @param listed if given, only these can be; a name may leave out its modules and its class
 */
public record Visibility(@Nullable List<String> listed) {
  /** Everything is public that is not marked otherwise. */
  public static final Visibility AS_MARKED = new Visibility(null);

  public boolean isPublic(Declaration declaration) {
    List<Attribute> attributes = declaration.attributes();
    return isPublic(declaration.id().toString(), name -> Attribute.find(attributes, name) != null);
  }

  /** The same, given a qualified name and a test for its attributes. */
  public boolean isPublic(String qualifiedName, Predicate<String> has) {
    return Stream.of("main", "test", "Test").anyMatch(has)
        || isPublic(qualifiedName, has.test("private") || has.test("generated"));
  }

  /**
   * The same for one that no attribute makes an entry point, given whether it is marked private or
   * generated.
   */
  public boolean isPublic(String qualifiedName, boolean marked) {
    return names("Main", qualifiedName)
        || (!marked && (listed == null || listed.stream().anyMatch(n -> names(n, qualifiedName))));
  }

  /** Whether a name, which may leave out leading qualifiers, stands for a qualified name. */
  public static boolean names(String name, String qualifiedName) {
    String dotted = "." + qualifiedName;
    return dotted.endsWith("." + name)
        || dotted.endsWith("." + name + "." + Id.ANONYMOUS_CONSTRUCTOR);
  }
}
