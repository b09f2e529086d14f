package dtac.eval.value;

import dtac.front.typed.Formal;
import dtac.front.typed.TypeDecl;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A constructor of a datatype, and its position among the constructors. */
public record Variant(TypeDecl.Datatype datatype, int position) {
  public TypeDecl.Constructor constructor() {
    return datatype.constructors().get(position);
  }

  /** The position of a field; -1 if it has none of that name. */
  public int fieldNamed(String name) {
    List<Formal> fields = constructor().fields();
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).variable().name().equals(name)) {
        return i;
      }
    }
    return -1;
  }

  public static List<Variant> allOf(TypeDecl.Datatype datatype) {
    return IntStream.range(0, datatype.constructors().size())
        .mapToObj(i -> new Variant(datatype, i))
        .toList();
  }

  /** Null if the datatype has no such constructor. */
  public static @Nullable Variant named(TypeDecl.Datatype datatype, String name) {
    return allOf(datatype).stream()
        .filter(each -> each.constructor().name().equals(name))
        .findFirst()
        .orElse(null);
  }
}
