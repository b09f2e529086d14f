package dtac.eval.value;

import dtac.eval.stop.Undecided;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import java.util.List;

/**
 * The cells that the objects of one type have.
 *
 * @param type a class, trait or array type without null and without type parameters
 * @param fields those that have no defining value, inherited ones included; none for an array
 * @param fieldTypes their types, for this instance
 */
public record ObjectLayout(Type type, List<Member.Field> fields, List<Type> fieldTypes) {
  public int cellOf(Id field) {
    for (int i = 0; i < fields.size(); i++) {
      if (fields.get(i).id().equals(field)) {
        return i;
      }
    }
    throw new Undecided("a field that " + type + " does not have");
  }

  public Type typeOf(int cell) {
    return type instanceof Type.Array array ? array.element() : fieldTypes.get(cell);
  }
}
