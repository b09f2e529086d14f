package dtac.front.compare;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Takes records apart and puts them together. By reflection, so that a component that is added to a
 * tree cannot be overlooked; only a workspace that was edited pays for it.
 */
public final class Records {
  private static final ClassValue<Records> BY_CLASS =
      new ClassValue<>() {
        @Override
        protected Records computeValue(Class<?> type) {
          return new Records(type);
        }
      };

  private final Method[] accessors;
  private final Constructor<?> constructor;

  private Records(Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    accessors = new Method[components.length];
    for (int i = 0; i < components.length; i++) {
      accessors[i] = components[i].getAccessor();
      types[i] = components[i].getType();
    }
    try {
      constructor = type.getConstructor(types);
    } catch (NoSuchMethodException e) {
      throw new IllegalArgumentException(type + " is not public", e);
    }
  }

  public static @Nullable Object[] components(Record value) {
    Method[] accessors = BY_CLASS.get(value.getClass()).accessors;
    @Nullable Object[] components = new Object[accessors.length];
    try {
      for (int i = 0; i < accessors.length; i++) {
        components[i] = accessors[i].invoke(value);
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return components;
  }

  /** Gives the image of a part, which may be absent. */
  public interface Image {
    @Nullable Object of(@Nullable Object part);
  }

  /** A list, map or record with the image of each of its parts; anything else as it is. */
  public static Object mapParts(Object whole, Image image) {
    if (whole instanceof List<?> list) {
      return list.isEmpty() ? list : list.stream().map(image::of).toList();
    }
    if (whole instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> images = new LinkedHashMap<>();
      map.forEach((key, value) -> images.put(image.of(key), image.of(value)));
      return Collections.unmodifiableMap(images);
    }
    if (!(whole instanceof Record record)) {
      return whole;
    }
    @Nullable Object[] components = components(record);
    for (int i = 0; i < components.length; i++) {
      components[i] = image.of(components[i]);
    }
    return rebuild(record, components);
  }

  private static Object rebuild(Record value, @Nullable Object[] components) {
    try {
      return BY_CLASS.get(value.getClass()).constructor.newInstance(components);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
