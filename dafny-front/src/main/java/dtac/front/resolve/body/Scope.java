package dtac.front.resolve.body;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables and the labels of states that are visible at a point of a declaration. */
public final class Scope {
  /** A variable or, without one, a label. */
  private record Entry(String key, @Nullable Local local, int level, @Nullable Entry hidden) {}

  private final Map<String, Entry> visible = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private int level;

  /** Opens a block and gives what {@link #close} needs. */
  public int open() {
    return level++;
  }

  int level() {
    return level;
  }

  /** Closes blocks down to this level. */
  public void close(int outer) {
    while (!entries.isEmpty() && entries.get(entries.size() - 1).level > outer) {
      Entry entry = entries.remove(entries.size() - 1);
      if (entry.hidden == null) {
        visible.remove(entry.key);
      } else {
        visible.put(entry.key, entry.hidden);
      }
    }
    level = outer;
  }

  /** Closes a block that is always entered, so that its labels still name earlier states. */
  public void closeKeepingLabels(int outer) {
    List<String> labels = new ArrayList<>();
    for (int i = entries.size() - 1; i >= 0 && entries.get(i).level > outer; i--) {
      if (entries.get(i).local == null) {
        labels.add(entries.get(i).key);
      }
    }
    close(outer);
    for (String key : labels) {
      push(key, null);
    }
  }

  /** Adds a variable; false if this block already has one of the name. */
  boolean add(Local local) {
    Entry hidden = local.name.equals("_") ? null : push(local.name, local);
    return hidden == null || hidden.level != level;
  }

  /** Adds a label; false if one of the name is visible. */
  public boolean addLabel(String label) {
    return push("@" + label, null) == null;
  }

  /** Adds the label of an assertion or precondition, which also names its state. */
  boolean addFact(String label) {
    push(":" + label, null);
    return addLabel(label);
  }

  public boolean hasFact(String label) {
    return visible.containsKey(":" + label);
  }

  private @Nullable Entry push(String key, @Nullable Local local) {
    Entry entry = new Entry(key, local, level, visible.get(key));
    entries.add(entry);
    return visible.put(key, entry);
  }

  public @Nullable Local find(String name) {
    Entry entry = visible.get(name);
    return entry == null ? null : entry.local;
  }

  boolean hasLabel(String label) {
    return visible.containsKey("@" + label);
  }
}
